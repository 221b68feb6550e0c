package org.cellbench.service.connection;

import com.google.gson.JsonObject;
import java.util.OptionalInt;
import java.util.function.Consumer;
import org.cellbench.bus.BusException;
import org.cellbench.bus.Transfer;
import org.cellbench.units.Numbers;

/**
 * One bus transfer, in words.
 *
 * @param time NaN in a capture that has none
 * @param error empty when it succeeded
 * @param broken the chip's rules that it breaks, where they are checked
 * @param client who made it, if another client of a served chip did
 * @param polling whether it is part of our own routine reading
 */
public record TraceEntry(
    double time,
    String bus,
    OptionalInt address,
    String tx,
    String rx,
    String meaning,
    String error,
    String broken,
    String client,
    boolean polling) {
  /** For when nobody listens. Putting a transfer into words costs more than the rest of it. */
  public static final Consumer<TraceEntry> UNTRACED = entry -> {};

  public static TraceEntry of(Transfer transfer, String meaning) {
    return new TraceEntry(
        transfer.time(),
        transfer.bus(),
        transfer.address(),
        Numbers.hex(transfer.tx()),
        Numbers.hex(transfer.rx()),
        meaning,
        transfer.failure().map(BusException::problem).orElse(""),
        "",
        "",
        false);
  }

  public TraceEntry breaking(String rules) {
    return new TraceEntry(time, bus, address, tx, rx, meaning, error, rules, client, polling);
  }

  TraceEntry by(String other) {
    return new TraceEntry(time, bus, address, tx, rx, meaning, error, broken, other, polling);
  }

  TraceEntry polled(boolean routine) {
    return new TraceEntry(time, bus, address, tx, rx, meaning, error, broken, client, routine);
  }

  public boolean amiss() {
    return !error.isEmpty() || !broken.isEmpty();
  }

  /** Its meaning, with whatever is amiss. */
  public String words() {
    if (!broken.isEmpty()) {
      return "BREAKS A RULE " + meaning + ": " + broken;
    }
    return error.isEmpty() ? meaning : "FAILED " + meaning + ": " + error;
  }

  /** One line of a trace file. */
  public String toJson() {
    JsonObject json = new JsonObject();
    if (!Double.isNaN(time)) {
      json.addProperty("time", Math.round(time * 1e6) / 1e6);
    }
    json.addProperty("bus", bus);
    address.ifPresent(value -> json.addProperty("address", Numbers.hex(value)));
    json.addProperty("tx", tx);
    json.addProperty("rx", rx);
    json.addProperty("meaning", meaning);
    if (!error.isEmpty()) {
      json.addProperty("error", error);
    }
    if (!broken.isEmpty()) {
      json.addProperty("broken", broken);
    }
    if (!client.isEmpty()) {
      json.addProperty("client", client);
    }
    return json.toString();
  }
}
