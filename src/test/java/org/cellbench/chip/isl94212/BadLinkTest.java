package org.cellbench.chip.isl94212;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.cellbench.bus.BusException;
import org.cellbench.chip.Balancer;
import org.cellbench.chip.Progress;
import org.cellbench.chip.Reading;
import org.cellbench.chip.Sample;
import org.cellbench.chip.TestResult;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Cuts, noise and old replies: each is overcome or reported, and none becomes a reading. */
class BadLinkTest extends ChainFixture {
  @Test
  void aCutAtAnyLinkIsPlacedAndItsMendingSeen() throws Exception {
    connect("devices=14");
    spreadCells(3.0);
    for (int link = 1; link <= 13; link++) {
      chip.inject("break-" + link, true);
      assertTrueReadingsBelow(link);
      assertThat(survey().breakAbove()).hasValue(link);
      pass(1.1);
      assertTrueReadingsBelow(link);
      chip.inject("break-" + link, false);
      assertTrueReadings(poll(), 14);
      assertThat(survey().broken()).isFalse();
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13})
  void soIsOneThatWasThereFromTheStart(int link) throws Exception {
    connect("devices=14&break=" + link);
    assertTrueReadingsBelow(link);
    assertThat(survey().breakAbove()).hasValue(link);
    chip.inject("break-" + link, false);
    pass(1.1);
    assertThat(poll().devices()).hasSize(14);
  }

  @Test
  void devicesBelowACutKeepTheirAddressesAndTakeSettings() throws Exception {
    connect("devices=5");
    chip.inject("break-3", true);
    tap.sent.clear();
    reconnect();
    int readable = readableBelow(3);
    driver.write(
        Collections.nCopies(readable, settings("OVL=3.2V", "TOT=1", "SCAN=on")),
        BOARD,
        now -> true);
    assertThat(faults()).hasSize(3);
    assertThat(faults().subList(0, readable)).containsOnly(List.of("OV"));
    assertThat(poll().pack().good()).as("the pack's voltage is not known").isFalse();
    assertThat(tap.sent).doesNotContain("03 24 04");
  }

