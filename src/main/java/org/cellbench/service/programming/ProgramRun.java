package org.cellbench.service.programming;

import static java.util.stream.Collectors.joining;

import java.nio.file.Path;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.cellbench.bus.BusException;
import org.cellbench.chip.Eeprom;
import org.cellbench.chip.EepromContents;
import org.cellbench.chip.Progress;
import org.cellbench.chip.Readout;
import org.cellbench.chip.Recovery;
import org.cellbench.profile.format.Backup;
import org.cellbench.register.Context;
import org.cellbench.register.Field;
import org.cellbench.register.Finding;
import org.cellbench.register.Image;
import org.cellbench.service.connection.Connection;
import org.cellbench.service.home.Home;
import org.cellbench.service.registers.Waiver;
import org.cellbench.service.registers.WriteReport;
import org.cellbench.units.InputException;
import org.cellbench.units.Numbers;

/** One run, from the backup to handing the chip back, whichever way it ends. */
final class ProgramRun {
  private final Connection connection;
  private final Journals journals;
  private final Plan plan;
  private final Plan.Found found;
  private final Waiver waiver;
  private final Progress progress;

  private final Eeprom eeprom;
  private final Pages pages;
  private final Backup original;
  private final Path backupFile;
  private final List<Integer> touched = new ArrayList<>();
  private List<Finding> findings;
  private Journal journal;
  private double writeSeconds;

  /** Ends a run early, with the chip still to be handed back. */
  private static final class Stop extends Exception {
    private static final long serialVersionUID = 1;

    private final WriteReport.Outcome outcome;

    Stop(WriteReport.Outcome outcome, String reason) {
      super(reason);
      this.outcome = outcome;
    }
  }

  /** Saves the backup and the journal. If that fails, the chip has not been touched. */
  ProgramRun(
      Connection connection,
      Journals journals,
      Plan plan,
      Plan.Found found,
      Waiver waiver,
      Progress progress)
      throws InputException {
    this.connection = connection;
    this.journals = journals;
    this.plan = plan;
    this.found = found;
    this.waiver = waiver;
    this.progress = progress;
    eeprom = connection.eeprom();
    pages = new Pages(connection);
    findings = plan.findings();
    progress.report("Backing up", 0);

    Instant now = Instant.now().truncatedTo(ChronoUnit.SECONDS);
    String id = journals.nextId(now);
    Image before =
        pages.copy(pages.corrupt(found.eeprom()), found.registers(), found.eeprom().settings());
    Backup present =
        new Backup(
            connection.chip(),
            now,
            connection.target().uri(),
            plan.goal().occasion(),
            plan.goal().board(),
            before,
            found.eeprom().user(),
            found.registers());
    RunBackups backups = new RunBackups(connection);
    String presentName = backups.nameFor(id);
    present.save(Home.prepare(connection.home().backups().resolve(presentName)));

    // A chip left in the middle of a run is no state to return to: that run's backup stays.
    Optional<Journal> midway = found.midway();
    original = midway.isPresent() ? backups.original(midway.get()) : backups.settled(present);
    String backup =
        midway
            .map(Journal::backup)
            .filter(name -> backups.open(name).isPresent())
            .orElse(presentName);
    backupFile = backups.file(backup);
    String restoreTo =
        plan.goal().byDefault()
            ? String.valueOf(plan.restores().orElseThrow().getFileName())
            : found
                .unfinished()
                .map(Journal::restoreTo)
                .filter(name -> backups.open(name).isPresent())
                .orElse(presentName);
    journal =
        new Journal(
            Journal.FORMAT,
            Journal.VERSION,
            id,
            connection.chip().id(),
            connection.isVirtual(),
            connection.target().uri(),
            connection.driver().description(),
            Journal.State.UNFINISHED,
            backup,
            restoreTo,
            pages.size(),
            before.toString(),
            plan.goal().eeprom().toString(),
            found.eeprom().user().toString(),
            plan.goal().user().toString(),
            List.of());
    journals.save(journal);
    // Short of certainty it may be another board's journal, and that board will need it.
    if (found.marks() == Recovery.Marks.CERTAIN) {
      journals.delete(midway.orElseThrow());
    }
    progress.report("Backing up", 1);
  }

