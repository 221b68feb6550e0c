package org.cellbench.service.capture;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import com.google.gson.JsonParser;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import org.cellbench.bus.BusException;
import org.cellbench.bus.Transfer;
import org.cellbench.units.InputException;

/** cellbench's trace: a line of JSON for each transfer. */
final class OwnTrace extends TextLayout {
  /** Found by the first reading. Our own looks at a served chip were never on its bus. */
  private boolean hasClients;

  static boolean has(String line) {
    return line.startsWith("{") && line.contains("\"bus\"") && line.contains("\"tx\"");
  }

  @Override
  public String title() {
    return "a cellbench trace";
  }

  @Override
  public Addresses addresses() {
    return Addresses.SEVEN_BITS;
  }

  @Override
  boolean read(String line, Wire wire) throws InputException {
    if (!line.startsWith("{")) {
      return false;
    }
    JsonObject json;
    try {
      json = JsonParser.parseString(line).getAsJsonObject();
    } catch (JsonParseException e) {
      throw new InputException("this is not a whole line of a trace. Delete it.", e);
    }
    boolean ours = text(json, "client").isEmpty();
    hasClients |= !ours;
    if (ours && hasClients) {
      return true;
    }
    String address = text(json, "address");
    String time = text(json, "time");
    wire.whole(
        new Transfer(
            time.isEmpty() ? Double.NaN : Values.number(time),
            text(json, "bus"),
            address.isEmpty() ? OptionalInt.empty() : OptionalInt.of(Values.bareByte(address)),
            Values.bareBytes(text(json, "tx")),
            Values.bareBytes(text(json, "rx")),
            Optional.of(text(json, "error")).filter(one -> !one.isEmpty()).map(OwnTrace::failure)));
    return true;
  }

  @Override
  public List<String> notes() {
    List<String> notes = new ArrayList<>(super.notes());
    if (hasClients) {
      notes.add("This is a trace of a served chip, so only its other clients' transfers are read.");
    }
    return notes;
  }

  private static BusException failure(String problem) {
    BusException.Kind kind =
        problem.contains("refused a byte")
            ? BusException.Kind.DATA_NACK
            : BusException.Kind.ADDRESS_NACK;
    return new BusException(kind, problem, "");
  }

  private static String text(JsonObject json, String name) {
    JsonElement value = json.get(name);
    return value != null && value.isJsonPrimitive() ? value.getAsString() : "";
  }
}