  @Test
  void devicesThatFellAsleepAboveACutAreWokenOnceItIsMended() throws Exception {
    connect("devices=4");
    write("WDG=5s");
    chip.inject("break-2", true);
    for (int second = 0; second < 6; second++) {
      poll();
      pass(1);
    }
    chip.inject("break-2", false);
    assertThat(faults()).containsExactly(List.of(), List.of(), List.of("WDGF"), List.of("WDGF"));
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 3})
  void aCutBelowTheFirstDeviceIsAnError(int devices) throws Exception {
    connect("devices=" + devices);
    chip.inject("break-0", true);
    assertThatThrownBy(this::poll).hasMessageContaining("No ISL94212 answers");
    assertThatThrownBy(this::reconnect).hasMessageContaining("DATA READY");
    chip.inject("break-0", false);
    assertTrueReadings(poll(), devices);
  }

  @Test
  void aFlippedPortIsFreedWithoutSleep() throws Exception {
    connect("devices=4&faulty=2");
    chip.inject("flipped-port", true);
    assertTrueReadings(poll(), 4);
    assertThat(tap.sent).contains("FB FF FF FF").doesNotContain("F3 28 0E");
  }

  @ParameterizedTest
  @CsvSource({"1, 1", "3, 2"})
  void aDeviceThatMissesScansGivesNoReadings(int devices, int faulty) throws Exception {
    connect("devices=" + devices + "&faulty=" + faulty);
    poll();
    chip.inject("missed-scans", true);
    for (int i = 0; i < 10; i++) {
      assertThat(poll().devices().get(faulty - 1).cells())
          .containsOnly(Reading.none(Reading.Quality.STALE));
    }
    assertThat(survey().devices().get(faulty - 1).linkErrors()).isGreaterThanOrEqualTo(10);
    chip.inject("missed-scans", false);
    spreadCells(3.1);
    assertTrueReadings(poll(), devices);
  }

  @Test
  void theFastScanProvesItselfAndHearsOfFaults() throws Exception {
    connect("devices=3&scan=voltages");
    write("OVL=3.65V", "TOT=1");
    poll();
    tap.sent.clear();
    poll();
    assertThat(tap.sent).hasSize(5);
    spreadCells(3.1);
    tap.commands =
        command -> {
          tap.commands = UnaryOperator.identity();
          return new byte[] {command[0], command[1], 0};
        };
    assertTrueReadings(poll(), 3);
    assertThat(linkErrors()).isPositive();
    chip.pack().setRestingVolts(13, 3.7);
    assertThat(faults().get(1)).containsExactly("OV");
  }

  private static byte[] flip(byte[] bytes, Random random) {
    byte[] bad = bytes.clone();
    if (bad.length > 0) {
      int at = random.nextInt(bad.length);
      bad[at] = (byte) (bad[at] ^ (1 << random.nextInt(8)));
    }
    return bad;
  }

  /** The cells change before each poll, so that an old value is a wrong one. */
  private void assertEveryPollIsTrueOrWithheld(int devices) throws BusException {
    int read = 0;
    for (int round = 0; round < 12; round++) {
      spreadCells(3.0 + 0.003 * round);
      Sample sample = poll();
      if (sample.cells().stream().allMatch(Reading::good)) {
        assertTrueReadings(sample, devices);
        read++;
      }
    }
    assertThat(read).as("polls that gave readings").isGreaterThanOrEqualTo(10);
    assertThat(linkErrors()).isPositive();
  }

  static IntStream seeds() {
    return IntStream.range(0, 24);
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void noFlippedBitBecomesAReading(int seed) throws Exception {
    int devices = 1 + seed % 4;
    connect("devices=" + devices);
    Random random = new Random(seed);
    tap.replies =
        (command, reply) ->
            random.nextInt(devices == 1 ? 80 : 8) == 0 ? flip(reply, random) : reply;
    tap.commands =
        command -> devices > 1 && random.nextInt(40) == 0 ? flip(command, random) : command;
    assertEveryPollIsTrueOrWithheld(devices);
  }

  /** Some of these pass the CRC. Once one error has been seen, reading twice catches them. */
  @ParameterizedTest
  @MethodSource("seeds")
  void norDoSeveralOnALinkKnownToBeNoisy(int seed) throws Exception {
    connect("devices=3");
    Random random = new Random(seed);
    tap.replies =
        (command, reply) -> {
          tap.replies = (unused, next) -> next;
          return flip(reply, random);
        };
    poll();
    tap.replies =
        (command, reply) -> {
          byte[] bad = reply.clone();
          if (bad.length > 0 && random.nextInt(10) == 0) {
            int at = bad.length - 1 - random.nextInt(3);
            bad[at] = (byte) (bad[at] ^ (1 + random.nextInt(255)));
          }
          return bad;
        };
    assertEveryPollIsTrueOrWithheld(3);
  }

  @Test
  void norDoesTheReplyToAnotherFrame() throws Exception {
    connect("devices=4");
    Random random = new Random(3);
    Map<String, byte[]> earlier = new TreeMap<>();
    tap.replies =
        (command, reply) -> {
          earlier.put(command, reply);
          String other = List.copyOf(earlier.keySet()).get(random.nextInt(earlier.size()));
          return reply.length > 4 && random.nextInt(8) == 0 ? earlier.get(other) : reply;
        };
    assertEveryPollIsTrueOrWithheld(4);
  }

  @Test
  void aHopelessLinkIsReported() throws Exception {
    connect("devices=3");
    Random random = new Random(1);
    tap.replies = (command, reply) -> flip(reply, random);
    assertThatThrownBy(this::poll).hasMessageContaining("keep arriving damaged");
  }

  @ParameterizedTest
  @CsvSource({"1, 1", "5, 4"})
  void theWholeJobGetsThroughANoisyLink(int devices, int faulty) throws Exception {
    connect("devices=" + devices + "&fault=noisy-link&faulty=" + faulty);
    write("OVL=3.65V", "UVL=2.6V");
    assertThat(driver.selfTests().orElseThrow().run(BOARD, Progress.NONE))
        .allMatch(result -> result.verdict() == TestResult.Verdict.PASS);
    assertThat(survey().devices().get(faulty - 1).linkErrors())
        .isPositive()
        .isEqualTo(linkErrors());
  }

  /**
   * Whatever breaks meanwhile, the driver only ever fails cleanly, and works once all is mended.
   */
  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4, 5, 6, 7, 8})
  void anyMixOfFaultsIsOutlived(int seed) throws Exception {
    int devices = 1 + seed % 4;
    connect("devices=" + devices + "&faulty=" + (1 + seed / 4 % devices));
    Random random = new Random(seed);
    Balancer balancer = driver.balancer().orElseThrow();
    for (int step = 0; step < 30; step++) {
      chip.inject(chip.faults().get(random.nextInt(chip.faults().size())).id(), true);
      pass(random.nextInt(3));
      try {
        switch (random.nextInt(6)) {
          case 0 ->
              driver.write(
                  Collections.nCopies(survey().devices().size(), settings("OVL=3.65V", "TOT=1")),
                  BOARD,
                  now -> true);
          case 1 ->
              balancer.start(
                  new Balancer.Request(
                      Balancer.Mode.MANUAL, List.of(new Balancer.Pick(0, 3, 0)), Map.of()),
                  driver.read(BOARD));
          case 2 -> control("clear-faults");
          case 3 -> driver.chain().orElseThrow().identify();
          default -> CHIP.explain(driver.poll(BOARD), Optional.empty(), List.of());
        }
      } catch (BusException e) {
        assertThat(e.nextStep()).isNotBlank();
      }
      if (random.nextBoolean()) {
        chip.injected().forEach(id -> chip.inject(id, false));
      }
    }
    chip.injected().forEach(id -> chip.inject(id, false));
    balancer.stop();
    pass(1.1);
    spreadCells(3.2);
    assertTrueReadings(poll(), devices);
    assertThat(chip.register(0, 2, 0x3B)).isZero();
  }
}
