package org.cellbench.service.log;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.cellbench.chip.DeviceSample;
import org.cellbench.chip.Sample;

/** Turns each sample's states into a word with a bit a lane, and keeps when that word changed. */
final class Lanes {
  private static final int MOST_CHANGES = 8192;

  /** A long chain's balancing must leave bits for the faults. */
  private static final int MOST_BALANCING = 16;

  private static final Lane MORE_BALANCING = new Lane(Lane.Kind.BALANCING, "more");

  private final Map<Lane, Integer> bits = new LinkedHashMap<>();
  private final NavigableMap<Double, Long> changes = new TreeMap<>();
  private int balancingLanes;
  private long word;

  /** In the order of their bits. */
  List<Lane> all() {
    return List.copyOf(bits.keySet());
  }

  /** In a chain, a lane is on while it is on in any device. */
  long add(Sample sample) {
    long now = 0;
    for (int i = 0; i < sample.devices().size(); i++) {
      DeviceSample device = sample.devices().get(i);
      for (Map.Entry<String, Boolean> fet : device.fets().entrySet()) {
        long bit = bit(new Lane(Lane.Kind.FET, fet.getKey()));
        now |= fet.getValue() ? bit : 0;
      }
      now |= device.mode().isEmpty() ? 0 : bit(new Lane(Lane.Kind.MODE, device.mode()));
      for (int cell : device.balancing()) {
        now |= balancing(sample.devices().size() > 1 ? "D" + (i + 1) : Integer.toString(cell));
      }
      for (String fault : device.faults()) {
        now |= bit(new Lane(Lane.Kind.FAULT, fault));
      }
      for (String flag : device.flags()) {
        now |= bit(new Lane(Lane.Kind.FLAG, flag));
      }
    }
    if (now != word || changes.isEmpty()) {
      word = now;
      changes.put(sample.time(), now);
      if (changes.size() > MOST_CHANGES) {
        changes.pollFirstEntry();
      }
    }
    return now;
  }

  /** The word at a time; {@code otherwise} if that is before the changes that are kept. */
  long at(double time, long otherwise) {
    Map.Entry<Double, Long> change = changes.floorEntry(time);
    return change == null ? otherwise : change.getValue();
  }

  List<Lane> named(long some) {
    return bits.entrySet().stream()
        .filter(lane -> (some >>> lane.getValue() & 1) != 0)
        .map(Map.Entry::getKey)
        .toList();
  }

  List<Edge> edges(double from, double to) {
    List<Edge> edges = new ArrayList<>();
    changes
        .subMap(from, true, to, true)
        .forEach(
            (time, after) -> {
              Map.Entry<Double, Long> before = changes.lowerEntry(time);
              List<Lane> on = named(after);
              for (Lane lane : named(before == null ? 0 : before.getValue() ^ after)) {
                edges.add(new Edge(time, lane.change(on.contains(lane))));
              }
            });
    return edges;
  }

  private long balancing(String name) {
    var lane = new Lane(Lane.Kind.BALANCING, name);
    if (!bits.containsKey(lane)) {
      if (balancingLanes == MOST_BALANCING) {
        return bit(MORE_BALANCING);
      }
      balancingLanes++;
    }
    return bit(lane);
  }

  /** 0 for a lane beyond the word's 64. */
  private long bit(Lane lane) {
    Integer bit = bits.get(lane);
    if (bit == null) {
      if (bits.size() == Long.SIZE) {
        return 0;
      }
      bit = bits.size();
      bits.put(lane, bit);
    }
    return 1L << bit;
  }
}
