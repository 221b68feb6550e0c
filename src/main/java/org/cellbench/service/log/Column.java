package org.cellbench.service.log;

import java.util.Comparator;
import java.util.Locale;

/**
 * What one column of a log holds.
 *
 * @param device the chip, counted from 1; 0 for what belongs to the whole pack
 * @param cell the cell on that chip, counted from 1; 0 in other columns
 * @param label the sensor or FET, in upper case; empty in other columns
 */
record Column(Kind kind, int device, int cell, String label) {
  /** The pattern gives the header name; columns are written in the order of their sections. */
  enum Kind {
    TIME("time_s", 0),
    CURRENT("current_A", 1),
    CELL("cell%s_V", 2),
    TEMPERATURE("%s_C", 3),
    PACK("pack_V", 4),
    FET("%s_on", 5),
    MODE("mode", 6),
    FAULTS("faults", 6),
    FLAGS("flags", 6),
    BALANCING("balancing", 6),
    MISSING("missing", 7),
    /** Only ever read: the day that goes with a time of day. */
    DATE("date", 8);

    private final String pattern;
    private final int section;

    Kind(String pattern, int section) {
      this.pattern = pattern;
      this.section = section;
    }

    boolean numeric() {
      return section <= PACK.section;
    }
  }

  static final Column TIME = of(Kind.TIME, 0);
  static final Column DATE = of(Kind.DATE, 0);
  static final Column CURRENT = of(Kind.CURRENT, 0);
  static final Column PACK = of(Kind.PACK, 0);
  static final Column MISSING = of(Kind.MISSING, 0);

  /** In the missing column: this cell or sensor was not part of the pack at the time. */
  static final String UNUSED = "unused";

  /** For a stable sort, which leaves sensors and FETs in the order that the chip gave. */
  static final Comparator<Column> FILE_ORDER =
      Comparator.<Column>comparingInt(column -> column.kind.section)
          .thenComparingInt(Column::device)
          .thenComparingInt(Column::cell);

  static Column of(Kind kind, int device) {
    return new Column(kind, device, 0, "");
  }

  static Column ofCell(int device, int cell) {
    return new Column(Kind.CELL, device, cell, "");
  }

  static Column labelled(Kind kind, int device, String label) {
    return new Column(kind, device, 0, label.toUpperCase(Locale.ROOT));
  }

  String name() {
    String part =
        kind == Kind.CELL
            ? Integer.toString(cell)
            : label.toLowerCase(Locale.ROOT).replace(' ', '_');
    return (device > 1 ? "d" + device + "_" : "") + kind.pattern.replace("%s", part);
  }
}
