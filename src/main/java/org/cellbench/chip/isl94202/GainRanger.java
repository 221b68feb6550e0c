package org.cellbench.chip.isl94202;

import static org.cellbench.chip.isl94202.StatusRegisters.ADCSTRT;
import static org.cellbench.chip.isl94202.StatusRegisters.CG;

import java.util.OptionalInt;
import org.cellbench.bus.BusException;
import org.cellbench.chip.AutoGain;
import org.cellbench.chip.Reading;
import org.cellbench.register.Image;

/**
 * Moves CG between x50 and x5 as the current asks. It takes no override, so the chip protects on.
 */
final class GainRanger implements AutoGain {
  private static final int FINE = 0;
  private static final int COARSE = 1;

  /** Across the shunt. It is under the 25 mV that x50 reads, so that the gain does not hunt. */
  private static final double FINE_BELOW_VOLTS = 0.020;

  /** The scan that is under way may have measured the current already. */
  private static final int SCANS_TO_SETTLE = 2;

  private final Link link;
  private final Poller reader;
  private final OtherHost otherHost;
  private OptionalInt found = OptionalInt.empty();

  /** The gain before the last run, which giving up control may since have overwritten. */
  private OptionalInt original = OptionalInt.empty();

  private boolean coarseIsNoHelp;

  GainRanger(Link link, Poller reader, OtherHost otherHost) {
    this.link = link;
    this.reader = reader;
    this.otherHost = otherHost;
  }

  @Override
  public void start() throws BusException {
    link.requireWritable();
    if (found.isEmpty()) {
      otherHost.requireNoneElse(
          "The gain is left alone, since that host would read the current ten times too low.");
      resume(reader.readStatus().get(CG));
    }
  }

  @Override
  public void stop() throws BusException {
    if (found.isPresent()) {
      choose(found.getAsInt());
      found = OptionalInt.empty();
    }
  }

  void close() throws BusException {
    if (found.isEmpty() && original.isPresent() && reader.readStatus().get(CG) == COARSE) {
      found = original;
    }
    stop();
  }

  @Override
  public boolean running() {
    return found.isPresent();
  }

  @Override
  public OptionalInt handOver() {
    OptionalInt owed = found;
    found = OptionalInt.empty();
    original = found;
    return owed;
  }

  @Override
  public void resume(int owed) {
    found = OptionalInt.of(owed);
    original = original.isPresent() ? original : found;
    coarseIsNoHelp = false;
  }

  /** After each poll. If it changes the gain, the poller's last status is one at the new gain. */
  void follow() throws BusException {
    Readings now = new Readings(reader.lastStatus());
    if (found.isEmpty() || !now.fresh()) {
      return;
    }
    if (!overRange()) {
      coarseIsNoHelp = false;
      double volts = Math.abs(now.current().value()) * now.context().board().shunt();
      if (now.image().get(CG) == COARSE && volts < FINE_BELOW_VOLTS) {
        choose(FINE);
      }
    }
    if (overRange() && !coarseIsNoHelp) {
      choose(COARSE);
      // A chip that ignores CG would read ten times too high once the current fell.
      coarseIsNoHelp = overRange();
      if (coarseIsNoHelp) {
        choose(FINE);
      }
    }
  }

  private boolean overRange() {
    return new Readings(reader.lastStatus()).current().quality() == Reading.Quality.OVER_RANGE;
  }

  private void choose(int gain) throws BusException {
    Image now = reader.readStatus();
    if (now.get(CG) == gain) {
      return;
    }
    link.write(CG.address(), now.with(ADCSTRT, 0).with(CG, gain).get(CG.address()));
    if (reader.awaitScans(SCANS_TO_SETTLE).get(CG) != gain) {
      throw new BusException(
          BusException.Kind.CHIP_FAILED,
          "The chip did not keep the current gain that was written.",
          "See whether another host sets it too; if so, do without automatic gain.");
    }
  }
}
