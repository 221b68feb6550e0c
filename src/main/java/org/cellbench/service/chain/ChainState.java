package org.cellbench.service.chain;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import org.cellbench.bus.BusException;
import org.cellbench.chip.Chain;
import org.cellbench.chip.ChainSurvey;
import org.cellbench.chip.Chip;
import org.cellbench.chip.Devices;
import org.cellbench.chip.Reading;
import org.cellbench.chip.Sample;
import org.cellbench.profile.Profile;
import org.cellbench.register.Finding;
import org.cellbench.service.connection.Connection;
import org.cellbench.service.monitoring.Snapshot;
import org.cellbench.units.InputException;
import org.cellbench.units.Numbers;

/** A daisy chain's survey in words, and the way to take a new one. */
public final class ChainState {
  private ChainState() {}

  /** Addresses the chain afresh. That may end balancing, so this tool's own is stopped first. */
  public static ChainSurvey identify(Connection connection) throws BusException, InputException {
    Chain chain = connection.driver().chain().orElseThrow(() -> noChain(connection.chip()));
    if (connection.balancing().status().active()) {
      connection.balancing().stop();
    }
    return chain.identify();
  }

  public static InputException noChain(Chip chip) {
    return new InputException(
        "The %s forms no daisy chain. If the board has another chip, name it with --chip."
            .formatted(chip.title()));
  }

  /** "3 of 14 devices answer." */
  public static String count(ChainSurvey survey) {
    int found = survey.devices().size();
    int expected = survey.expected().orElse(found);
    String verb = found == 1 ? " answers" : " answer";
    if (found > expected) {
      return "%s devices answer, more than the %s expected.".formatted(found, expected);
    }
    return survey.expected().isPresent()
        ? found + " of " + Numbers.count(expected, "device") + verb + "."
        : Numbers.count(found, "device") + verb + ".";
  }

  /** An error if the chain is broken. */
  public static Optional<Finding> breakIn(ChainSurvey survey) {
    int last = survey.devices().size();
    return survey.broken()
        ? Optional.of(
            Finding.error(
                "The chain is broken above device %s: %s".formatted(last, count(survey)),
                "Check the cable between devices %s and %s, and the supply of device %s."
                    .formatted(last, last + 1, last + 1)))
        : Optional.empty();
  }

  /** What keeps a whole profile from reaching, or from being compared with, this chain. */
  public static List<Finding> obstacles(Connection connection, Profile profile) {
    Optional<ChainSurvey> survey = connection.survey();
    Optional<Finding> broken = survey.flatMap(ChainState::breakIn);
    int found = survey.map(one -> one.devices().size()).orElse(1);
    List<Integer> absent =
        profile.overrides().numbers().stream().filter(number -> number > found).toList();
    return broken.isPresent() || absent.isEmpty()
        ? broken.stream().toList()
        : List.of(
            Finding.error(
                "The profile has settings for %s, but the chain ends at device %s."
                    .formatted(Devices.numbered("device", absent), found),
                "Check that it is the profile for this pack, and that the whole chain answers."));
  }

  /** For a device that stands alone, a chain of one. */
  public static ChainSurvey survey(Snapshot now) {
    return now.chain()
        .orElseGet(
            () ->
                new ChainSurvey(
                    List.of(new ChainSurvey.Device("", 0)), OptionalInt.empty(), false));
  }

  /** The pack's voltage, and its lowest and highest cells with their places as DEVICE:CELL. */
  public static String figures(Sample sample) {
    DoubleSummaryStatistics cells = sample.cellStatistics();
    String total = sample.pack().good() ? sample.pack().text(2, "V") + "  " : "";
    return cells.getCount() == 0
        ? total + "no cell can be read"
        : "%s%s  lowest %s  highest %s  spread %s mV"
            .formatted(
                total,
                Numbers.count(sample.cells().size(), "cell"),
                placed(sample, cells.getMin()),
                placed(sample, cells.getMax()),
                Numbers.fixed(1000 * (cells.getMax() - cells.getMin()), 0));
  }

  private static String placed(Sample sample, double volts) {
    int device = 0;
    while (!volts(sample, device).contains(volts)) {
      device++;
    }
    int cell = volts(sample, device).indexOf(volts);
    return Numbers.volts(volts) + " (" + (device + 1) + ":" + (cell + 1) + ")";
  }

  private static List<Double> volts(Sample sample, int device) {
    return sample.devices().get(device).cells().stream().map(Reading::value).toList();
  }

  /** With the readings and events of only one device, counted from 0. */
  public static Snapshot narrow(Snapshot all, int device) throws InputException {
    all.readout().requireDevice(device);
    Sample whole = all.sample();
    return new Snapshot(
        all.chip(),
        all.readout(),
        new Sample(
            whole.time(), whole.pack(), whole.current(), List.of(whole.devices().get(device))),
        all.events().stream().filter(event -> event.device().orElse(1) == device + 1).toList(),
        all.recent(),
        all.chain(),
        all.balancing());
  }
}
