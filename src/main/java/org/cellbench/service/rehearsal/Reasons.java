package org.cellbench.service.rehearsal;

import static java.util.stream.Collectors.joining;

import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.cellbench.chip.Chip;
import org.cellbench.chip.Explanation;
import org.cellbench.chip.Reading;
import org.cellbench.chip.Readout;
import org.cellbench.chip.Safeguard;
import org.cellbench.chip.Safeguard.Watched;
import org.cellbench.register.Context;
import org.cellbench.register.Field;
import org.cellbench.service.monitoring.FlagEvent;
import org.cellbench.units.Numbers;
import org.cellbench.virtual.Pack;

/** Says why a flag or a FET is as it is at the end of a step: the reading, and the setting. */
final class Reasons {
  /** With every cell under this, the chip does not run, and so no flag can set. */
  private static final double FLAT_VOLTS = 0.5;

  private final Chip chip;
  private final Readout now;
  private final Context settings;
  private final Pack pack;
  private final List<FlagEvent> events;
  private final List<Safeguard> guards;
  private final List<Explanation.Topic> topics;

  Reasons(Chip chip, Readout now, Pack pack, List<FlagEvent> events) {
    this.chip = chip;
    this.now = now;
    this.pack = pack;
    this.events = events;
    settings = now.context(0);
    guards = chip.safeguards(settings);
    topics = chip.explain(now, Optional.empty(), List.of()).topics();
  }

  String of(Field flag) {
    boolean set = now.first().isSet(flag);
    Optional<Safeguard> guard = guardOf(flag.name());
    if (guard.isPresent()) {
      return set
          ? sentences(Stream.concat(Stream.of(trip(guard.get())), holding(flag.name())))
          : whyClear(guard.get());
    }
    if (guards.stream().anyMatch(one -> one.opens().contains(flag.name()))) {
      return set ? whyOn(flag.name()) : whyOff(flag.name());
    }
    Stream<String> trips =
        guards.stream().filter(one -> set && now.first().isSet(one.flag())).map(this::trip);
    return sentences(
        Stream.concat(
            Stream.of(
                "%s means: %s".formatted(flag.name(), withValues(flag.description())), packState()),
            trips));
  }

  /** "A cell is above EOC." becomes "A cell is above EOC (4.149 V)." */
  private String withValues(String sentence) {
    return Pattern.compile("\\b[A-Z_]{2,}\\b")
        .matcher(sentence)
        .replaceAll(
            name ->
                chip.map()
                    .named(name.group())
                    .filter(field -> field.role() == Field.Role.SETTING)
                    .map(field -> field.cite(settings))
                    .orElse(name.group()));
  }

  private String whyClear(Safeguard guard) {
    if (guard.watched() == Watched.WIRES) {
      return "No wire test has found a break. %s %s"
          .formatted(
              packState(),
              sentences(
                  guards.stream()
                      .filter(one -> one.watched() == Watched.SPREAD)
                      .map(one -> "A test starts at a spread of " + limit(one) + ".")));
    }
    if (reading(Watched.HIGHEST_CELL) < FLAT_VOLTS && !whyOff("DFET").isEmpty()) {
      return whyOff("DFET");
    }
    boolean cutOff =
        pack.amps() == 0
            && ((guard.watched() == Watched.CHARGE && pack.chargerAmps() > pack.loadAmps())
                || (guard.watched() == Watched.DISCHARGE && pack.loadAmps() > pack.chargerAmps()));
    return comparison(guard) + (cutOff ? " " + whyOff(guard.opens().get(0)) : "");
  }

  private String whyOff(String fet) {
    return sentences(
        topics.stream()
            .filter(topic -> topic.subject().equals(fet))
            .flatMap(topic -> topic.causes().stream())
            .flatMap(
                cause ->
                    Stream.concat(
                        guardOf(cause.flag()).map(this::trip).stream(),
                        Stream.of(cause.reason()))));
  }

