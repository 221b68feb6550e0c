package org.cellbench.chip.isl94202;

import static org.cellbench.chip.isl94202.Settings.CELLS;
import static org.cellbench.chip.isl94202.Settings.OV;
import static org.cellbench.chip.isl94202.Settings.OVLO;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.cellbench.chip.CellLimit;
import org.cellbench.chip.Inrush;
import org.cellbench.chip.LoadStart;
import org.cellbench.chip.TripWindow;
import org.cellbench.register.Context;
import org.cellbench.register.Field;
import org.cellbench.register.Finding;
import org.cellbench.units.Numbers;
import org.cellbench.units.Parameter;

/** Checks that the inrush of the profile's load trips neither DSC nor DOC. */
final class InrushChecks {
  /** With OV and OVLO off, only the range of the chip's inputs bounds a cell. */
  private static final double HIGHEST_CELL_VOLTS = 4.8;

  private final Context settings;
  private final Inrush asSet;
  private final Inrush worst;

  private InrushChecks(Context settings) {
    this.settings = settings;
    int cells = Integer.bitCount(settings.image().get(CELLS));
    Field full = Scales.isOff(OV, settings.image()) ? OVLO : OV;
    asSet = Inrush.of(settings.board(), cells * full.value(settings).orElse(HIGHEST_CELL_VOLTS));
    worst =
        Inrush.of(
            settings.board(),
            cells
                * Accuracy.window(full, settings).map(TripWindow::high).orElse(HIGHEST_CELL_VOLTS));
  }

  /** Empty if the profile states no load, or no pack that can be wired. */
  static Optional<InrushChecks> of(Context settings) {
    return CellMask.isSupported(settings.image().get(CELLS))
            && Inrush.PARAMETERS.stream().anyMatch(one -> settings.board().value(one).isPresent())
        ? Optional.of(new InrushChecks(settings))
        : Optional.empty();
  }

  static List<Finding> check(Context settings) {
    return of(settings).map(InrushChecks::findings).orElse(List.of());
  }

  List<InrushGuard> guards() {
    return InrushGuard.DISCHARGE.stream()
        .map(guard -> new InrushGuard(guard, settings, worst))
        .toList();
  }

  LoadStart start() {
    return new LoadStart(
        worst,
        guards().stream()
            .mapToDouble(
                one -> worst.largestCapacitor(one.window().low(), one.guard().seconds(settings)))
            .min()
            .orElseThrow(),
        guards().stream().filter(InrushGuard::mayTrip).map(InrushGuard::limit).toList());
  }

  private List<Finding> findings() {
    List<Finding> warnings =
        guards().stream()
            .filter(InrushGuard::mayTrip)
            .map(
                one -> Finding.warning(problem(one), remedy(one), one.limit(), one.guard().delay()))
            .toList();
    if (!warnings.isEmpty()) {
      return warnings;
    }
    boolean loaded = worst.farads() > 0;
    return List.of(
        new Finding(
            Finding.Level.NOTE,
            List.of(Inrush.CAPACITANCE.key()),
            (loaded ? "The inrush of %s trips neither DSC nor DOC. ".formatted(load()) : "")
                + largest(),
            loaded ? unknownLoop().strip() : "State the load's capacitance to have it checked."));
  }

  private String problem(InrushGuard one) {
    double above = asSet.secondsAbove(one.guard().amps(settings));
    String delay = one.guard().delay().cite(settings);
    String worstCase =
        "%s above %s"
            .formatted(
                Numbers.seconds(one.secondsAboveWindow()), CurrentChoice.text(one.window().low()));
    String trip =
        above > one.guard().seconds(settings)
            ? "%s %s: it stays above that for %s (in the worst case, %s), longer than %s"
                .formatted(
                    worst.ohms().isPresent() ? "trips" : "can trip",
                    one.limit().cite(settings),
                    Numbers.seconds(above),
                    worstCase,
                    delay)
            : "may trip %s in the worst case: it stays %s, longer than %s"
                .formatted(one.limit().cite(settings), worstCase, delay);
    return "The inrush of %s %s. %s".formatted(load(), trip, largest());
  }

