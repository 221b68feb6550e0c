package org.cellbench.service.rehearsal;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.cellbench.chip.Reading;
import org.cellbench.chip.Sample;
import org.cellbench.service.log.CurrentSign;
import org.cellbench.service.log.LogReader;
import org.cellbench.units.InputException;
import org.cellbench.units.Numbers;
import org.cellbench.virtual.Conditions;
import org.cellbench.virtual.RehearsalChip;
import org.cellbench.virtual.RehearsalChip.Input;
import org.jspecify.annotations.Nullable;

/** Feeds a log's rows to the chips. Each row's readings hold until the next row. */
final class Replay implements LogReader.Sink {
  /** Every scan in a gap is computed, so a wrong time must not start years of them. */
  private static final double LONGEST_GAP_SECONDS = 31 * 86_400;

  /** Rows further apart than this miss what most delays would catch. */
  private static final double COARSE_SECONDS = 1.5;

  private final List<ScenarioPerformer> performers;
  private final boolean invertCurrent;
  private final HeldReadings held;
  private final CurrentSign sign = new CurrentSign();
  private @Nullable Sample previous;
  private long rowsBeforeStart;
  private long rows;
  private long rowsOfNoLength;
  private double longestStep;

  Replay(List<ScenarioPerformer> performers, boolean invertCurrent) {
    this.performers = performers;
    this.invertCurrent = invertCurrent;
    held = new HeldReadings(performers.get(0).cells());
  }

  @Override
  public void accept(Sample row) throws InputException {
    Sample sample =
        invertCurrent && row.current().good()
            ? new Sample(row.time(), row.pack(), Reading.of(-row.current().value()), row.devices())
            : row;
    Optional<Conditions> conditions = held.update(sample);
    if (conditions.isEmpty()) {
      rowsBeforeStart++;
      return;
    }
    Sample before = previous;
    if (before != null && sample.time() - before.time() > LONGEST_GAP_SECONDS) {
      throw new InputException(
          "the time jumps ahead by over 31 days. Check its unit, or split the log here.");
    }
    for (ScenarioPerformer performer : performers) {
      if (before == null) {
        performer.startAt(sample.time());
        performer.chip().impose(conditions.get());
        performer.chip().settle();
        performer.chart(sample);
        performer.runTo(sample.time(), () -> sample);
      } else {
        performer.runTo(sample.time(), () -> before);
        performer.chip().impose(conditions.get());
        performer.chart(sample);
      }
    }
    longestStep = Math.max(longestStep, before == null ? 0 : sample.time() - before.time());
    rows++;
    rowsOfNoLength += before != null && sample.time() == before.time() ? 1 : 0;
    sign.add(sample);
    previous = sample;
  }

  @Override
  public boolean turnsSign() {
    return invertCurrent;
  }

  /** The chip's protections that had no reading to act on. */
  List<Untried> untried(RehearsalChip chip) {
    Map<Input, String> lacking = held.lacking();
    if (sign.looksInverted()) {
      lacking.put(Input.CURRENT, "the current's sign looks wrong");
    }
    return lacking.entrySet().stream()
        .map(lack -> new Untried(chip.watching(lack.getKey()), lack.getValue()))
        .toList();
  }

  /** Returns sentences on what the log lacked. */
  List<String> finish() throws InputException {
    if (previous == null) {
      throw new InputException(
          "some cell has no reading in any row. Choose a log that measured every cell.");
    }
    List<String> notes = new ArrayList<>(held.notes());
    if (rowsBeforeStart > 0) {
      notes.add(
          "The run starts once every cell has a reading, after %s."
              .formatted(Numbers.count(rowsBeforeStart, "row")));
    }
    if (longestStep > COARSE_SECONDS) {
      notes.add(
          "Rows are up to %s s apart. Each holds until the next, and a briefer peak cannot show."
              .formatted(Numbers.significant(longestStep, 3)));
    }
    // A cycler repeats its time once at each step, which hides nothing.
    if (3 * rowsOfNoLength > rows) {
      notes.add(
          "%s of %s rows have the same time as the next, and so last no time: a trip in them cannot show. Log a finer time."
              .formatted(rowsOfNoLength, rows));
    }
    if (invertCurrent && sign.looksInverted()) {
      notes.add(CurrentSign.LOOKS_WRONG + " Run it again with the current as it is in the log.");
    }
    return notes;
  }
}