  WriteReport run() {
    Image verified = found.eeprom().settings();
    try {
      tryInRegisters();
      if (!plan.pages().isEmpty()) {
        verified = writeAndVerify();
      }
      progress.report("Handing the chip back", 0);
      eeprom.handBack(plan.goal().registers(), original.registers());
      progress.report("Handing the chip back", 1);
    } catch (Stop stop) {
      return undo(stop.outcome, String.valueOf(stop.getMessage()));
    } catch (BusException | InputException e) {
      return undo(WriteReport.Outcome.FAILED, String.valueOf(e.getMessage()));
    } catch (RuntimeException e) {
      return undo(WriteReport.Outcome.FAILED, "Something unexpected went wrong (" + e + ").");
    }
    close(Journal.State.VERIFIED);
    String done = plan.restores().isPresent() ? "Restored" : "Programmed";
    String summary =
        plan.pages().isEmpty()
            ? "%s. The EEPROM was already right, and the registers now are.".formatted(done)
            : "%s and verified: %s written, and the whole EEPROM read back."
                .formatted(done, Numbers.count(plan.pages().size(), "page"));
    return report(WriteReport.Outcome.DONE, summary, Optional.of(verified));
  }

  /** A fault may come from the very settings that are being replaced, so the new ones go first. */
  private void tryInRegisters() throws BusException, Stop {
    progress.report("Trying the settings in the registers", 0);
    Context settings = new Context(plan.goal().board(), plan.goal().registers());

    stopIfCancelled();
    if (!eeprom.load(
        eeprom.whileProgramming(settings.image()),
        settings.board(),
        now -> passes(checkAgainstPack(settings, now)))) {
      throw new Stop(WriteReport.Outcome.REFUSED, "The settings do not suit the pack.");
    }
    progress.report("Trying the settings in the registers", 1);
    if (!plan.pages().isEmpty() && plan.restores().isEmpty()) {
      Image registers = eeprom.awaitRecovery(progress);
      stopIfCancelled();
      if (!passes(Finding.merge(eeprom.obstacles(registers), eeprom.faults(registers)))) {
        throw new Stop(WriteReport.Outcome.REFUSED, "The chip is not in a state to be programmed.");
      }
    }
  }

  private List<Finding> checkAgainstPack(Context settings, Readout now) {
    if (plan.restores().isEmpty() && !plan.goal().userOnly()) {
      return connection.checkAgainstPack(settings, now, 0);
    }
    if (plan.goal().userOnly() && plan.registerChanges().isEmpty() && !found.halted()) {
      return List.of();
    }
    List<Finding> dangers = eeprom.recovery().dangers(settings, now);
    // What a restore writes to the EEPROM acts at the next power-on.
    Context stored = new Context(settings.board(), plan.goal().eeprom());
    return plan.goal().userOnly()
        ? dangers
        : Finding.merge(dangers, eeprom.recovery().dangers(stored, now));
  }

  private boolean passes(List<Finding> checked) {
    findings = Finding.merge(findings, checked);
    return waiver.allows(checked);
  }

  private Image writeAndVerify() throws BusException, InputException, Stop {
    stopIfCancelled();
    if (plan.restores().isPresent() && !passes(eeprom.obstacles(connection.readRegisters()))) {
      throw new Stop(WriteReport.Outcome.REFUSED, "The chip is not in a state to be programmed.");
    }
    Image target = pages.whole(plan.goal().eeprom(), plan.goal().user());
    eeprom.open();
    long start = connection.clock().nanos();
    for (int page : plan.pages()) {
      progress.report("Writing the EEPROM", touched.size() / (double) plan.pages().size());
      stopIfCancelled();
      touched.add(page);
      writePage(page, target);
    }
    progress.report("Writing the EEPROM", 1);
    writeSeconds = (connection.clock().nanos() - start) / 1e9;
    EepromContents read = eeprom.read((step, fraction) -> progress.report("Verifying", fraction));
    List<Integer> wrong = wrongPages(read, plan.goal().eeprom(), plan.goal().user());
    if (!wrong.isEmpty()) {
      touched.addAll(wrong);
      note(wrong);
      throw new Stop(
          WriteReport.Outcome.FAILED,
          "Verify failed: the EEPROM did not take the bytes at %s. The cause may be another host on the bus, which need give no sign: hold the board's microcontroller in reset. Otherwise check the chip's supply; if it still repeats, the EEPROM is worn out."
              .formatted(pages.addresses(wrong)));
    }
    return read.settings();
  }

  /** The journal is written while the chip is busy, so that it costs no time. */
  private void writePage(int page, Image image) throws BusException, InputException {
    note(Pages.union(journal.writing(), List.of(page)));
    eeprom.writePage(page, image, () -> noteIfPossible(List.of(page)));
  }

  private List<Integer> wrongPages(EepromContents read, Image settings, Image user) {
    return Pages.union(
        Pages.union(pages.differing(read.settings(), settings), pages.corrupt(read)),
        pages.wrongUser(read, user).stream().filter(touched::contains).toList());
  }

