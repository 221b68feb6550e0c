package org.cellbench.service;

import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.cellbench.bus.BusException;
import org.cellbench.chip.Progress;
import org.cellbench.chip.Readout;
import org.cellbench.profile.Profile;
import org.cellbench.register.Change;
import org.cellbench.register.Context;
import org.cellbench.register.Finding;
import org.cellbench.register.Image;
import org.cellbench.units.InputException;
import org.cellbench.units.Numbers;

/** Writes settings to the volatile registers. They act at once, so the pack is checked first. */
public final class RegisterWriter {
  private final Connection connection;
  private final List<Context> settings;
  private List<Finding> findings;

  private RegisterWriter(Connection connection, List<Context> settings) {
    this.connection = connection;
    this.settings = settings;
    findings =
        settings.stream().flatMap(one -> connection.chip().check(one).stream()).distinct().toList();
  }

  /** To every device. */
  public static Report write(
      Connection connection, Profile profile, boolean force, Progress progress)
      throws BusException, InputException {
    connection.requireChip(profile.chip());
    Readout before = connection.read(profile.board());
    return write(
        connection,
        before,
        Collections.nCopies(before.devices().size(), profile.image()),
        force,
        progress);
  }

  /** One image for each device of a readout that was just taken. */
  public static Report write(
      Connection connection, Readout before, List<Image> images, boolean force, Progress progress)
      throws BusException {
    List<Context> settings =
        images.stream().map(image -> new Context(before.board(), image)).toList();
    return new RegisterWriter(connection, settings).write(before, force, progress);
  }

  private Report write(Readout before, boolean force, Progress progress) throws BusException {
    if (!suits(before) && !force) {
      return report(
          Report.Outcome.REFUSED, "A check found an error. Nothing was written.", List.of());
    }
    List<Change> changes =
        IntStream.range(0, settings.size())
            .mapToObj(
                device ->
                    Change.between(
                        connection.chip().map(), before.context(device), settings.get(device)))
            .flatMap(List::stream)
            .distinct()
            .toList();
    if (changes.isEmpty()) {
      return report(
          Report.Outcome.NOTHING_TO_DO,
          "The registers already hold these settings. Nothing was written.",
          changes);
    }
    progress.report("Writing the registers", 0);
    List<Image> images = settings.stream().map(Context::image).toList();
    if (!connection
        .driver()
        .write(images, before.board(), now -> (suits(now) || force) && !progress.cancelled())) {
      return progress.cancelled()
          ? report(
              Report.Outcome.CANCELLED, "Cancelled. The registers are as they were.", List.of())
          : report(
              Report.Outcome.REFUSED,
              "The settings do not suit the pack. The registers are as they were.",
              List.of());
    }
    progress.report("Writing the registers", 1);
    return report(
        Report.Outcome.DONE,
        "Wrote %s to the registers and read them back. They last until the next power-on."
            .formatted(Numbers.count(changes.size(), "setting")),
        changes);
  }

  private boolean suits(Readout now) {
    for (int device = 0; device < settings.size(); device++) {
      findings =
          Finding.merge(
              findings, connection.chip().checkAgainstPack(settings.get(device), now, device));
    }
    return !Finding.anyError(findings);
  }

  private Report report(Report.Outcome outcome, String summary, List<Change> changes) {
    return Report.of(outcome, summary, findings, changes);
  }
}
