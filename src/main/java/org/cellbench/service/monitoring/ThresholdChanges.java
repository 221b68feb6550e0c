package org.cellbench.service.monitoring;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.cellbench.chip.Chip;
import org.cellbench.chip.Ladder;
import org.cellbench.chip.Readout;
import org.cellbench.register.Context;
import org.cellbench.register.Field;

/** The chip's registers at each change of a threshold, whoever made it. The latest 200 are kept. */
public final class ThresholdChanges {
  private static final int MOST = 200;

  private final NavigableMap<Double, Readout> changes = new TreeMap<>();

  /** Oldest first, by the time of the first sample that shows the change. */
  public NavigableMap<Double, Readout> all() {
    return Collections.unmodifiableNavigableMap(changes);
  }

  public void clear() {
    changes.clear();
  }

  /** Returns the names of the thresholds that have new codes. */
  public List<String> add(Snapshot snapshot) {
    Readout now = snapshot.readout();
    Map.Entry<Double, Readout> last = changes.lastEntry();
    Readout before = last == null ? now : last.getValue();
    int devices = Math.min(now.devices().size(), before.devices().size());
    List<Field> thresholds =
        snapshot.chip().ladders().stream()
            .flatMap(ladder -> ladder.rungs().stream())
            .map(Ladder.Rung::field)
            .toList();
    List<String> changed =
        thresholds.stream()
            .filter(
                field ->
                    IntStream.range(0, devices)
                        .anyMatch(
                            i ->
                                now.devices().get(i).get(field)
                                    != before.devices().get(i).get(field)))
            .map(Field::name)
            .toList();
    if (last == null
        || !changed.isEmpty()
        || now.devices().size() > devices
        || !now.board().equals(before.board())
        || (devices > 0
            && rescaled(snapshot.chip(), thresholds, before.context(0), now.context(0)))) {
      changes.put(snapshot.sample().time(), now);
      if (changes.size() > MOST) {
        changes.pollFirstEntry();
      }
    }
    return changed;
  }

  /**
   * Another setting, such as a gain, can give the same codes new values. Some limits and all delays
   * are on no ladder, and a supervisor's come and go with it.
   */
  private static boolean rescaled(Chip chip, List<Field> thresholds, Context before, Context now) {
    return thresholds.stream().anyMatch(field -> !field.value(before).equals(field.value(now)))
        || !chip.supervisedLevels(before).equals(chip.supervisedLevels(now))
        || !chip.safeguards(before).equals(chip.safeguards(now));
  }
}