  private WriteReport undo(WriteReport.Outcome outcome, String reason) {
    progress.report("Putting the chip back", 0);
    boolean eepromBack = touched.isEmpty() || rollBack();
    Optional<Image> running = handBack();
    progress.report("Putting the chip back", 1);
    boolean whole = eepromBack && found.midway().isEmpty();
    String mend =
        " Restore the backup (`cellbench restore`), or program again, before the pack is used.";
    String state;
    if (running.isEmpty()) {
      state =
          " The chip could not be handed back: its protection may be off"
              + (whole ? "." : ", and its EEPROM half written.")
              + mend;
    } else if (!running.get().equals(original.registerSettings())) {
      state =
          " The chip runs on its old settings with %s off, since on this pack that would blow a fuse or power it down.%s Bring the cells inside the old limits and restore, or program settings that suit them, before the pack is used or the chip is power-cycled."
              .formatted(
                  pages.map().differing(running.get(), original.registerSettings()).stream()
                      .map(Field::name)
                      .collect(joining(" and ")),
                  whole ? "" : " Its EEPROM may be half written.");
    } else if (!whole) {
      state =
          " The chip runs on its old settings again, but its EEPROM may be half written." + mend;
    } else {
      state =
          touched.isEmpty()
              ? " The EEPROM was not written, and the registers are as they were."
              : " The EEPROM and the registers are back as they were.";
      state += found.halted() ? " Only its protection, which was held back, now runs." : "";
      if (outcome == WriteReport.Outcome.REFUSED) {
        keepingRecords(() -> journals.delete(journal));
      } else {
        close(Journal.State.UNDONE);
      }
    }
    return report(outcome, reason + state, Optional.empty());
  }

  /** Returns the settings that the chip now runs on; none if it could not be handed back. */
  private Optional<Image> handBack() {
    Image settings = harmlessOriginal();
    try {
      eeprom.handBack(settings, original.registers());
      return Optional.of(settings);
    } catch (BusException e) {
      return Optional.empty();
    }
  }

  /** The cells may have moved since the old settings last ran, so they are measured first. */
  private Image harmlessOriginal() {
    Recovery recovery = eeprom.recovery();
    Context old = new Context(original.board(), original.registerSettings());
    boolean alreadyMet =
        pages.differing(found.registers(), old.image()).isEmpty()
            && !recovery.harmless(old, found.readout()).equals(old.image());
    Image[] harmless = {old.image()};
    for (int tries = 0; tries < 2 && !alreadyMet; tries++) {
      try {
        eeprom.load(
            old.image(),
            old.board(),
            now -> {
              harmless[0] = recovery.harmless(old, now);
              return false;
            });
        break;
      } catch (BusException e) {
        harmless[0] = recovery.harmless(old, found.readout());
      }
    }
    return harmless[0];
  }

  /** A mix of two profiles would wait unseen for the next power-on, so the old pages go back. */
  private boolean rollBack() {
    try {
      Image before = Journal.image(journal.before());
      Image user = found.eeprom().user();
      eeprom.open();
      List<Integer> changed = wrongPages(eeprom.read(Progress.NONE), before, user);
      noteIfPossible(Pages.union(journal.writing(), changed));
      for (int page : changed) {
        eeprom.writePage(page, pages.whole(before, user), () -> {});
      }
      return changed.isEmpty() || wrongPages(eeprom.read(Progress.NONE), before, user).isEmpty();
    } catch (BusException | InputException | RuntimeException e) {
      return false;
    }
  }

  private void note(List<Integer> writing) throws InputException {
    if (!writing.equals(journal.writing())) {
      Journal noted = journal.with(Journal.State.UNFINISHED, writing);
      journals.save(noted);
      journal = noted;
    }
  }

  private void noteIfPossible(List<Integer> writing) {
    keepingRecords(() -> note(writing));
  }

  private void close(Journal.State state) {
    keepingRecords(
        () -> {
          journals.save(journal.with(state, List.of()));
          journals.dropFinishedHere();
        });
  }

  private interface DiskWork {
    void run() throws InputException;
  }

  /** Where the chip matters more than the journal, trouble with the disk is only a warning. */
  private void keepingRecords(DiskWork work) {
    try {
      work.run();
    } catch (InputException e) {
      findings =
          Finding.merge(
              findings,
              List.of(
                  Finding.warning("The journal is out of date.", String.valueOf(e.getMessage()))));
    }
  }

  private void stopIfCancelled() throws Stop {
    if (progress.cancelled()) {
      throw new Stop(WriteReport.Outcome.CANCELLED, "Cancelled.");
    }
  }

  private WriteReport report(
      WriteReport.Outcome outcome, String summary, Optional<Image> verified) {
    boolean done = outcome == WriteReport.Outcome.DONE;
    return new WriteReport(
        outcome,
        summary,
        findings,
        done ? plan.changes() : List.of(),
        done ? plan.pages().size() : 0,
        writeSeconds,
        Optional.of(backupFile),
        verified);
  }
}
