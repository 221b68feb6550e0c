package org.cellbench.cli.print;

import com.google.gson.JsonArray;
import com.google.gson.JsonNull;
import java.util.ArrayList;
import java.util.List;
import org.cellbench.chip.TripWindow;
import org.cellbench.profile.Profile;
import org.cellbench.register.Field;

/** The worst-case windows of a profile, for people and for programs. */
public final class TripWindows {
  private TripWindows() {}

  /** A table under a heading and a blank line, or nothing for a chip that has no windows. */
  public static String text(Profile profile) {
    List<List<String>> rows = new ArrayList<>();
    for (TripWindow window : of(profile)) {
      Field field = window.field();
      rows.add(List.of("  " + field.name(), field.text(profile.context()), window.fullText()));
    }
    return rows.isEmpty()
        ? ""
        : "\n\nWhere each protection may act, with the chip's accuracy and the board's tolerances\n"
            + Text.table(rows);
  }

  public static JsonArray json(Profile profile) {
    return Json.array(
        of(profile),
        window ->
            Json.object(
                "setting", window.field().name(),
                "unit", window.unit().symbol(),
                "low", end(window.low()),
                "high", end(window.high()),
                "likelyLow", window.likely().map(one -> end(one.low())).orElse(JsonNull.INSTANCE),
                "likelyHigh",
                    window.likely().map(one -> end(one.high())).orElse(JsonNull.INSTANCE)));
  }

  private static Object end(double value) {
    return Double.isInfinite(value) ? JsonNull.INSTANCE : value;
  }

  private static List<TripWindow> of(Profile profile) {
    return profile.chip().map().settings().stream()
        .flatMap(field -> profile.chip().window(field, profile.context()).stream())
        .toList();
  }
}
