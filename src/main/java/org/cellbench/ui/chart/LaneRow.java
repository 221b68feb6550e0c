package org.cellbench.ui.chart;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.cellbench.service.log.Lane;

/**
 * One row under the panels.
 *
 * @param mask its lanes, as bits of the slice's words
 * @param worded whether it spells out which lanes are on, in place of drawing one as a logic level
 */
record LaneRow(String name, Lane.Kind kind, long mask, boolean worded) {
  /**
   * With too little room, idle balancing goes, the flags share a row, and then so do the faults.
   */
  static List<LaneRow> fit(List<Lane> lanes, int most) {
    Set<Lane.Kind> shared = EnumSet.of(Lane.Kind.MODE, Lane.Kind.BALANCING);
    for (Lane.Kind next : List.of(Lane.Kind.FLAG, Lane.Kind.FAULT)) {
      if (rows(lanes, shared).size() > most) {
        shared.add(next);
      }
    }
    List<LaneRow> rows = rows(lanes, shared);
    // Samples that tell the mode tell of balancing too, so its lane is known to be off.
    List<Lane.Kind> kinds = rows.stream().map(LaneRow::kind).toList();
    if (rows.size() < most
        && kinds.contains(Lane.Kind.MODE)
        && !kinds.contains(Lane.Kind.BALANCING)) {
      rows.add(
          kinds.indexOf(Lane.Kind.MODE) + 1,
          new LaneRow(title(Lane.Kind.BALANCING), Lane.Kind.BALANCING, 0, true));
    }
    return rows;
  }

  private static List<LaneRow> rows(List<Lane> lanes, Set<Lane.Kind> shared) {
    List<LaneRow> rows = new ArrayList<>();
    for (Lane.Kind kind : Lane.Kind.values()) {
      long mask = 0;
      List<LaneRow> single = new ArrayList<>();
      for (int bit = 0; bit < lanes.size(); bit++) {
        if (lanes.get(bit).kind() == kind) {
          mask |= 1L << bit;
          single.add(new LaneRow(lanes.get(bit).name(), kind, 1L << bit, false));
        }
      }
      boolean worded = kind == Lane.Kind.MODE || kind == Lane.Kind.BALANCING;
      if (shared.contains(kind) && single.size() > (worded ? 0 : 1)) {
        rows.add(new LaneRow(title(kind), kind, mask, true));
      } else {
        rows.addAll(single);
      }
    }
    return rows;
  }

  private static String title(Lane.Kind kind) {
    return switch (kind) {
      case FET -> "FETs";
      case MODE -> "Mode";
      case BALANCING -> "Balance";
      case FAULT -> "Faults";
      case FLAG -> "Flags";
    };
  }

  /** The names of its lanes among a word's bits. */
  String names(List<Lane> lanes, long word) {
    return IntStream.range(0, lanes.size())
        .filter(bit -> ((word & mask) >>> bit & 1) != 0)
        .mapToObj(bit -> lanes.get(bit).name())
        .sorted(
            Comparator.comparing((String one) -> kind == Lane.Kind.BALANCING ? one.length() : 0)
                .thenComparing(one -> one))
        .collect(joining(" "));
  }
}
