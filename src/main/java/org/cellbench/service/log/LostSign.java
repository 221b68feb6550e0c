package org.cellbench.service.log;

import java.util.List;
import java.util.Optional;
import org.cellbench.units.InputException;
import org.cellbench.units.Numbers;

/** Notices a current that was printed without its sign: 65336 for -200, or 653.36 for -2.00. */
final class LostSign {
  /** One way to print a register: its range in counts, and how many of those make a 1. */
  private static final class Print {
    final double range;
    final double counts;
    boolean ruledOut;
    boolean passedMiddle;
    boolean leapt;
    double highest;

    Print(double range, double counts) {
      this.range = range;
      this.counts = counts;
    }

    void add(double printed, double last) {
      double count = Math.rint(printed * counts);
      ruledOut |= count >= range || Math.abs(count - printed * counts) > 1e-3;
      passedMiddle |= Math.abs(count / range - 0.5) < 0.02;
      leapt |= Math.abs(count - last * counts) > NEAR_THE_TOP * range;
      // A round number is a set point.
      if (count > range / 2
          && count > highest
          && (count % (counts == 1000 ? 10 : 500) != 0 || count > 0.995 * range)) {
        highest = count;
      }
    }

    /** A true current passes through the middle of the range on its way to the top. */
    boolean fits() {
      return !ruledOut && highest > 0 && (leapt || !passedMiddle);
    }
  }

  private static final double NEAR_THE_TOP = 0.92;

  /** Under the middle of every range, where most rows are and nothing is learned. */
  private static final double SMALL = 30;

  private final List<Print> prints =
      List.of(
          new Print(0x1p16, 1),
          new Print(0x1p16, 10),
          new Print(0x1p16, 100),
          new Print(0x1p16, 1000),
          new Print(0x1p32, 1));
  private final FileColumn column;
  private final ColumnUnit unit;
  private final double ampsOfOne;
  private double last = Double.NaN;
  private boolean hasSign;

  LostSign(FileColumn column, ColumnUnit unit) {
    this.column = column;
    this.unit = unit;
    ampsOfOne = unit.toBase(1);
  }

  void add(double amps) {
    double printed = amps / ampsOfOne;
    hasSign |= printed < 0;
    if (!hasSign && (printed > SMALL || last > SMALL)) {
      for (Print print : prints) {
        print.add(printed, last);
      }
    }
    last = printed;
  }

  /**
   * A note if it may be so, and a refusal if it is likely.
   *
   * @param sign what the cells say of the current as it stands
   * @param turned whether the user has said that discharge is positive
   */
  Optional<String> judge(CurrentSign sign, boolean turned) throws InputException {
    Print print = prints.stream().filter(Print::fits).findFirst().orElse(null);
    if (hasSign || print == null) {
      return Optional.empty();
    }
    ColumnUnit signed = unit.wrapping(print.range / print.counts);
    ColumnUnit unsigned = unit.wrapping(Double.POSITIVE_INFINITY);
    double printed = print.highest / print.counts;
    String question =
        "%s is never negative, and its %s A may be %s A printed without a sign. If so, give it the unit \"%s\"; if it is right as it stands, \"%s\". That is %s or %s."
            .formatted(
                column.quoted(),
                amps(unit.toBase(printed)),
                amps(signed.toBase(printed)),
                signed.text(),
                unsigned.text(),
                column.option(ColumnRole.CURRENT, signed.text()),
                column.option(ColumnRole.CURRENT, unsigned.text()));
    // Tens of amperes with three decimals are what any cycler writes.
    boolean ordinary = print.counts == 1000;
    if (print.highest > NEAR_THE_TOP * print.range || !(ordinary || turned || sign.looksRight())) {
      throw new InputException(question);
    }
    return Optional.of(question).filter(any -> !ordinary || (sign.looksInverted() && !turned));
  }

  private static String amps(double amps) {
    return Numbers.significant(amps, 5);
  }
}
