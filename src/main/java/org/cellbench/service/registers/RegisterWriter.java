package org.cellbench.service.registers;

import java.util.List;
import java.util.OptionalInt;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.cellbench.bus.BusException;
import org.cellbench.chip.Chain;
import org.cellbench.chip.ChemistryChange;
import org.cellbench.chip.Devices;
import org.cellbench.chip.Progress;
import org.cellbench.chip.Readout;
import org.cellbench.profile.Profile;
import org.cellbench.register.Change;
import org.cellbench.register.Context;
import org.cellbench.register.Finding;
import org.cellbench.register.Image;
import org.cellbench.register.RegisterMap;
import org.cellbench.service.chain.ChainState;
import org.cellbench.service.connection.Connection;
import org.cellbench.units.InputException;
import org.cellbench.units.Numbers;

/** Writes settings to the volatile registers. They act at once, so the pack is checked first. */
public final class RegisterWriter {
  private final Connection connection;
  private final List<Context> settings;

  /** The devices to write; the others keep what they hold, whatever a check would say of it. */
  private final IntPredicate chosen;

  private List<Finding> findings;

  private RegisterWriter(
      Connection connection, List<Context> settings, IntPredicate chosen, List<Finding> obstacles) {
    this.connection = connection;
    this.settings = settings;
    this.chosen = chosen;
    findings =
        Finding.merge(obstacles, ofChosen(device -> connection.chip().check(settings.get(device))));
  }

  /** To one device, counted from 0, or else to all, each with its overrides. */
  public static WriteReport write(
      Connection connection, Profile profile, OptionalInt only, Waiver waiver, Progress progress)
      throws BusException, InputException {
    connection.requireChip(profile.chip());
    connection.requireTheChipItself();
    Readout before = connection.read(profile.board());
    before.requireDevice(only.orElse(0));
    IntPredicate chosen = device -> only.orElse(device) == device;
    List<Context> settings =
        IntStream.range(0, before.devices().size())
            .mapToObj(
                device ->
                    chosen.test(device)
                        ? profile.context(device)
                        : new Context(
                            before.board(),
                            profile.chip().map().definedSettings(before.devices().get(device))))
            .toList();
    List<Finding> obstacles =
        only.isPresent() ? List.of() : ChainState.obstacles(connection, profile);
    return new RegisterWriter(connection, settings, chosen, obstacles)
        .write(before, waiver, progress);
  }

  /** One image for each device of a readout that was just taken. */
  static WriteReport write(
      Connection connection, Readout before, List<Image> images, Waiver waiver, Progress progress)
      throws BusException {
    List<Context> settings =
        images.stream().map(image -> new Context(before.board(), image)).toList();
    RegisterMap map = connection.chip().map();
    IntPredicate changed =
        device ->
            images.size() == 1
                || !map.differing(before.devices().get(device), images.get(device)).isEmpty();
    return new RegisterWriter(connection, settings, changed, List.of())
        .write(before, waiver, progress);
  }

  private WriteReport write(Readout before, Waiver waiver, Progress progress) throws BusException {
    if (connection.balancing().status().active()) {
      return report(
          WriteReport.Outcome.REFUSED,
          "Balancing runs on settings of its own. Stop it first. Nothing was written.",
          List.of());
    }
    findings =
        Finding.merge(
            findings,
            ofChosen(
                device ->
                    ChemistryChange.check(
                        connection.chip(), settings.get(device), before.devices().get(device))));
    // What a chip in doubt holds means nothing yet: the driver refuses it, or asks again.
    if (!(connection.doubted() ? waiver.allows(findings) : suits(before, waiver))) {
      return report(
          WriteReport.Outcome.REFUSED, "A check found an error. Nothing was written.", List.of());
    }
    List<Change> changes =
        Devices.changes(
            IntStream.range(0, settings.size())
                .mapToObj(
                    device ->
                        Change.between(
                            connection.chip().map(), before.context(device), settings.get(device)))
                .toList());
    if (changes.isEmpty()) {
      return report(
          WriteReport.Outcome.NOTHING_TO_DO,
          "The registers already hold these settings. Nothing was written.",
          changes);
    }
    progress.report("Writing the registers", 0);
    List<Image> images = settings.stream().map(Context::image).toList();
    if (!connection
        .driver()
        .write(images, before.board(), now -> suits(now, waiver) && !progress.cancelled())) {
      return progress.cancelled()
          ? report(
              WriteReport.Outcome.CANCELLED,
              "Cancelled. The registers are as they were.",
              List.of())
          : report(
              WriteReport.Outcome.REFUSED,
              "The settings do not suit the pack. The registers are as they were.",
              List.of());
    }
    progress.report("Writing the registers", 1);
    return report(
        WriteReport.Outcome.DONE,
        "Wrote %s to the registers%s and read them back. %s"
            .formatted(
                Numbers.count(Change.countSettings(changes), "setting"),
                whose(changes),
                lifetime()),
        changes);
  }

  private String lifetime() {
    return connection.driver().chain().filter(Chain::sleepsWhenLeft).isPresent()
        ? "They last only while cellbench is connected: on this link the chain then sleeps, and"
            + " each device whose SHDNL pin is not held high forgets them."
        : "They last until the next power-on.";
  }

  private boolean suits(Readout now, Waiver waiver) {
    findings =
        Finding.merge(
            findings,
            ofChosen(
                device ->
                    device < now.devices().size()
                        ? connection.checkAgainstPack(settings.get(device), now, device)
                        : List.of(Finding.error("It no longer answers.", "Check the chain."))));
    return waiver.allows(findings);
  }

  private List<Finding> ofChosen(IntFunction<List<Finding>> check) {
    return Devices.findings(
        IntStream.range(0, settings.size())
            .mapToObj(device -> chosen.test(device) ? check.apply(device) : List.<Finding>of())
            .toList());
  }

  private static String whose(List<Change> changes) {
    List<Integer> numbers =
        changes.stream().flatMap(change -> change.devices().stream()).distinct().sorted().toList();
    return numbers.isEmpty() ? "" : " of " + Devices.numbered("device", numbers);
  }

  private WriteReport report(WriteReport.Outcome outcome, String summary, List<Change> changes) {
    return WriteReport.of(outcome, summary, findings, changes);
  }
}
