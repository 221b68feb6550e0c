package org.cellbench.chip.isl94202;

import static java.util.stream.Collectors.toUnmodifiableSet;
import static org.cellbench.chip.isl94202.StatusRegisters.ADCV;
import static org.cellbench.chip.isl94202.StatusRegisters.CELMIN;
import static org.cellbench.chip.isl94202.StatusRegisters.DCHING;
import static org.cellbench.chip.isl94202.StatusRegisters.IPACK;
import static org.cellbench.chip.isl94202.StatusRegisters.VRGO;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.cellbench.register.Field;
import org.cellbench.register.Image;

/** Tells a measurement that keeps moving from a wrong byte, which moves it away once and back. */
final class Swings {
  /** A word torn between its bytes is wrong by about 256 codes. */
  static final int NEAR_CODES = 64;

  /** One wrong byte makes two jumps, and a second one in the latest read a third. */
  private static final int JUMPS_IN_A_SAMPLE = 4;

  /** Over many reads, two wrong bytes in one word are no rarity. */
  private static final int JUMPS_IN_MEMORY = 5;

  private static final int READS_IN_MEMORY = 16;
  private static final Duration MEMORY = Duration.ofSeconds(3);
  private static final List<Field> MEASURED =
      Isl94202.MAP.withRole(Field.Role.MEASUREMENT).stream()
          .filter(field -> !field.equals(ADCV))
          .toList();

  private record Timed(long nanos, Image read) {}

  private final List<Image> sample = new ArrayList<>();
  private final Deque<Timed> memory = new ArrayDeque<>();

  void beginSample(long nanos) {
    sample.clear();
    memory.removeIf(old -> nanos - old.nanos() > MEMORY.toNanos());
  }

  /** Takes a read that met no scan. It is remembered only if the link is too slow to keep up. */
  void add(Image read, long nanos, boolean tooSlow) {
    sample.add(read);
    if (tooSlow) {
      memory.addLast(new Timed(nanos, read));
      if (memory.size() > READS_IN_MEMORY) {
        memory.removeFirst();
      }
    }
  }

  /** Whether each part of the latest read came before in this sample, or else keeps moving. */
  boolean explainLatest() {
    Image latest = sample.get(sample.size() - 1);
    List<Image> earlier = sample.subList(0, sample.size() - 1);
    return IntStream.range(StatusRegisters.START, CELMIN.address())
            .allMatch(at -> earlier.stream().anyMatch(read -> read.get(at) == latest.get(at)))
        && MEASURED.stream()
            .allMatch(
                field ->
                    earlier.stream().anyMatch(read -> near(field, read, latest))
                        // The regulator cannot swing while the chip answers: that is the link.
                        || (!field.equals(VRGO) && jumps(field, sample) >= JUMPS_IN_A_SAMPLE));
  }

  /** The measurements that keep moving. */
  Set<Field> unsteady() {
    if (sample.size() <= JUMPS_IN_A_SAMPLE && memory.size() <= JUMPS_IN_MEMORY) {
      return Set.of();
    }
    List<Image> remembered = memory.stream().map(Timed::read).toList();
    return MEASURED.stream()
        .filter(
            field ->
                jumps(field, sample) >= JUMPS_IN_A_SAMPLE
                    || jumps(field, remembered) >= JUMPS_IN_MEMORY)
        .collect(toUnmodifiableSet());
  }

  private static long jumps(Field field, List<Image> reads) {
    return IntStream.range(1, reads.size())
        .filter(i -> !near(field, reads.get(i - 1), reads.get(i)))
        .count();
  }

  private static boolean near(Field field, Image a, Image b) {
    return Math.abs(signed(field, a) - signed(field, b)) <= NEAR_CODES;
  }

  private static int signed(Field field, Image read) {
    return field.equals(IPACK) && read.isSet(DCHING) ? -read.get(field) : read.get(field);
  }
}
