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
 * @param error empty when it succeeded
 */
public record TraceEntry(
    double time,
    String bus,
    OptionalInt address,
    String tx,
    String rx,
    String meaning,
    String error) {
  /** For when nobody listens. Putting a transfer into words costs more than the rest of it. */
  public static final Consumer<TraceEntry> UNTRACED = entry -> {};

  static TraceEntry of(Transfer transfer, String meaning) {
    return new TraceEntry(
        transfer.time(),
        transfer.bus(),
        transfer.address(),
        Numbers.hex(transfer.tx()),
        Numbers.hex(transfer.rx()),
        meaning,
        transfer.failure().map(BusException::problem).orElse(""));
  }

  /** One line of a trace file. */
  public String toJson() {
    JsonObject json = new JsonObject();
    json.addProperty("time", Math.round(time * 1e6) / 1e6);
    json.addProperty("bus", bus);
    address.ifPresent(value -> json.addProperty("address", Numbers.hex(value)));
    json.addProperty("tx", tx);
    json.addProperty("rx", rx);
    json.addProperty("meaning", meaning);
    if (!error.isEmpty()) {
      json.addProperty("error", error);
    }
    return json.toString();
  }
}
