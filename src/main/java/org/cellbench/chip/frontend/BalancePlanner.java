package org.cellbench.chip.frontend;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.cellbench.chip.HeatLimit;
import org.cellbench.chip.Reading;
import org.cellbench.chip.Readout;
import org.cellbench.units.Board;

/** Chooses the cells to bleed (application note, section 8.5). Cells count from 0 here. */
final class BalancePlanner {
  private List<Integer> chosen = List.of();
  private double phaseEnds = Double.NEGATIVE_INFINITY;

  /** A choice is kept for the on time, and the next is made after the off time. */
  List<Integer> plan(Readout now, boolean allowed, double seconds) {
    Board board = now.board();
    if (!allowed || temperatureObstacle(now).isPresent()) {
      chosen = List.of();
      phaseEnds = seconds;
    } else if (seconds >= phaseEnds) {
      chosen =
          chosen.isEmpty()
              ? choose(now.sample().cells().stream().map(Reading::value).toList(), board)
              : List.of();
      phaseEnds =
          seconds + board.valueOrUsual(chosen.isEmpty() ? HostValues.OFF_TIME : HostValues.ON_TIME);
    }
    return chosen;
  }

  /** The highest first. */
  static List<Integer> choose(List<Double> volts, Board board) {
    double above = Collections.min(volts) + board.valueOrUsual(HostValues.DELTA);
    double from = board.value(HostValues.FROM).orElse(board.value(HostValues.UVR).orElse(0));
    double to = board.valueOrUsual(HostValues.TO);
    return IntStream.range(0, volts.size())
        .boxed()
        .filter(cell -> volts.get(cell) > above && volts.get(cell) >= from && volts.get(cell) <= to)
        .sorted(Comparator.<Integer, Double>comparing(volts::get).reversed())
        .limit((long) board.valueOrUsual(HostValues.AT_ONCE))
        .toList();
  }

  static HeatLimit heatLimit(Board board) {
    return new HeatLimit(board.valueOrUsual(HostValues.HOTTEST), HeatLimit.USUAL.die());
  }

  static Optional<String> temperatureObstacle(Readout now) {
    Reading celsius =
        now.sample()
            .devices()
            .get(0)
            .temperatures()
            .getOrDefault(AnalogScan.THERMISTOR, Reading.none(Reading.Quality.ABSENT));
    double coldest = now.board().valueOrUsual(HostValues.COLDEST);
    double hottest = now.board().valueOrUsual(HostValues.HOTTEST);
    return celsius.value() >= coldest && celsius.value() <= hottest
        ? heatLimit(now.board()).passedBy(now.sample().devices().get(0))
        : Optional.of(
            "The thermistor reads %s, and the supervisor balances only from %s to %s."
                .formatted(
                    celsius.text(1, "°C"),
                    HostValues.COLDEST.text(coldest),
                    HostValues.HOTTEST.text(hottest)));
  }
}
