package org.cellbench.service.balancing;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.cellbench.chip.Balancer;
import org.cellbench.chip.DeviceSample;
import org.cellbench.chip.Devices;
import org.cellbench.chip.Reading;
import org.cellbench.chip.Sample;
import org.cellbench.units.Dimension;
import org.cellbench.units.InputException;
import org.cellbench.units.Parameter;
import org.cellbench.units.Quantity;

/** The cells to balance, from typed text or from their voltages. */
public final class CellPicks {
  private static final Pattern PICK = Pattern.compile("(?:([^:=]*):)?([^:=]*)(?:=(.*))?");
  private static final Pattern RANGE = Pattern.compile("(\\d{1,4})(?: *[-–] *(\\d{1,4}))?");

  private static final Pattern BETWEEN_WORDS = Pattern.compile(",?\\s++(?=[^\\s:=]++:)");

  private CellPicks() {}

  /**
   * Reads words such as {@code 2:1,3-5}, {@code all:7} and {@code 3:4=2%}: devices, cells, amount.
   * The devices may be left out where there is only one.
   */
  public static List<Balancer.Pick> parse(List<String> words, Balancer.Offer offer, Sample now)
      throws InputException {
    return parse(words, offer, OptionalDouble.empty(), now);
  }

  /** Reads such words from one line. {@code usual} is the amount of those that state none. */
  public static List<Balancer.Pick> parseLine(
      String line, Balancer.Offer offer, OptionalDouble usual, Sample now) throws InputException {
    return parse(
        line.isBlank() ? List.of() : List.of(BETWEEN_WORDS.split(line.strip(), -1)),
        offer,
        usual,
        now);
  }

  /** A line that {@link #parseLine} reads. An amount that is not a number is left out. */
  public static String text(List<Balancer.Pick> picks, Balancer.Offer offer) {
    Map<List<String>, List<Integer>> words = new LinkedHashMap<>();
    picks.stream()
        .sorted(
            Comparator.comparingInt(Balancer.Pick::device).thenComparingInt(Balancer.Pick::cell))
        .forEach(
            pick -> {
              String amount =
                  offer
                      .amount()
                      .filter(unused -> !Double.isNaN(pick.amount()))
                      .map(parameter -> "=" + parameter.text(pick.amount()).replace(" ", ""))
                      .orElse("");
              words
                  .computeIfAbsent(
                      List.of(pick.device() + 1 + ":", amount), unused -> new ArrayList<>())
                  .add(pick.cell());
            });
    return words.entrySet().stream()
        .map(
            word ->
                word.getKey().get(0)
                    + Devices.ranges(word.getValue()).replace(" ", "")
                    + word.getKey().get(1))
        .collect(joining(" "));
  }

  private static List<Balancer.Pick> parse(
      List<String> words, Balancer.Offer offer, OptionalDouble usual, Sample now)
      throws InputException {
    List<Balancer.Pick> picks = new ArrayList<>();
    for (String word : words) {
      try {
        picks.addAll(parseOne(word, offer, usual, now.devices()));
      } catch (InputException e) {
        throw e.at("\"%.40s\"".formatted(word));
      }
    }
    return picks;
  }

  private static List<Balancer.Pick> parseOne(
      String word, Balancer.Offer offer, OptionalDouble usual, List<DeviceSample> devices)
      throws InputException {
    Matcher parts = PICK.matcher(word);
    if (!parts.matches() || (parts.group(1) == null && devices.size() > 1)) {
      throw new InputException("write DEVICES:CELLS, such as 2:1,3-5 or 2:all.");
    }
    double amount =
        parts.group(3) == null && usual.isPresent()
            ? usual.getAsDouble()
            : amount(offer, Optional.ofNullable(parts.group(3)));
    List<Balancer.Pick> picks = new ArrayList<>();
    String which = Objects.requireNonNullElse(parts.group(1), "1");
    for (int device : numbers(which, "device", devices.size())) {
      for (int cell : numbers(parts.group(2), "cell", devices.get(device - 1).cells().size())) {
        picks.add(new Balancer.Pick(device - 1, cell, amount));
      }
    }
    return picks;
  }

  private static double amount(Balancer.Offer offer, Optional<String> typed) throws InputException {
    if (offer.amount().isEmpty()) {
      if (typed.isPresent()) {
        throw new InputException("this mode takes no amount. Leave out the = and what follows.");
      }
      return 0;
    }
    Parameter amount = offer.amount().get();
    return amount.parse(
        typed.orElseThrow(
            () ->
                new InputException(
                    "add =AMOUNT (%s, %s).".formatted(amount.title(), amount.range()))));
  }

  private static Set<Integer> numbers(String text, String noun, int last) throws InputException {
    Set<Integer> numbers = new TreeSet<>();
    String plain = text.strip().equalsIgnoreCase("all") ? "1-" + last : text;
    for (String part : plain.split(",", -1)) {
      Matcher range = RANGE.matcher(part.strip());
      int from = range.matches() ? Integer.parseInt(range.group(1)) : 0;
      int to = from > 0 && range.group(2) != null ? Integer.parseInt(range.group(2)) : from;
      if (from < 1 || to < from || to > last) {
        throw new InputException(
            "there is no %s \"%.20s\". Give numbers from 1 to %s, or all."
                .formatted(noun, part.strip(), last));
      }
      IntStream.rangeClosed(from, to).forEach(numbers::add);
    }
    return numbers;
  }

  /** The cells that stand more than this typed voltage above the pack's lowest. */
  public static List<Balancer.Pick> above(String margin, Sample now) throws InputException {
    double volts = Quantity.parse(margin, "20mV", Dimension.VOLTAGE).value();
    if (volts < 0) {
      throw new InputException("the margin cannot be negative. Write it like \"20mV\".");
    }
    double threshold = now.cellStatistics().getMin() + volts;
    List<Balancer.Pick> picks = new ArrayList<>();
    for (int device = 0; device < now.devices().size(); device++) {
      List<Reading> cells = now.devices().get(device).cells();
      for (int cell = 1; cell <= cells.size(); cell++) {
        if (cells.get(cell - 1).good() && cells.get(cell - 1).value() > threshold) {
          picks.add(new Balancer.Pick(device, cell, 0));
        }
      }
    }
    return picks;
  }

  /** "Device 2, cell 7". */
  static String title(Balancer.Pick pick) {
    return "Device " + (pick.device() + 1) + ", cell " + pick.cell();
  }
}
