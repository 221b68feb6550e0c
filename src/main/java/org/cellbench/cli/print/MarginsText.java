package org.cellbench.cli.print;

import com.google.gson.JsonObject;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.cellbench.chip.Safeguard;
import org.cellbench.service.log.Flow;
import org.cellbench.service.margins.Capacity;
import org.cellbench.service.margins.Margin;
import org.cellbench.service.margins.Margins;
import org.cellbench.units.Numbers;

/** A log's margins, for people and for programs. */
public final class MarginsText {
  private MarginsText() {}

  public static String of(Flow flow) {
    return "Charged %s, %s. Discharged %s, %s.%s"
        .formatted(
            Flow.amount(flow.ahIn(), "Ah"),
            Flow.amount(flow.whIn(), "Wh"),
            Flow.amount(flow.ahOut(), "Ah"),
            Flow.amount(flow.whOut(), "Wh"),
            flow.blindSeconds() > 1e-6
                ? "\nThese leave out "
                    + Numbers.seconds(flow.blindSeconds())
                    + " without a reading."
                : "");
  }

  public static String of(Margins margins) {
    List<List<String>> rows = new ArrayList<>();
    rows.add(List.of("Setting", "Limit", "Closest", "Margin", "At", ""));
    for (Margin one : margins.closest()) {
      Safeguard.Watched watched = one.guard().watched();
      rows.add(
          List.of(
              one.setting(),
              watched.text(one.limit()),
              watched.text(one.closest()),
              watched.text(one.margin()),
              Numbers.fixed(one.time(), 2) + " s",
              one.where()));
    }
    List<String> lines = new ArrayList<>(List.of(Text.table(rows)));
    margins.closest().stream()
        .filter(Margin::crossed)
        .forEach(one -> lines.add(Text.wrap(one.setting() + ": ", one.remark())));
    lines.add(Text.wrap("", margins.untriedText()));
    margins.notes().forEach(note -> lines.add(Text.wrap("", note)));
    for (Capacity capacity : margins.capacities()) {
      lines.add("\n" + capacity.title() + ":");
      capacity
          .others()
          .forEach(other -> lines.add("  " + Numbers.volts(other.limit()) + "  " + other.change()));
      lines.add(Text.wrap("  ", capacity.bounds()));
    }
    return String.join("\n", lines);
  }

  /** The members that it adds to the log's object. */
  public static JsonObject json(Margins margins) {
    return Json.object(
        "margins", Json.array(margins.closest(), MarginsText::json),
        "notTried", Json.untried(margins.untried()),
        "caveats", margins.notes(),
        "capacity", Json.array(margins.capacities(), MarginsText::json));
  }

  private static JsonObject json(Margin one) {
    return Json.object(
        "setting", one.setting(),
        "closest", one.closest(),
        "margin", one.margin(),
        "time", one.time(),
        "limit", one.limit(),
        "unit", one.guard().watched().unit(),
        "where", Optional.of(one.where()).filter(where -> !where.isEmpty()),
        "secondsPast", boxed(one.secondsPast()),
        "whileCharging", one.whileCharging().map(MarginsText::json));
  }

  private static JsonObject json(Capacity capacity) {
    return Json.object(
        "setting", capacity.setting(),
        "limit", boxed(capacity.guard().limit()),
        "shownTo", boxed(capacity.furthest()),
        "others",
            Json.array(
                capacity.others(),
                one -> Json.object("limit", one.limit(), "gainAh", one.ah(), "gainWh", one.wh())),
        "note", capacity.bounds());
  }

  private static Optional<Double> boxed(OptionalDouble number) {
    return number.stream().boxed().findFirst();
  }
}
