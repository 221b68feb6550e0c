package org.cellbench.chip.isl94202;

import java.util.Optional;
import org.cellbench.bus.Transfer;
import org.cellbench.register.Finding;
import org.cellbench.units.Numbers;
import org.jspecify.annotations.Nullable;

/**
 * The 30 ms after each EEPROM write (section 7.1.8). An address that the busy chip leaves
 * unanswered may be a lost transfer or a poll, which only the next answered one tells.
 */
final class WaitRule {
  /** 30 ms, less what an analyser's clock and the choice of a transfer's instant can be off by. */
  private static final double WRITE_SECONDS = 0.0298;

  /** Silence later than this after a write has another cause. */
  private static final double LONGEST_WRITE_SECONDS = 0.031;

  /** A host that polls tries again within a tick of 10 ms. */
  private static final double POLL_SECONDS = 0.011;

  private final PageRules pages;
  private @Nullable Transfer write;
  private @Nullable Transfer lastKnock;
  private boolean untimed;

  WaitRule(PageRules pages) {
    this.pages = pages;
  }

  void wrote(Transfer transfer) {
    write = transfer;
  }

  Optional<Finding> unanswered(Transfer transfer) {
    double waited = waited(transfer);
    if (write == null || waited < 0 || waited >= LONGEST_WRITE_SECONDS) {
      return Optional.empty();
    }
    if (transfer.tx().length > 0) {
      return Optional.of(missed(write, true));
    }
    lastKnock = transfer;
    return Optional.empty();
  }

  /** An error means that the write before may not have had its time. */
  Optional<Finding> answered(Transfer transfer) {
    double waited = waited(transfer);
    Transfer last = write;
    Transfer knock = lastKnock;
    write = null;
    lastKnock = null;
    if (last == null) {
      return Optional.empty();
    }
    boolean probe = transfer.tx().length + transfer.rx().length == 0;
    if (knock == null) {
      return waited >= 0 && waited < WRITE_SECONDS
          ? Optional.of(missed(last, false))
          : Optional.empty();
    }
    boolean nothingLost =
        probe
            || (pages.isOpen()
                ? transfer.tx().length == 2 && pages.comesNext(transfer.tx()[0] & 0xFF)
                : transfer.time() - knock.time() < POLL_SECONDS);
    return Optional.of(nothingLost ? polled() : missed(last, true));
  }

  /** Negative for another chip, and where a trace of several connections starts its time again. */
  private double waited(Transfer transfer) {
    if (write == null || !write.address().equals(transfer.address())) {
      return -1;
    }
    double waited = transfer.time() - write.time();
    untimed |= Double.isNaN(waited);
    return waited;
  }

  /** A host that gave up on the busy chip. */
  Optional<Finding> atEnd() {
    boolean knocked = lastKnock != null;
    lastKnock = null;
    return Optional.ofNullable(write).filter(last -> knocked).map(last -> missed(last, true));
  }

  boolean wasUntimed() {
    return untimed;
  }

  private static Finding missed(Transfer write, boolean unanswered) {
    return Finding.error(
        "There was no 30 ms wait after the EEPROM write to %s%s."
            .formatted(
                Numbers.hex(write.tx()[0] & 0xFF),
                unanswered ? ", so the busy chip did not answer" : ""),
        "Wait 30 ms after every EEPROM write.");
  }

  private static Finding polled() {
    return Finding.warning(
        "With no 30 ms wait after an EEPROM write, the host tried until the chip answered.",
        "Wait the 30 ms too: the datasheet does not say that an answer ends them.");
  }
}