  /** Quotes the limits that are passed, or else the nearest for each kind of reading. */
  private String whyOn(String fet) {
    List<Safeguard> opening =
        guards.stream()
            .filter(guard -> guard.opens().contains(fet) && guard.watched() != Watched.WIRES)
            .toList();
    List<Safeguard> passed = opening.stream().filter(guard -> margin(guard) < 0).toList();
    Map<String, Safeguard> nearest = new LinkedHashMap<>();
    opening.stream()
        .filter(guard -> guard.watched() != Watched.SPREAD)
        .forEach(
            guard ->
                nearest.merge(
                    guard.watched().unit(), guard, (a, b) -> margin(b) < margin(a) ? b : a));
    return "Nothing holds it off. "
        + sentences((passed.isEmpty() ? nearest.values() : passed).stream().map(this::comparison));
  }

  /** "DOCF set at 320 ms, after DOCT (320 ms). The current was 45 A. ..." */
  private String trip(Safeguard guard) {
    String name = guard.flag().name();
    return events.stream()
        .filter(event -> event.flag().equals(name) && event.set())
        .reduce((earlier, later) -> later)
        .map(
            event ->
                "%s set at %s%s. %s"
                    .formatted(
                        name,
                        Numbers.seconds(event.time()),
                        guard.delay().map(one -> ", after " + cite(one)).orElse(""),
                        event.evidence()))
        .orElseGet(() -> chip.evidence(guard.flag(), now, 0));
  }

  private Stream<String> holding(String flag) {
    return topics.stream()
        .flatMap(topic -> topic.causes().stream())
        .filter(cause -> cause.flag().equals(flag))
        .map(Explanation.Cause::reason)
        .limit(1);
  }

  private String comparison(Safeguard guard) {
    Watched watched = guard.watched();
    String reading = "T" + watched.noun().substring(1) + " is " + watched.text(reading(watched));
    if (guard.limit().isEmpty()) {
      return reading + ", and " + limit(guard) + " cannot act.";
    }
    if (margin(guard) >= 0) {
      return reading + ", inside " + limit(guard) + ".";
    }
    return "%s, past %s; %s."
        .formatted(
            reading,
            limit(guard),
            now.first().isSet(guard.flag())
                ? guard.flag().name() + " is set, but the current flows the other way"
                : guard
                    .delay()
                    .map(delay -> "a trip takes " + cite(delay))
                    .orElse("a trip takes a few scans"));
  }

  private String limit(Safeguard guard) {
    return guard.setting().cite(settings);
  }

  private String cite(Safeguard.Delay delay) {
    return delay.setting().cite(settings);
  }

  private double margin(Safeguard guard) {
    return guard.limit().isEmpty()
        ? Double.POSITIVE_INFINITY
        : guard.watched().margin(guard.limit().getAsDouble(), reading(guard.watched()));
  }

  private double reading(Watched watched) {
    DoubleSummaryStatistics cells = now.sample().cellStatistics();
    return switch (watched) {
      case HIGHEST_CELL -> cells.getMax();
      case LOWEST_CELL -> cells.getMin();
      case SPREAD, WIRES -> cells.getMax() - cells.getMin();
      case CHARGE -> Math.max(0, pack.amps());
      case DISCHARGE -> Math.max(0, -pack.amps());
      case HOTTEST, COLDEST, DIE -> pack.celsius();
    };
  }

  private String packState() {
    return "The cells are at %s, the current is %s and the temperature %s."
        .formatted(
            Reading.span(now.sample().cells(), 3, "V"),
            Watched.CHARGE.text(pack.amps()),
            Watched.HOTTEST.text(pack.celsius()));
  }

  private Optional<Safeguard> guardOf(String flag) {
    return guards.stream().filter(guard -> guard.flag().name().equals(flag)).findFirst();
  }

  private static String sentences(Stream<String> parts) {
    return parts.filter(part -> !part.isEmpty()).distinct().collect(joining(" "));
  }
}
