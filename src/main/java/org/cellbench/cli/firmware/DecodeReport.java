package org.cellbench.cli.firmware;

import static java.util.stream.Collectors.joining;

import com.google.gson.JsonObject;
import java.io.BufferedWriter;
import java.io.PrintWriter;
import java.util.LinkedHashMap;
import java.util.Map;
import org.cellbench.cli.print.Json;
import org.cellbench.cli.print.Text;
import org.cellbench.service.capture.Decoded;
import org.cellbench.service.capture.Recovered;
import org.cellbench.service.connection.TraceEntry;
import org.cellbench.units.Board;
import org.cellbench.units.Numbers;

/** Prints a capture's transfers as they come, since there may be millions, and then its sum. */
final class DecodeReport {
  private static final int BYTES_SHOWN = 4;

  private final PrintWriter out;
  private final boolean json;
  private boolean begun;

  DecodeReport(PrintWriter out, boolean json) {
    this.out = new PrintWriter(new BufferedWriter(out, 1 << 16));
    this.json = json;
  }

  void transfer(TraceEntry entry) {
    if (json) {
      out.print((begun ? ",\n" : "{\"transfers\": [\n") + entry.toJson());
    } else {
      String time = Double.isNaN(entry.time()) ? "" : Numbers.fixed(entry.time(), 6);
      out.println(
          " ".repeat(time.isEmpty() ? 0 : Math.max(0, 11 - time.length()))
              + time
              + "  "
              + column(entry.tx())
              + column(entry.rx())
              + entry.words());
    }
    begun = true;
  }

  private static String column(String bytes) {
    int room = 3 * BYTES_SHOWN;
    String shown = bytes.length() > room ? bytes.substring(0, room) + ".." : bytes;
    return shown + " ".repeat(room + 4 - shown.length());
  }

  void end(Decoded decoded, Board board) {
    if (json) {
      String rest =
          Json.object(
                  "chip",
                  decoded.chip().id(),
                  "layout",
                  decoded.layout(),
                  "findings",
                  Json.findings(decoded.findings()),
                  "recovered",
                  Json.array(decoded.settings(), one -> asJson(one, board)))
              .toString();
      out.println((begun ? "" : "{\"transfers\": [") + "\n], " + rest.substring(1));
    } else {
      for (Recovered settings : decoded.settings()) {
        out.println();
        out.println(Text.wrap("", settings.summary()));
        out.println(
            Text.wrap(
                "  ",
                settings.known().stream()
                    .map(field -> field.name() + "=" + settings.text(field, board).replace(" ", ""))
                    .collect(joining(" "))));
      }
      out.println();
      decoded.findings().forEach(finding -> out.println(Text.finding(finding)));
      out.println(decoded.summary());
    }
    flush();
  }

  private static JsonObject asJson(Recovered settings, Board board) {
    Map<String, String> values = new LinkedHashMap<>();
    settings.known().forEach(field -> values.put(field.name(), settings.text(field, board)));
    return Json.object(
        "place",
        settings.place(),
        "settings",
        values,
        "missing",
        Json.array(settings.missing(), address -> Numbers.hex(address)));
  }

  void flush() {
    out.flush();
  }
}