  /** "2200 uF from 29.6 V through 50 mOhm, 592 A at first,". */
  private String load() {
    String source =
        "%s from %s V"
            .formatted(
                Inrush.CAPACITANCE.text(worst.farads()), Numbers.significant(asSet.volts(), 3));
    return worst.ohms().isEmpty()
        ? source
        : "%s through %s, %s at first,"
            .formatted(
                source, Numbers.ohms(worst.ohms().getAsDouble()), CurrentChoice.text(asSet.peak()));
  }

  private String largest() {
    double sure = start().largestCapacitor();
    if (Double.isInfinite(sure)) {
      return "Through this loop, any capacitor starts.";
    }
    double nominal =
        InrushGuard.DISCHARGE.stream()
            .mapToDouble(one -> asSet.largestCapacitor(one.amps(settings), one.seconds(settings)))
            .min()
            .orElseThrow();
    return "The largest capacitor that starts is %s in the worst case%s."
        .formatted(
            farads(sure),
            Double.isInfinite(nominal) ? "" : ", and %s nominally".formatted(farads(nominal)));
  }

  private String remedy(InrushGuard one) {
    List<String> ways = new ArrayList<>();
    one.delayedUpTo(one.longestDelay()).ifPresent(delayed -> ways.add(delay(delayed)));
    Optional<InrushGuard> raised =
        one.higherSteps().stream().filter(higher -> !higher.mayTrip()).findFirst();
    raised.ifPresent(higher -> ways.add(step(higher)));
    if (ways.isEmpty()) {
      raised =
          one.higherSteps().stream()
              .flatMap(higher -> higher.delayedUpTo(one.longestDelay()).stream())
              .findFirst();
      raised.ifPresent(both -> ways.add(step(both) + " and " + delay(both)));
    }
    if (ways.isEmpty()) {
      return "No step of %s starts it with a delay of up to %s. %s%s"
          .formatted(
              one.limit().name(), Numbers.seconds(one.longestDelay()), precharge(), unknownLoop());
    }
    return "Set %s.%s%s%s"
        .formatted(
            String.join(", or ", ways),
            raised
                .filter(InrushGuard::mayMissShort)
                .map(unused -> " At that step, a short circuit through this loop may not trip DSC.")
                .orElse(""),
            cost(one, raised),
            unknownLoop());
  }

  /** What the advice asks of the cells and the FETs. */
  private String cost(InrushGuard one, Optional<InrushGuard> raised) {
    Parameter most = CellLimit.MAX_DISCHARGE_CURRENT.parameter();
    OptionalDouble stated = settings.board().value(most);
    double amps = stated.orElse(Double.POSITIVE_INFINITY);
    String fets =
        one.guard().equals(InrushGuard.SHORT_CIRCUIT)
            ? " The FETs must survive a short circuit for all of DSCT."
            : "";
    if (raised.isPresent() && raised.get().window().high() > amps) {
      return "%s %s may let more than the cell maker's limit of %s flow%s."
          .formatted(
              fets,
              raised.get().limit().cite(raised.get().settings()),
              most.text(amps),
              worst.peak() > amps ? ", as the inrush itself does" : "");
    }
    return worst.peak() > amps
        ? "%s The inrush then stays above the cell maker's limit of %s for up to %s."
            .formatted(
                fets,
                most.text(amps),
                amps > 0 ? Numbers.seconds(worst.secondsAbove(amps)) : "its whole length")
        : fets;
  }

  /** The way out where no setting is one. */
  String precharge() {
    double lowest = guards().stream().mapToDouble(one -> one.window().low()).min().orElseThrow();
    return "Use less capacitance, or precharge the load through a resistor: a loop of %s or more starts any capacitor."
        .formatted(Numbers.ohms(Numbers.roundUp(worst.volts() / lowest, 2)));
  }

  String unknownLoop() {
    return worst.ohms().isPresent()
        ? ""
        : " The loop's resistance is not stated, so the least favourable is taken.";
  }

  private static String step(InrushGuard one) {
    return one.limit().name() + " to " + one.limit().text(one.settings());
  }

  private static String delay(InrushGuard one) {
    return one.guard().delay().name() + " to " + one.guard().delay().text(one.settings());
  }

  private static String farads(double farads) {
    return Inrush.CAPACITANCE.text(Numbers.roundDown(farads, 3));
  }
}
