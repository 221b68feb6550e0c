package org.cellbench.chip.max17843;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;
import static org.cellbench.chip.max17843.Settings.AINOT;
import static org.cellbench.chip.max17843.Settings.AINUT;
import static org.cellbench.chip.max17843.Settings.MSMTCH;
import static org.cellbench.chip.max17843.Settings.OVALRTEN;
import static org.cellbench.chip.max17843.Settings.OVTHCLR;
import static org.cellbench.chip.max17843.Settings.OVTHSET;
import static org.cellbench.chip.max17843.Settings.TOPCELL;
import static org.cellbench.chip.max17843.Settings.UVALRTEN;
import static org.cellbench.chip.max17843.Settings.UVTHCLR;
import static org.cellbench.chip.max17843.Settings.UVTHSET;
import static org.cellbench.chip.max17843.StatusRegisters.AIN_RESULTS;
import static org.cellbench.chip.max17843.StatusRegisters.BALSWDISABLE;
import static org.cellbench.chip.max17843.StatusRegisters.BALSWEN;
import static org.cellbench.chip.max17843.StatusRegisters.CBPDIV;
import static org.cellbench.chip.max17843.StatusRegisters.CBTIMER;
import static org.cellbench.chip.max17843.StatusRegisters.EMGCYDCHG;
import static org.cellbench.chip.max17843.StatusRegisters.OVCELLS;
import static org.cellbench.chip.max17843.StatusRegisters.UVCELLS;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.cellbench.chip.DeviceSample;
import org.cellbench.chip.Devices;
import org.cellbench.chip.Explanation;
import org.cellbench.chip.Reading;
import org.cellbench.chip.Readout;
import org.cellbench.register.Context;
import org.cellbench.register.Field;
import org.cellbench.register.Finding;
import org.cellbench.register.Image;

/** Says why each alert stands and what the switches are doing, with like devices taken together. */
final class Explainer {
  private static final int MOST_CELLS_NAMED = 3;

  private Explainer() {}

  static Explanation explain(Readout now) {
    List<List<Finding>> observations =
        IntStream.range(0, now.devices().size())
            .mapToObj(device -> observations(now, device))
            .toList();
    return new Explanation(List.of(alerts(now), balancing(now)), Devices.findings(observations));
  }

  private static Explanation.Topic alerts(Readout now) {
    List<Explanation.Cause> causes = new ArrayList<>();
    Devices.having(now.sample().devices().stream().map(DeviceSample::faults).toList())
        .forEach(
            (name, numbers) -> {
              Field flag = Max17843.MAP.named(name).orElseThrow();
              int first = numbers.get(0);
              String whose =
                  Devices.title(numbers)
                      + (numbers.size() == 1 ? ": " : ". On device " + first + ": ");
              causes.add(
                  new Explanation.Cause(
                      name,
                      whose + evidence(flag, now, first - 1),
                      remedy(flag, now.context(first - 1))));
            });
    return new Explanation.Topic(
        "Alerts", causes.isEmpty() ? "none" : causes.size() + " raised", !causes.isEmpty(), causes);
  }

  static String evidence(Field flag, Readout now, int device) {
    Context context = now.context(device);
    Image image = context.image();
    DeviceSample sample = now.sample().devices().get(device);
    boolean set = sample.faults().contains(flag.name());
    String cells = "The cells are at " + Reading.span(sample.cells(), 3, "V");
    String sensors =
        "AIN1 reads %s and AIN2 %s".formatted(temperature(sample, 0), temperature(sample, 1));
    return switch (flag.name()) {
      case "ALRTOV" ->
          set
              ? passed(image.get(OVCELLS), sample, "rising above", OVTHSET, context)
              : against(cells, OVTHCLR, context);
      case "ALRTUV" ->
          set
              ? passed(image.get(UVCELLS), sample, "falling below", UVTHSET, context)
              : against(cells, UVTHCLR, context);
      case "ALRTMSMTCH" -> against(cells, MSMTCH, context);
      case "ALRTTHOT" -> against(sensors, AINOT, context);
      case "ALRTTCOLD" -> against(sensors, AINUT, context);
      default -> set ? flag.description() : "";
    };
  }

  private static String temperature(DeviceSample sample, int input) {
    return requireNonNull(sample.temperatures().get(AIN_RESULTS.get(input).name())).text(1, "°C");
  }

  private static String against(String readings, Field threshold, Context context) {
    return "%s, against %s.".formatted(readings, threshold.cite(context));
  }

  private static String passed(
      int mask, DeviceSample sample, String how, Field limit, Context context) {
    List<Reading> readings =
        ChannelsEncoding.numbers(mask).stream()
            .filter(cell -> cell <= sample.cells().size())
            .map(cell -> sample.cells().get(cell - 1))
            .toList();
    String volts =
        readings.size() > MOST_CELLS_NAMED
            ? Reading.span(readings, 3, "V")
            : readings.stream().map(one -> one.text(3, "V")).collect(joining(", "));
    return "%s %s at %s, after %s %s."
        .formatted(
            ChannelsEncoding.cells(mask).replaceFirst("c", "C"),
            Integer.bitCount(mask) == 1 ? "is" : "are",
            volts,
            how,
            limit.cite(context));
  }

