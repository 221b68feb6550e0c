package org.cellbench.service.log;

import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.cellbench.service.log.Header.Field;

/**
 * Gives a current the sign that a column of steps states, as in a cycler's log whose discharge is
 * positive. Most rows decide, since a discharge step may hold pulses of charge.
 */
final class StepSign {
  private static final Pattern HEADING =
      Pattern.compile("(?:step|work)?(?:status|state|mode|type|name)|md|dir(?:ection)?|工步类型|状态");
  private static final Pattern DISCHARGE =
      Pattern.compile(
          "(?:c[cvpr]+)?(?:out|d|dis|dchg?|dsg|disch(?:g|arge|arging)?)(?:c[cvpr]+)?|.*放电");
  private static final Pattern CHARGE =
      Pattern.compile("(?:c[cvpr]+)?(?:in|c|cha|chrg|chg|charge|charging)(?:c[cvpr]+)?|.*充电");
  private static final double LEAST_AMPS = 0.1;

  private final FileColumn steps;
  private final FileColumn current;
  private final ColumnUnit unit;
  private String lastStep = "";
  private int direction;

  // By how many the rows with the wrong sign outnumber those with the right one.
  private long wrongInDischarge;
  private long wrongInCharge;
  private long turned;
  private long leftWrong;

  private StepSign(FileColumn steps, FileColumn current, ColumnUnit unit) {
    this.steps = steps;
    this.current = current;
    this.unit = unit;
    for (int row = 0; row < steps.texts.size(); row++) {
      count(steps.texts.get(row), unit.toBase(FileColumn.roughly(current.texts.get(row))));
    }
  }

  /** Empty without a column of steps, and where the user has said how to take the sign. */
  static Optional<StepSign> of(Layout layout, Field current) {
    if (layout.own || layout.options.keepsSign() || current.unit().times() < 0) {
      return Optional.empty();
    }
    List<FileColumn> named =
        layout.free(one -> HEADING.matcher(one.joined()).matches() && one.numbers().length == 0);
    return named.stream()
        .filter(one -> one.texts.stream().distinct().anyMatch(text -> directionOf(text) != 0))
        .findFirst()
        .or(() -> named.stream().findFirst())
        .map(one -> new StepSign(one, layout.survey.columns.get(current.index()), current.unit()));
  }

  /** The column of steps, if the rows so far need it. */
  Optional<FileColumn> needed() {
    return Optional.of(steps).filter(any -> wrongInDischarge > 0);
  }

  double signed(List<String> row, double amps) {
    count(steps.index < row.size() ? row.get(steps.index) : "", amps);
    boolean wrong = direction != 0 && (direction < 0 ? wrongInDischarge : wrongInCharge) > 0;
    if (!wrong || amps == 0) {
      return amps;
    } else if (wrongInDischarge <= 0) {
      // A charger can be charging while the load takes more.
      leftWrong++;
      return amps;
    }
    turned++;
    return -amps;
  }

  List<String> notes() {
    String turn = current.option(ColumnRole.CURRENT, unit.negated().text());
    if (leftWrong > 0 && wrongInCharge > 0) {
      return List.of(
          "The current is negative where %s says that the pack charges, and was read as discharge. To turn its sign throughout, add %s."
              .formatted(steps.quoted(), turn));
    }
    return turned == 0
        ? List.of()
        : List.of(
            "The current is positive where the pack discharges, so its sign was taken from %s. To read it as it stands, add %s."
                .formatted(steps.quoted(), steps.option(ColumnRole.IGNORE, "")));
  }

  private void count(String step, double amps) {
    if (!step.equals(lastStep)) {
      lastStep = step;
      direction = directionOf(step);
    }
    if (Math.abs(amps) > LEAST_AMPS) {
      wrongInDischarge += direction < 0 ? (amps > 0 ? 1 : -1) : 0;
      wrongInCharge += direction > 0 ? (amps < 0 ? 1 : -1) : 0;
    }
  }

  private static int directionOf(String step) {
    String word = Heading.joined(step);
    return DISCHARGE.matcher(word).matches() ? -1 : CHARGE.matcher(word).matches() ? 1 : 0;
  }
}
