package org.cellbench.service.production;

import java.nio.file.Path;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Consumer;
import org.cellbench.bus.BusException;
import org.cellbench.chip.Progress;
import org.cellbench.profile.Profile;
import org.cellbench.register.Finding;
import org.cellbench.service.connection.Connection;
import org.cellbench.service.connection.Connector;
import org.cellbench.service.connection.Target;
import org.cellbench.service.connection.TraceEntry;
import org.cellbench.service.home.Home;
import org.cellbench.service.programming.SerialLedger;
import org.cellbench.service.programming.SerialNumber;
import org.cellbench.units.InputException;

/** Programs one board after another with one profile, and keeps a record of each. */
public final class Batch {
  /**
   * What is to be made.
   *
   * @param firstSerial where numbering starts; numbers that are spent are passed over
   * @param overwrite number a board even if its user EEPROM holds something
   * @param boards how many to try, passed or failed; empty for no end
   * @param prove make each board's protections act before it passes
   */
  public record Order(
      Profile profile,
      Optional<SerialNumber> firstSerial,
      boolean overwrite,
      Path record,
      OptionalInt boards,
      boolean prove) {}

  /** Whoever stands at the fixture. Called on the batch's thread. */
  public interface Operator extends Progress {
    /** Called again and again. {@code trouble} is empty unless more is wrong than no answer. */
    void awaitingBoard(String trouble);

    /** The result is in the record, and the board may be taken away. */
    void finished(BoardResult result);

    /** Asked until it says yes, since nobody can take a virtual board away by hand. */
    boolean swapsVirtualBoard();
  }

  private final Order order;
  private final BoardFeed feed;
  private final BatchRecord record;
  private final SerialLedger ledger;
  private Optional<SerialNumber> candidate;

  /** Refuses a profile with errors or a record that cannot be kept, before any board is touched. */
  public Batch(Connector connector, Target target, Consumer<TraceEntry> trace, Order order)
      throws InputException {
    if (Finding.anyError(order.profile().check())) {
      throw new InputException("The profile has errors, so no board would pass. Mend them first.");
    }
    this.order = order;
    boolean virtual = isVirtual(target);
    feed =
        virtual
            ? new VirtualFeed(connector, target, trace)
            : new FixtureFeed(connector, target, trace);
    if (order.record().startsWith(connector.home().folder())) {
      Home.prepare(order.record());
    }
    record = new BatchRecord(order.record(), order.profile().name(), target.uri());
    ledger = new SerialLedger(connector.home(), virtual, record.begin());
    candidate = order.firstSerial();
  }

  /** Whether its boards are made up, and never touched by hand. */
  public static boolean isVirtual(Target target) throws InputException {
    return target.endpoint().scheme().equals(Target.VIRTUAL);
  }

  /** Until the order is filled or the operator cancels; a board in hand is then put back. */
  public void run(Operator operator) throws BusException, InputException {
    int left = order.boards().orElse(Integer.MAX_VALUE);
    while (left > 0) {
      Optional<Connection> arrived = feed.awaitArrival(operator);
      if (arrived.isEmpty()) {
        return;
      }
      try (Connection board = arrived.get()) {
        BoardResult result = new BoardRun(board, order, ledger, this::takeSerial, operator).run();
        keep(result);
        operator.finished(result);
        if (--left > 0) {
          feed.awaitRemoval(board, operator);
        }
      }
    }
  }

  private SerialNumber takeSerial(int size) throws InputException {
    SerialNumber serial = ledger.take(candidate.orElseThrow());
    if (serial.toString().length() > size) {
      throw new InputException(
          "The serial number %s does not fit the user EEPROM's %s bytes. This board is unchanged. Start a shorter series."
              .formatted(serial, size));
    }
    candidate = Optional.of(serial.next());
    return serial;
  }

  private void keep(BoardResult result) throws InputException {
    try {
      record.append(result);
    } catch (InputException e) {
      throw new InputException(
          "%s The last board (%s%s) is not in the record: present it again."
              .formatted(
                  e.getMessage(), result.word(), result.serial().map(one -> ", " + one).orElse("")),
          e);
    }
  }
}
