package org.cellbench.service.log;

import org.cellbench.chip.Sample;
import org.cellbench.units.InputException;
import org.jspecify.annotations.Nullable;

/**
 * Hands on samples in the order of time, one row late. A single row whose time is torn shows by its
 * neighbours and is left out; a clock that really goes back stops the reading.
 */
final class TimeOrder {
  private record Line(long number, Sample sample) {
    double time() {
      return sample.time();
    }
  }

  private final LogReader.Sink sink;
  private final LeftOut leftOut;
  private double handedOn = Double.POSITIVE_INFINITY;
  private @Nullable Line held;
  private @Nullable Line early;
  private String mend = "";

  TimeOrder(LogReader.Sink sink, LeftOut leftOut) {
    this.sink = sink;
    this.leftOut = leftOut;
  }

  /** What to add to the refusal of a clock that goes back. */
  void mendWith(String sentence) {
    mend = sentence;
  }

  void add(long number, Sample sample) throws InputException {
    var next = new Line(number, sample);
    if (held != null && early != null) {
      boolean earlyIsTorn = next.time() > held.time();
      if (!earlyIsTorn && !(early.time() > handedOn && next.time() >= early.time())) {
        throw goesBack(held, early);
      }
      leftOut.row((earlyIsTorn ? early : held).number, "its time does not fit the rows around it.");
      held = earlyIsTorn ? held : early;
      early = null;
    }
    if (held != null && next.time() < held.time()) {
      early = next;
    } else {
      handOn();
      held = next;
    }
  }

  void finish() throws InputException {
    if (held != null && early != null) {
      if (Double.isInfinite(handedOn)) {
        throw goesBack(held, early);
      }
      leftOut.row(
          early.number,
          "its time is before that of the row above, as that of a row of averages is.");
    }
    handOn();
  }

  private void handOn() throws InputException {
    if (held == null) {
      return;
    }
    handedOn = held.time();
    leftOut.good();
    try {
      sink.accept(held.sample);
    } catch (InputException e) {
      throw e.at("line " + held.number);
    }
  }

  private InputException goesBack(Line from, Line to) {
    return new InputException(
        "line %s: the time goes back from %s s to %s s. Sort the rows by time, and keep one recording in a file.%s"
            .formatted(to.number, from.time(), to.time(), mend));
  }
}
