package org.cellbench.chip.max17843;

import static org.cellbench.chip.max17843.Settings.OVALRTEN;
import static org.cellbench.chip.max17843.Settings.TOPCELL;
import static org.cellbench.chip.max17843.Settings.UVALRTEN;
import static org.cellbench.chip.max17843.StatusRegisters.BALSWDISABLE;
import static org.cellbench.chip.max17843.StatusRegisters.BALSWEN;
import static org.cellbench.chip.max17843.StatusRegisters.CBPDIV;
import static org.cellbench.chip.max17843.StatusRegisters.CBTIMER;
import static org.cellbench.chip.max17843.StatusRegisters.EMGCYDCHG;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.cellbench.chip.DeviceSample;
import org.cellbench.chip.Devices;
import org.cellbench.chip.Explanation;
import org.cellbench.chip.Reading;
import org.cellbench.chip.Readout;
import org.cellbench.register.Field;
import org.cellbench.register.Finding;
import org.cellbench.register.Image;

/** Says why each alert stands and what the switches are doing, with like devices taken together. */
final class Explainer {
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
                      whose + FlagCauses.evidence(flag, now, first - 1),
                      FlagCauses.remedy(flag, now.context(first - 1))));
            });
    return new Explanation.Topic(
        "Alerts", causes.isEmpty() ? "none" : causes.size() + " raised", !causes.isEmpty(), causes);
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
