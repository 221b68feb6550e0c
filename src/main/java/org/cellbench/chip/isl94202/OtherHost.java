package org.cellbench.chip.isl94202;

import static java.util.stream.Collectors.joining;
import static org.cellbench.chip.isl94202.StatusRegisters.EEEN;
import static org.cellbench.chip.isl94202.StatusRegisters.UC_CBAL;
import static org.cellbench.chip.isl94202.StatusRegisters.UC_CMON;
import static org.cellbench.chip.isl94202.StatusRegisters.UC_FET;
import static org.cellbench.chip.isl94202.StatusRegisters.UC_LMON;
import static org.cellbench.chip.isl94202.StatusRegisters.UC_SCAN;

import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.cellbench.bus.BusException;
import org.cellbench.register.Field;
import org.cellbench.register.Image;

/**
 * Looks for another host on the bus. EEEN is one bit for every host: while it is set, the other's
 * register writes reach the EEPROM, and its reads break a page that is being written.
 */
final class OtherHost {
  static final List<Field> OVERRIDES = List.of(UC_SCAN, UC_FET, UC_CBAL, UC_LMON, UC_CMON);

  /** Long enough to meet firmware that polls twice a second. */
  private static final Duration WATCH = Duration.ofMillis(600);

  /** A host that was seen once gets this many more watches to show itself again. */
  private static final int WATCHES_TO_CONFIRM = 8;

  private static final int MOST_TRIES = 3;
  private static final String REMEDY = "Hold the board's microcontroller in reset, and try again.";

  private final Link link;
  private final Poller reader;
  private final String consequence;
  private final Set<Field> ours = new HashSet<>();
  private Predicate<Image> leftByARun = registers -> false;
  private boolean ignored;

  OtherHost(Link link, Poller reader) {
    this(link, reader, "The EEPROM is left alone, since that host's writes would land in it.");
  }

  /** {@code consequence} tells the user what is not done because of such a host. */
  OtherHost(Link link, Poller reader, String consequence) {
    this.consequence = consequence;
    this.link = link;
    this.reader = reader;
  }

  /** Fails as {@link #requireNone} does, for work that has another consequence. */
  void requireNoneElse(String otherConsequence) throws BusException {
    OtherHost watch = new OtherHost(link, reader, otherConsequence);
    watch.ours.addAll(ours);
    watch.leftByARun = leftByARun;
    watch.ignored = ignored;
    watch.requireNone();
  }

  void ignore(boolean ignore) {
    ignored = ignore;
  }

  void knowOwnRunsBy(Predicate<Image> test) {
    leftByARun = test;
  }

  /** This connection is about to change the overrides, so those that it adds are no sign. */
  void overriding(Image before, Image after) {
    OVERRIDES.stream().filter(bit -> after.isSet(bit) && !before.isSet(bit)).forEach(ours::add);
  }

  /** Fails at any sign of one. Returns the settings in the registers, which it has to read. */
  Image requireNone() throws BusException {
    if (ignored) {
      return reader.readSettings();
    }
    Image controls = readControls();
    if (controls.isSet(EEEN)) {
      reader.selectRegisters();
    }
    requireNoOverrides(controls);
    Image first = Image.of(link.read(0, Settings.SIZE));
    Image second = readOnAfter(WATCH);
    return second.equals(first) ? first : lookCloser(first, second);
  }

  void requireNoOverrides(Image registers) throws BusException {
    ours.removeIf(bit -> !registers.isSet(bit));
    List<Field> foreign =
        OVERRIDES.stream().filter(bit -> registers.isSet(bit) && !ours.contains(bit)).toList();
    if (ignored || foreign.isEmpty()) {
      return;
    }
    // A run takes the scan, and nothing else.
    if (!foreign.equals(List.of(UC_SCAN)) || !leftByARun.test(reader.readAll())) {
      throw seen(
          "the chip has overrides that no run of cellbench explains (%s)".formatted(names(foreign)),
          "Hold the board's microcontroller in reset, clear the overrides on Live's Control tab or"
              + " with `cellbench control --automatic`, and try again.");
    }
  }

  /** 0x87 to 0x89. A read that repeats the last status needs no second one. */
  private Image readControls() throws BusException {
    int start = UC_SCAN.address();
    int end = EEEN.address() + 1;
    Image last = reader.lastStatus();
    Link.Pass<Image> pass = () -> last.with(start, link.read(start, end - start));
    return pass.read().equals(last) ? last : link.agreed(pass);
  }

  /**
   * The settings, by a read that names no address. The chip has one address counter for all hosts
   * (section 7.1.7.1), so anyone who uses the chip during the pause sends this read elsewhere.
   */
  private Image readOnAfter(Duration pause) throws BusException {
    Image none = Image.zeros(Settings.SIZE);
    for (int tries = 1; ; tries++) {
      byte[] head = link.read(0, 1);
      link.clock().sleep(pause);
      try {
        return none.with(0, head).with(1, link.once(new byte[0], Settings.SIZE - 1));
      } catch (BusException e) {
        // A failed read may have moved the counter, so the whole step is repeated.
        if (e.kind() == BusException.Kind.UNPLUGGED) {
          throw e;
        }
        if (tries == MOST_TRIES) {
          // This chip or adapter has no such read, which leaves the other signs.
          return Image.of(link.read(0, Settings.SIZE));
        }
      }
    }
  }

  /** Two passes differ. Noise does that too, so a sign counts only if it comes again. */
  private Image lookCloser(Image first, Image second) throws BusException {
    Image settings = reader.readSettings();
    if (settings.equals(first) && !elsewhere(second, settings)) {
      return settings;
    }
    boolean counterHolds = counterHolds(settings);
    int watches = counterHolds && elsewhere(second, settings) ? WATCHES_TO_CONFIRM : 1;
    for (int watch = 0; watch < watches; watch++) {
      if (elsewhere(readOnAfter(WATCH), settings) && counterHolds) {
        throw seen("something else addressed the chip while cellbench was silent", REMEDY);
      }
      Image now = reader.readSettings();
      List<Field> changed = Isl94202.MAP.differing(settings, now);
      // Even two passes that agree can share a wrong byte, on either side of this comparison.
      if (!changed.isEmpty() && !now.equals(first) && !reader.readSettings().equals(settings)) {
        throw seen("something else changed %s in the registers".formatted(names(changed)), REMEDY);
      }
    }
    return settings;
  }

  /** Whether such a read works at all on this link, tried with no pause for anyone to use. */
  private boolean counterHolds(Image settings) throws BusException {
    for (int tries = 0; tries < MOST_TRIES; tries++) {
      if (!elsewhere(readOnAfter(Duration.ZERO), settings)) {
        return true;
      }
    }
    return false;
  }

  /** A counter that is back at 0 is no sign: the chip may just have forgotten it. */
  private static boolean elsewhere(Image read, Image settings) {
    return unlike(read, settings, 0) && unlike(read, settings, 1);
  }

  private static boolean unlike(Image read, Image settings, int behind) {
    return IntStream.range(behind, Settings.SIZE)
            .filter(at -> read.get(at) != settings.get(at - behind))
            .count()
        > Settings.SIZE / 2;
  }

  private static String names(List<Field> fields) {
    return fields.stream().map(Field::name).collect(joining(", "));
  }

  private BusException seen(String sign, String remedy) {
    return new BusException(
        BusException.Kind.ANOTHER_HOST,
        "Another host seems to be on the bus: %s. %s".formatted(sign, consequence),
        remedy);
  }
}
