package org.cellbench.service.log;

import static java.util.Objects.requireNonNull;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;

/** Adds up buckets, which must come in time order, to a {@link Stretch}. */
final class StretchSums {
  private final Map<Channel, Integer> channels;
  private final Map<Channel, Sums> sums = new LinkedHashMap<>();
  private double from = Double.NaN;
  private double to;
  private Flow flowBefore = Flow.NONE;
  private Flow flowAfter = Flow.NONE;

  /** {@code channels} gives each one's place in a level. */
  StretchSums(Map<Channel, Integer> channels) {
    this.channels = channels;
    channels.keySet().forEach(channel -> sums.put(channel, new Sums()));
  }

  void add(HistoryLevel level, long bucket) {
    boolean first = Double.isNaN(from);
    if (first) {
      from = level.first(bucket);
      flowBefore = level.flowAtFirst(bucket);
    }
    to = level.last(bucket);
    flowAfter = level.flowAtLast(bucket);
    int slot = HistoryLevel.slot(bucket);
    sums.forEach(
        (channel, sum) -> sum.add(level.trace(requireNonNull(channels.get(channel))), slot, first));
  }

  Optional<Stretch> result() {
    Map<Channel, Stretch.Figures> figures = new LinkedHashMap<>();
    sums.forEach(
        (channel, sum) -> {
          if (sum.count > 0) {
            figures.put(channel, sum.figures());
          }
        });
    return Double.isNaN(from)
        ? Optional.empty()
        : Optional.of(new Stretch(from, to, figures, flowAfter.since(flowBefore)));
  }

  private static final class Sums {
    long count;
    double first;
    double last;
    double least = Double.POSITIVE_INFINITY;
    double most = Double.NEGATIVE_INFINITY;
    double mean;
    double squares;

    void add(Trace trace, int slot, boolean isFirst) {
      last = trace.mean(slot).value();
      first = isFirst ? last : first;
      int more = trace.count(slot);
      if (more > 0) {
        least = Math.min(least, trace.extremes().low(slot).value());
        most = Math.max(most, trace.extremes().high(slot).value());
        double step = last - mean;
        squares += trace.squares(slot) + step * step * count * more / (count + more);
        count += more;
        mean += step * more / count;
      }
    }

    Stretch.Figures figures() {
      return new Stretch.Figures(
          count, last - first, least, most, mean, Math.sqrt(squares / count));
    }
  }
}
