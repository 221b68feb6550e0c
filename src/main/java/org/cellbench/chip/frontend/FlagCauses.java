package org.cellbench.chip.frontend;

import static org.cellbench.chip.frontend.Settings.OCCT;
import static org.cellbench.chip.frontend.Settings.OCCV;
import static org.cellbench.chip.frontend.Settings.OCDT;
import static org.cellbench.chip.frontend.Settings.OCDV;
import static org.cellbench.chip.frontend.Settings.SCDV;

import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.cellbench.chip.Explanation;
import org.cellbench.chip.Reading;
import org.cellbench.chip.Readout;
import org.cellbench.chip.Trigger;
import org.cellbench.register.Context;
import org.cellbench.register.Field;
import org.cellbench.units.Board;
import org.cellbench.units.Numbers;
import org.cellbench.units.Parameter;

/** Says what is behind a flag, and what would clear it. */
record FlagCauses(Readout now) {
  Explanation.Cause of(Field flag) {
    Context chip = now.context(0);
    String retry = " Then turn the FETs on and clear the flags.";
    return switch (flag.name()) {
      case "DOC" ->
          cause(
              flag,
              "A discharge passed %s for %s.".formatted(OCDV.cite(chip), OCDT.cite(chip)),
              "Remove the load." + retry);
      case "DSC" ->
          cause(
              flag,
              "A discharge passed %s.".formatted(SCDV.cite(chip)),
              "Remove the short." + retry);
      case "COC" ->
          cause(
              flag,
              "A charge passed %s for %s.".formatted(OCCV.cite(chip), OCCT.cite(chip)),
              "Turn the charger down." + retry);
      case "XOT" -> cause(flag, heat(), "Let the pack cool, or mend the thermistor." + retry);
      case "IOT", "U_IOT" ->
          cause(flag, flag.description(), "Balance fewer cells at once, and let it cool." + retry);
      case "RESET", "U_RESET" ->
          cause(
              flag,
              flag.description(),
              "A heavy load can do that by pulling the lowest cell down: measure the cells under"
                  + " load, and check their wires. Write the profile again, and clear the flags.");
      case "OVF" ->
          cause(
              flag,
              extreme(1, HostValues.OV),
              "CFET comes back once every cell is below %s.".formatted(cite(HostValues.OVR)));
      case "UVF" ->
          cause(
              flag,
              extreme(-1, HostValues.UV),
              "DFET comes back once every cell is above %s.".formatted(cite(HostValues.UVR)));
      case "CELLF" -> cause(flag, spread(), "Check the sense wires and the cells with a meter.");
      case "LOCKOUT" ->
          cause(
              flag,
              flag.description(),
              "Find the cause, then clear the flags or start the supervisor again.");
      case "LDWAIT" -> cause(flag, flag.description(), "Remove the load.");
      case "CHGWAIT" ->
          cause(flag, flag.description(), "That takes " + cite(HostValues.RETRY) + ".");
      case "HOTWAIT" -> cause(flag, flag.description(), "Let it cool.");
      case "SUPF" ->
          cause(flag, flag.description(), "Its status says why. Mend that, and start it again.");
      case "EXTRA" -> cause(flag, flag.description(), CellInputs.REMEDY);
      case "U_SILENT" -> cause(flag, flag.description(), "Use the wake control.");
      default -> cause(flag, flag.description(), "");
    };
  }

  /** The supervisor's limits. A front end measures no current. */
  static Optional<Trigger> trigger(Field flag, Board board) {
    return Optional.ofNullable(
        switch (flag.name()) {
          case "OVF" ->
              new Trigger(
                  Trigger.Watched.CELLS,
                  true,
                  level(HostValues.OV, board),
                  level(HostValues.OVR, board),
                  List.of());
          case "UVF" ->
              new Trigger(
                  Trigger.Watched.CELLS,
                  false,
                  level(HostValues.UV, board),
                  level(HostValues.UVR, board),
                  List.of());
          case "CELLF" -> Trigger.spread(level(HostValues.SPREAD, board));
          default -> null;
        });
  }

  private static Explanation.Cause cause(Field flag, String reason, String remedy) {
    return new Explanation.Cause(flag.name(), reason, remedy);
  }

  private String heat() {
    OptionalDouble limit = now.board().thermistor().celsius(SettingRules.HOT_FRACTION);
    Reading present = now.sample().devices().get(0).temperatures().get(AnalogScan.THERMISTOR);
    return "The thermistor passed the limit that its series resistor sets"
        + (limit.isPresent() ? ", about " + Numbers.fixed(limit.getAsDouble(), 0) + " °C." : ".")
        + (present == null ? "" : " It now reads " + present.text(1, "°C") + ".");
  }

  /** The highest cell for a sign of 1, the lowest for -1. */
  private String extreme(int sign, Parameter limit) {
    List<Reading> cells = now.sample().cells();
    return IntStream.range(0, cells.size())
        .boxed()
        .filter(cell -> cells.get(cell).good())
        .max(Comparator.comparingDouble(cell -> sign * cells.get(cell).value()))
        .map(
            cell ->
                "A cell passed %s. The %s is cell %s, at %s."
                    .formatted(
                        cite(limit),
                        sign > 0 ? "highest" : "lowest",
                        cell + 1,
                        cells.get(cell).text(3, "V")))
        .orElse("A cell passed " + cite(limit) + ".");
  }

  private String spread() {
    DoubleSummaryStatistics cells = now.sample().cellStatistics();
    return "The cells were further apart than "
        + cite(HostValues.SPREAD)
        + "."
        + (cells.getCount() == 0
            ? ""
            : " They span %s to %s."
                .formatted(Numbers.volts(cells.getMin()), Numbers.volts(cells.getMax())));
  }

  private String cite(Parameter parameter) {
    return level(parameter, now.board()).cite();
  }

  private static Trigger.Level level(Parameter parameter, Board board) {
    OptionalDouble value = board.inForce(parameter);
    return new Trigger.Level(
        "the supervisor's "
            + parameter.key().toUpperCase(Locale.ROOT)
            + (value.isPresent() ? " (" + parameter.text(value.getAsDouble()) + ")" : ""),
        value);
  }
}
