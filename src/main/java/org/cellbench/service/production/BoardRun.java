package org.cellbench.service.production;

import static java.util.stream.Collectors.joining;

import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.cellbench.bus.BusException;
import org.cellbench.chip.ChemistryChange;
import org.cellbench.chip.Eeprom;
import org.cellbench.chip.Progress;
import org.cellbench.chip.ProofResult;
import org.cellbench.chip.Reading;
import org.cellbench.profile.format.Occasion;
import org.cellbench.register.Finding;
import org.cellbench.register.Image;
import org.cellbench.service.connection.Connection;
import org.cellbench.service.programming.Plan;
import org.cellbench.service.programming.Planner;
import org.cellbench.service.programming.Programmer;
import org.cellbench.service.programming.SerialLedger;
import org.cellbench.service.programming.SerialNumber;
import org.cellbench.service.programming.SetAside;
import org.cellbench.service.programming.UserBytes;
import org.cellbench.service.proving.Proof;
import org.cellbench.service.proving.ProofRun;
import org.cellbench.service.registers.WriteReport;
import org.cellbench.units.InputException;

/** One board of a batch: check, program, number, verify, and look at it once more. */
final class BoardRun {
  /** Spends a serial number that fits this many bytes. */
  interface Numbering {
    SerialNumber take(int size) throws InputException;
  }

  private final Connection connection;
  private final Batch.Order order;
  private final SerialLedger ledger;
  private final Numbering numbering;
  private final Progress progress;
  private final List<Finding> mended;
  private Optional<SerialNumber> serial = Optional.empty();
  private String remark = "";
  private List<Finding> setAside = List.of();
  private Optional<Proof> proof = Optional.empty();

  BoardRun(
      Connection connection,
      Batch.Order order,
      SerialLedger ledger,
      Numbering numbering,
      Progress progress) {
    this.connection = connection;
    this.order = order;
    this.ledger = ledger;
    this.numbering = numbering;
    this.progress = progress;
    mended = connection.mended().stream().filter(one -> one.level() == Finding.Level.NOTE).toList();
  }

  /** A board's trouble is a result. Trouble with the order or the disk ends the batch. */
  BoardResult run() throws InputException {
    try {
      return program();
    } catch (BusException e) {
      return result(false, List.of(), String.valueOf(e.getMessage()));
    }
  }

  private BoardResult program() throws BusException, InputException {
    if (order.prove()) {
      // So that no board is written for an order that cannot be filled.
      ProofRun.proverOf(connection);
    }
    Programmer programmer = new Programmer(connection);
    Plan plan =
        programmer.plan(
            order.profile(), new Occasion(Occasion.Reason.BATCH, order.profile().name()), progress);
    setAside = SetAside.among(plan.findings());
    boolean interrupted = plan.found().unfinished().isPresent();
    List<Reading> cellsBefore = plan.found().readout().sample().cells();
    Image user = plan.found().eeprom().user();
    boolean readable = UserBytes.readable(connection, plan.found().eeprom());
    serial = SerialLedger.spelledBy(user).filter(unused -> readable);
    if (serial.isPresent()) {
      ledger.spend(serial.get());
    }
    List<Finding> problems =
        new ArrayList<>(plan.findings().stream().filter(Finding::isError).toList());
    if (!interrupted) {
      // Programming hands a chip back as it was found, and such a chip must not leave the line.
      connection.foundState().stream()
          .filter(odd -> odd.level() == Finding.Level.WARNING)
          .forEach(problems::add);
    }
    if (!problems.isEmpty()) {
      return result(false, cellsBefore, text(problems));
    }
    for (Finding change : ChemistryChange.among(plan.findings())) {
      remark += " Warning: " + change.text();
    }
    if (order.firstSerial().isPresent()) {
      if (serial.isPresent() && !order.overwrite()) {
        remark += " It keeps the serial number that it had.";
      } else if (order.overwrite() || (readable && isBlank(user)) || halfNumbered(plan)) {
        serial = Optional.of(numbering.take(user.size()));
        plan =
            new Planner(connection)
                .withUser(plan, UserBytes.ofText(serial.get().toString()).bytes(user.size()));
      } else {
        return result(
            false,
            cellsBefore,
            "The user EEPROM holds something that is not a serial number (%s). Nothing was written. Allow overwriting if it may go."
                .formatted(readable ? user : "unreadable"));
      }
    }
    return judge(programmer.run(plan, false, progress), cellsBefore);
  }

  private static boolean halfNumbered(Plan plan) {
    return plan.found()
        .unfinished()
        .filter(run -> !run.userEeprom().equals(run.userTarget()))
        .isPresent();
  }

  private static boolean isBlank(Image user) {
    return IntStream.range(0, user.size())
        .allMatch(at -> user.get(at) == 0 || user.get(at) == 0xFF);
  }

  /**
   * A board that needed no write has not yet been asked for faults. A flag comes only after its
   * delay, which may be minutes, so the readings are judged too.
   */
  private BoardResult judge(WriteReport report, List<Reading> cellsBefore)
      throws BusException, InputException {
    if (!report.outcome().good()) {
      String why = text(report.findings().stream().filter(Finding::isError).toList());
      return result(false, cellsBefore, (why + " " + report.summary()).strip());
    }
    Eeprom eeprom = connection.eeprom();
    List<Finding> flags = eeprom.faults(eeprom.awaitRecovery(progress));
    List<Finding> faults =
        Finding.merge(
            connection.driver().pastLimits(order.profile().image(), order.profile().board()),
            flags);
    List<Reading> cells = connection.read(order.profile().board()).sample().cells();
    if (!faults.isEmpty()) {
      return result(false, cells, text(faults));
    }
    return order.prove()
        ? prove(cells, report.summary() + remark)
        : result(true, cells, report.summary() + remark);
  }

  /** The verdicts go into the message, so that the record keeps its columns. */
  private BoardResult prove(List<Reading> cells, String programmed)
      throws BusException, InputException {
    Proof made = ProofRun.prove(connection, Optional.of(order.profile()), progress);
    proof = Optional.of(made);
    String verdict = made.headline() + ". " + made.summary();
    if (made.passed() && made.any(ProofResult.Verdict.PASS)) {
      List<Finding> limits =
          made.remarks().stream().filter(one -> one.level() == Finding.Level.WARNING).toList();
      return result(
          true,
          cells,
          String.join(" ", programmed, verdict, made.shortenings(), text(limits))
              .replaceAll(" +", " "));
    }
    return result(
        false,
        cells,
        String.join(" ", verdict, text(made.remarks().stream().filter(Finding::isError).toList()))
                .strip()
            + " Its EEPROM holds the profile.");
  }

  private static String text(List<Finding> findings) {
    return findings.stream().map(finding -> finding.text().strip()).collect(joining(" "));
  }

  private BoardResult result(boolean passed, List<Reading> cells, String message) {
    return new BoardResult(
        Instant.now().truncatedTo(ChronoUnit.SECONDS),
        passed,
        serial,
        Image.crc32(order.profile().image()),
        cells,
        (message.strip() + " " + text(Finding.merge(setAside, mended))).strip(),
        proof);
  }
}
