package org.cellbench.service.margins;

import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.cellbench.chip.Safeguard;
import org.cellbench.chip.Safeguard.Watched;

/**
 * For every level that a voltage limit could have, the most that it would have cut from one run: a
 * charge or a discharge. Levels are whole millivolts, numbered so that a run climbs them.
 */
final class Cutoffs {
  private static final int TOP = 5000;
  private static final int STEP = 50;
  private static final int NEAR = 10;
  private static final int STRICTER = 4;
  private static final int LOOSER = 4;

  /** A run is over once this share of it has flowed back, which braking does not do. */
  private static final double REVERSAL = 0.2;

  private final boolean over;
  private final double[] mostAh = new double[TOP + 1];
  private final double[] mostWh = new double[TOP + 1];
  private int furthest = -1;

  // The levels up to first were passed from the run's start, those up to tripped have cut it off
  // at cutAh and cutWh, and those up to pending have been passed since pastSince.
  private final double[] cutAh = new double[TOP + 1];
  private final double[] cutWh = new double[TOP + 1];
  private final double[] pastSince = new double[TOP + 1];
  private int first = -1;
  private double flowingSince = Double.NaN;
  private double time;
  private int tripped;
  private int pending;
  private double startAh = Double.NaN;
  private double startWh;
  private double endAh;
  private double endWh;

  Cutoffs(Watched watched) {
    over = watched == Watched.HIGHEST_CELL;
  }

  void add(Glimpse now, double delaySeconds) {
    double ah = (over ? 1 : -1) * (now.flow.ahIn() - now.flow.ahOut());
    double wh = (over ? 1 : -1) * (now.flow.whIn() - now.flow.whOut());
    if (now.afterPause) {
      pending = tripped;
    }
    trip(now.time, delaySeconds, Math.max(0, ah - endAh), ah > endAh ? wh - endWh : 0);
    time = now.time;
    if (!(ah >= endAh - REVERSAL * (endAh - startAh))) {
      endRun();
      startAh = endAh = ah;
      startWh = endWh = wh;
    } else if (ah > endAh) {
      endAh = ah;
      endWh = wh;
    }
    double volts = over ? now.cells.high : now.cells.low;
    if (!Double.isNaN(volts)) {
      // A reading that is just at a level has not passed it.
      int passed = Math.max(0, Math.min(TOP, (int) Math.ceil(level(volts) - 1e-3) - 1));
      pass(passed, (over ? now.charge : now.discharge) > 0);
    }
  }

  /** The last reading has held until now, while this much more flowed. */
  private void trip(double now, double delaySeconds, double moreAh, double moreWh) {
    if (first < 0 && now - flowingSince >= delaySeconds - 1e-9) {
      first = tripped;
    }
    while (tripped < pending && now - pastSince[tripped + 1] >= delaySeconds - 1e-9) {
      tripped++;
      double share =
          now > time ? Math.max(0, pastSince[tripped] + delaySeconds - time) / (now - time) : 0;
      cutAh[tripped] = endAh + share * moreAh;
      cutWh[tripped] = endWh + share * moreWh;
    }
  }

  private void pass(int passed, boolean flowing) {
    if (first >= 0) {
      pending = Math.min(pending, Math.max(passed, tripped));
      while (pending < passed) {
        pastSince[++pending] = time;
      }
    } else if (!Double.isNaN(flowingSince)) {
      // Only what is passed for the whole of the first delay counts, and not an inrush's sag.
      tripped = pending = Math.min(tripped, passed);
    } else if (flowing) {
      flowingSince = time;
      tripped = pending = passed;
    }
  }

  Capacity result(Safeguard guard) {
    endRun();
    if (furthest < 0) {
      return new Capacity(guard, OptionalDouble.empty(), List.of());
    }
    // What cuts a run at one level cuts it at every stricter one too.
    for (int level = TOP - 1; level >= 0; level--) {
      keep(level, mostAh[level + 1], mostWh[level + 1]);
    }
    int own =
        guard.limit().isPresent() ? (int) Math.round(level(guard.limit().getAsDouble())) : TOP;
    int from = Math.max(0, (Math.min(own - NEAR, furthest) / STEP - STRICTER + 1) * STEP);
    // The furthest level is listed too, where it is all that the log shows of a looser limit.
    boolean justBeyond = furthest > own && furthest / STEP * STEP < own + NEAR;
    List<Capacity.Other> others =
        IntStream.concat(
                IntStream.iterate(from, level -> level <= furthest, level -> level + STEP),
                justBeyond ? IntStream.of(furthest) : IntStream.empty())
            .filter(level -> Math.abs(level - own) >= NEAR)
            .filter(
                level ->
                    level + STEP > Math.min(own, furthest) || mostAh[level] > mostAh[level + STEP])
            .limit(STRICTER + LOOSER)
            .mapToObj(
                level ->
                    new Capacity.Other(
                        volts(level), mostAh[own] - mostAh[level], mostWh[own] - mostWh[level]))
            .toList();
    return new Capacity(guard, OptionalDouble.of(volts(furthest + 1)), others);
  }

  private void endRun() {
    if (first >= 0 && endAh > startAh) {
      furthest = Math.max(furthest, tripped);
      keep(first, endAh - startAh, endWh - startWh);
      for (int level = first + 1; level <= tripped; level++) {
        keep(level, endAh - cutAh[level], endWh - cutWh[level]);
      }
    }
    first = -1;
    flowingSince = Double.NaN;
    pending = tripped;
  }

  private void keep(int level, double ah, double wh) {
    if (ah > mostAh[level]) {
      mostAh[level] = ah;
      mostWh[level] = wh;
    }
  }

  private double level(double volts) {
    return over ? 1000 * volts : TOP - 1000 * volts;
  }

  private double volts(int level) {
    return (over ? level : TOP - level) / 1000.0;
  }
}
