package org.cellbench.service.margins;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.cellbench.chip.Chip;
import org.cellbench.register.Context;
import org.cellbench.service.log.Bucket;
import org.cellbench.service.log.Channel;
import org.cellbench.service.log.History;
import org.cellbench.units.Numbers;

/** Takes the margins of a stretch of a history, whose older samples are merged. */
final class StretchFollower {
  private final History history;
  private final Chip chip;
  private final NavigableMap<Double, Optional<Context>> settings;
  private final List<Channel> channels;
  private final Set<Channel> sensors = new HashSet<>();
  private final Tally tally = new Tally();
  private final Glimpse glimpse = new Glimpse();
  private final Set<String> unmeasured = new LinkedHashSet<>();
  private double nextChange = Double.NEGATIVE_INFINITY;
  private double widest;

  StretchFollower(History history, Chip chip, NavigableMap<Double, Optional<Context>> settings) {
    this.history = history;
    this.chip = chip;
    this.settings = settings;
    channels = history.channels();
    boolean named = channels.stream().anyMatch(channel -> channel.name().equals("XT1"));
    channels.stream()
        .filter(one -> named ? Glimpse.isThermistor(one.name()) : one.isOnThePack())
        .forEach(sensors::add);
  }

  Optional<Margins> follow(double from, double to) {
    history.forEachBucket(from, to, this::add);
    List<String> unused =
        channels.stream()
            .filter(one -> one.kind() == Channel.Kind.TEMPERATURE && !sensors.contains(one))
            .map(Channel::name)
            .filter(name -> !name.equals(Glimpse.DIE))
            .toList();
    List<String> notes = new ArrayList<>(Glimpse.caveats(unmeasured, unused));
    if (widest > 0) {
      notes.add(
          "Samples this old are merged, so a time may be up to %s early, and the capacities are rough."
              .formatted(Numbers.seconds(widest)));
    }
    return tally.result(widest == 0, notes);
  }

  private void add(Bucket bucket) {
    if (bucket.first() >= nextChange) {
      Optional<Context> held =
          Optional.ofNullable(settings.floorEntry(bucket.first())).flatMap(Map.Entry::getValue);
      tally.use(held.map(chip::safeguards).orElse(List.of()));
      nextChange =
          Objects.requireNonNullElse(settings.higherKey(bucket.first()), Double.POSITIVE_INFINITY);
    }
    widest = Math.max(widest, bucket.last() - bucket.first());
    glimpse.begin(bucket.first(), bucket.flow(), bucket.afterPause());
    for (int i = 0; i < channels.size(); i++) {
      Channel channel = channels.get(i);
      double low = Glimpse.valueOf(bucket.low(i), channel.name(), unmeasured);
      double high = bucket.high(i).value();
      switch (channel.kind()) {
        case CELL -> include(glimpse.cells, low, high, channel);
        case SPREAD -> glimpse.spread = high / 1000;
        case CURRENT -> glimpse.current(low, high);
        case TEMPERATURE -> {
          if (channel.name().equals(Glimpse.DIE)) {
            glimpse.die = high;
          } else if (sensors.contains(channel)) {
            include(glimpse.sensors, low, high, channel);
          }
        }
        case PACK -> {}
      }
    }
    tally.add(glimpse);
  }

  private static void include(Glimpse.Span span, double low, double high, Channel channel) {
    span.include(low, channel.name());
    span.include(high, channel.name());
  }
}
