package org.cellbench.service;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.cellbench.bus.BusException;
import org.cellbench.chip.Chain;
import org.cellbench.chip.ChainSurvey;
import org.cellbench.chip.Chip;
import org.cellbench.chip.Devices;
import org.cellbench.chip.Readout;
import org.cellbench.profile.Profile;
import org.cellbench.register.Finding;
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
      return "%d devices answer, more than the %d expected.".formatted(found, expected);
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
                "The chain is broken above device %d: %s".formatted(last, count(survey)),
                "Check the cable between devices %d and %d, and the supply of device %d."
                    .formatted(last, last + 1, last + 1)))
        : Optional.empty();
  }

  /** Refuses a device, counted from 0, that is not in this readout. */
  public static void requireDevice(Readout now, int device) throws InputException {
    if (device >= now.devices().size()) {
      throw new InputException(
          "Device %d does not answer: the last that does is device %d. `cellbench chain` shows why."
              .formatted(device + 1, now.devices().size()));
    }
  }

  /** What keeps a whole profile from reaching, or from being compared with, this chain. */
  static List<Finding> obstacles(Connection connection, Profile profile) {
    Optional<ChainSurvey> survey = connection.survey();
    Optional<Finding> broken = survey.flatMap(ChainState::breakIn);
    int found = survey.map(one -> one.devices().size()).orElse(1);
    List<Integer> absent =
        profile.overrides().numbers().stream().filter(number -> number > found).toList();
    return broken.isPresent() || absent.isEmpty()
        ? broken.stream().toList()
        : List.of(
            Finding.error(
                "The profile has settings for %s, but the chain ends at device %d."
                    .formatted(Devices.title(absent).toLowerCase(Locale.ROOT), found),
                "Check that it is the profile for this pack, and that the whole chain answers."));
  }
}