  private static String remedy(Field flag, Context context) {
    return switch (flag.name()) {
      case "ALRTOV" -> "Stop the charger. It clears below %s.".formatted(OVTHCLR.cite(context));
      case "ALRTUV" -> "Take the load off. It clears above %s.".formatted(UVTHCLR.cite(context));
      case "ALRTMSMTCH" -> "Balance the cells, and look for a weak cell or a broken sense wire.";
      case "ALRTTHOT", "ALRTTCOLD" -> "It clears with the first reading inside the limit.";
      case "ALRTRST" ->
          "cellbench has put them back. Check the device's supply and the link below it.";
      case "ALRTPEC", "ALRTMAN", "ALRTPAR" ->
          "It was counted and cleared. If it recurs, check the link below the device.";
      case "ALRTCOMMSEU1", "ALRTCOMMSEU2", "ALRTCOMMSEL1", "ALRTCOMMSEL2" ->
          "Check both wires of that pair. It clears at the next reset.";
      case "SCANTIMEOUT" -> "Run the self-tests; with long delays, turn SCANTODIS on.";
      default -> "It stays set until the alerts are cleared. If it comes back, run the self-tests.";
    };
  }

  private static Explanation.Topic balancing(Readout now) {
    List<Explanation.Cause> causes = new ArrayList<>();
    Devices.having(now.devices().stream().map(image -> switches(image).stream().toList()).toList())
        .forEach(
            (cause, numbers) ->
                causes.add(
                    new Explanation.Cause(
                        cause.flag(),
                        Devices.title(numbers) + ": " + cause.reason(),
                        cause.remedy())));
    boolean on =
        now.devices().stream().anyMatch(image -> BalanceSwitches.draining(image::get) != 0);
    if (causes.isEmpty()) {
      causes.add(
          new Explanation.Cause("", "The MAX17843 balances only when its host tells it to.", ""));
    }
    return new Explanation.Topic("Balancing", on ? "on" : "off", false, causes);
  }

  private static Optional<Explanation.Cause> switches(Image image) {
    if (BalanceSwitches.discharging(image::get)) {
      return Optional.of(
          new Explanation.Cause(
              EMGCYDCHG.name(),
              "emergency discharge is draining every cell.",
              "The chip does not stop at any voltage."));
    }
    if (!image.isSet(BALSWEN)) {
      return Optional.empty();
    }
    String cells = ChannelsEncoding.cells(image.get(BALSWEN));
    if (BalanceSwitches.draining(image::get) == 0) {
      Field holder = image.isSet(BALSWDISABLE) ? BALSWDISABLE : CBTIMER;
      return Optional.of(
          new Explanation.Cause(
              holder.name(),
              "%s has ended the balancing of %s.".formatted(holder.name(), cells),
              ""));
    }
    return Optional.of(
        new Explanation.Cause(
            BALSWEN.name(),
            "draining " + cells + ".",
            image.isSet(CBPDIV)
                ? "The watchdog ends it unless a host renews it."
                : "No watchdog is set: stop it with `cellbench balance --stop`."));
  }

  private static List<Finding> observations(Readout now, int device) {
    Readings readings = new Readings(now.context(device));
    Image image = now.devices().get(device);
    DeviceSample sample = now.sample().devices().get(device);
    List<Finding> findings = new ArrayList<>();
    for (Field mode : readings.testModes()) {
      findings.add(
          Finding.warning(
              mode.name() + " is a test mode, so the readings are withheld.",
              "Clear it, or connect again.",
              mode));
    }
    if (findings.isEmpty()
        && sample.cells().stream().anyMatch(cell -> cell.quality() == Reading.Quality.STALE)) {
      findings.add(
          Finding.warning(
              "Scans do not renew every cell's reading.",
              "Check the settings, and run the self-tests."));
    }
    int empty =
        sample.cells().stream().anyMatch(Reading::good)
            ? readings.cellsWhere(volts -> Math.abs(volts) <= PackRules.EMPTY_INPUT_VOLTS)
            : 0;
    if (empty != 0) {
      findings.add(
          Finding.warning(
              "There is no voltage on %s.".formatted(ChannelsEncoding.cells(empty)),
              "Set TOPCELL to the number of cells fitted, or check the sense wires.",
              TOPCELL));
    }
    if (sample.cells().stream().anyMatch(cell -> cell.quality() == Reading.Quality.OVER_RANGE)) {
      findings.add(
          Finding.warning(
              "A cell reads beyond the chip's range, as one beside a broken sense wire does.",
              "Run the self-tests to find the wire."));
    }
    if (!image.isSet(OVALRTEN) && !image.isSet(UVALRTEN)) {
      findings.add(
          Finding.note(
              "No voltage alert is on, as after every reset.", "Write a profile to turn them on."));
    }
    return findings;
  }
}
