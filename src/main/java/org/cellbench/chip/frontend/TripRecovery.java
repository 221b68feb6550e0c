package org.cellbench.chip.frontend;

import static org.cellbench.chip.frontend.StatusRegisters.COC;
import static org.cellbench.chip.frontend.StatusRegisters.DOC;
import static org.cellbench.chip.frontend.StatusRegisters.DSC;
import static org.cellbench.chip.frontend.StatusRegisters.IOT;
import static org.cellbench.chip.frontend.StatusRegisters.LDFAIL;
import static org.cellbench.chip.frontend.StatusRegisters.LDMONEN;
import static org.cellbench.chip.frontend.StatusRegisters.XOT;

import java.util.HashSet;
import java.util.Set;
import org.cellbench.register.Context;
import org.cellbench.register.Field;
import org.cellbench.units.Board;

/** Says when the FETs may come back after the chip has tripped (application note, section 6.5). */
final class TripRecovery {
  private static final double NO_LOAD_SECONDS = 1;

  /** Several of the chip's thermistor scans, between which XOT can read 0 on a hot pack. */
  private static final double COOL_SECONDS = 3;

  private static final double QUICK_REPEAT_SECONDS = 10;
  private static final int MOST_REPEATS = 3;

  private final Set<Field> holds = new HashSet<>();
  private double loadSeenAt;
  private double chargeTripAt;
  private double heatSeenAt;
  private double releasedAt = Double.NEGATIVE_INFINITY;
  private int repeats;

  /** {@code news} are the faults since the last update. */
  void update(Set<Field> news, Context chip, double seconds) {
    boolean discharge = news.contains(DOC) || news.contains(DSC);
    if ((discharge || news.contains(COC)) && !recovering()) {
      repeats = seconds - releasedAt < QUICK_REPEAT_SECONDS ? repeats + 1 : 1;
      if (repeats >= MOST_REPEATS) {
        holds.add(HostFlags.LOCKOUT);
      }
    }
    if (discharge) {
      holds.add(HostFlags.LDWAIT);
    }
    if (discharge || chip.image().isSet(LDFAIL) || !chip.image().isSet(LDMONEN)) {
      loadSeenAt = seconds;
    }
    if (news.contains(COC)) {
      holds.add(HostFlags.CHGWAIT);
      chargeTripAt = seconds;
    }
    if (news.contains(XOT) || news.contains(IOT) || news.contains(UpperFields.U_IOT)) {
      holds.add(HostFlags.HOTWAIT);
      heatSeenAt = seconds;
    }
    endWaits(chip.board(), seconds);
  }

  private void endWaits(Board board, double seconds) {
    boolean wasRecovering = recovering();
    if (seconds - loadSeenAt >= NO_LOAD_SECONDS) {
      holds.remove(HostFlags.LDWAIT);
    }
    if (seconds - chargeTripAt > board.valueOrUsual(HostValues.RETRY)) {
      holds.remove(HostFlags.CHGWAIT);
    }
    if (seconds - heatSeenAt >= COOL_SECONDS) {
      holds.remove(HostFlags.HOTWAIT);
    }
    if (wasRecovering && !recovering()) {
      releasedAt = seconds;
    }
  }

  private boolean recovering() {
    return holds.contains(HostFlags.LDWAIT) || holds.contains(HostFlags.CHGWAIT);
  }

  /** The flags that each keep both FETs off. */
  Set<Field> holds() {
    return Set.copyOf(holds);
  }

  void endLockout() {
    holds.remove(HostFlags.LOCKOUT);
    repeats = 0;
  }
}
