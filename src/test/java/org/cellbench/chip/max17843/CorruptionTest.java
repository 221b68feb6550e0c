package org.cellbench.chip.max17843;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.cellbench.bus.BusException;
import org.cellbench.bus.Endpoint;
import org.cellbench.chip.ChainSurvey;
import org.cellbench.chip.Reading;
import org.cellbench.virtual.max17843.Probes;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** No damaged reply becomes a reading, and no damaged write a setting. */
class CorruptionTest {
  /** Flips bits in one of the next packets, on any link, going up or coming down. */
  private static void flipOnce(Stack stack, Random random, int passages) {
    int[] countdown = {random.nextInt(passages)};
    Probes.meddle(
        stack.virtual,
        (link, characters) -> {
          if (characters.length > 2 && countdown[0]-- == 0) {
            // A whole pair passes the line code's own checks.
            boolean pairs = random.nextBoolean();
            for (int flips = 1 + random.nextInt(2); flips > 0; flips--) {
              characters[random.nextInt(characters.length)] ^=
                  pairs ? 3 << (2 * random.nextInt(4)) : 1 << random.nextInt(8);
            }
          }
        });
  }

  @Property(tries = 24, seed = "17843")
  void flippedBitsNeverChangeAReading(
      @ForAll long seed, @ForAll boolean uart, @ForAll @IntRange(min = 1, max = 32) int devices)
      throws Exception {
    Stack stack = Stack.connected("devices=%s&link=%s".formatted(devices, uart ? "uart" : "spi"));
    stack.poll();
    Random random = new Random(seed);
    for (int round = 0; round < 25; round++) {
      // The cells move each time, so that a reading left over from the last scan would show.
      double[] volts = random.doubles(12L * devices, 2.6, 3.6).toArray();
      int device = random.nextInt(devices);
      for (int cell = 12 * device; cell < 12 * device + 12; cell++) {
        stack.virtual.pack().setRestingVolts(cell, volts[cell]);
      }
      flipOnce(stack, random, 14 * 2 * devices);

      double[] truth =
          IntStream.range(0, volts.length)
              .mapToDouble(stack.virtual.chain().orElseThrow().circuit()::volts)
              .toArray();
      assertThat(stack.poll().cells().stream().mapToDouble(Reading::value).toArray())
          .containsExactly(truth, within(0.0007));
    }
    assertThat(stack.linkErrors()).isBetween(20L, 50L);
  }

  @Property(tries = 60, seed = "17843")
  void flippedBitsNeverChangeASettingOrTheCount(@ForAll long seed, @ForAll boolean uart)
      throws Exception {
    Stack stack = new Stack(uart ? "link=uart" : "");
    Random random = new Random(seed);
    flipOnce(stack, random, 150);
    stack.connect();
    flipOnce(stack, random, 600);
    stack.write("OVTHSET=4.2 V", "OVTHCLR=4.1 V", "OVALRTEN=all");

    assertThat(stack.survey().devices()).hasSize(3);
    for (int device = 0; device < 3; device++) {
      assertThat(
              List.of(
                  stack.register(device, 0x42),
                  stack.register(device, 0x40),
                  stack.register(device, 0x14),
                  stack.register(device, 0x1A)))
          .containsExactly(0xD70C, 0xD1EC, 0x0FFF, 0);
    }
  }

  @ParameterizedTest
  @CsvSource({"'', 3", "break=2, 2", "link=uart&devices=4&break=3, 3"})
  void noOneDamagedPacketOfTheStartUpHidesADevice(String options, int answering) throws Exception {
    for (int struck = 0; struck < 40; struck++) {
      Stack stack = new Stack(options);
      int target = struck;
      int[] passages = {0};
      Probes.meddle(
          stack.virtual,
          (link, characters) -> {
            if (link == 1 && characters.length > 7 && passages[0]++ == target) {
              characters[5] ^= 3;
            }
          });
      stack.connect(stack.virtual, Endpoint.parse("ftdi"));

      assertThat(stack.survey().devices()).as("packet %s", struck).hasSize(answering);
    }
  }

  @Test
  void aLateReplyIsNotTakenForTheNextScans() throws Exception {
    Stack stack = Stack.connected("devices=1");
    stack.poll();
    Map<Integer, int[]> replies = new HashMap<>();
    int[] passage = {0};
    Probes.meddle(
        stack.virtual, (link, characters) -> replies.put(passage[0]++, characters.clone()));
    stack.poll();
    stack.spreadCells();
    // The way down of the third packet, which reads cell 1.
    passage[0] = 0;
    Probes.meddle(
        stack.virtual,
        (link, characters) -> {
          if (passage[0]++ == 5) {
            System.arraycopy(replies.get(5), 0, characters, 0, characters.length);
          }
        });

    Stack.assertSpread(stack.poll(), 12);
    assertThat(stack.linkErrors()).isEqualTo(1);
  }

  @ParameterizedTest
  @ValueSource(strings = {"spi", "uart"})
  void noiseOnTheWayUpIsCountedAtItsLink(String link) throws Exception {
    Stack stack = Stack.connected("devices=4&faulty=3&fault=noisy-link&link=" + link);
    stack.spreadCells();
    for (int poll = 0; poll < 40; poll++) {
      Stack.assertSpread(stack.poll(), 48);
    }

    long[] errors =
        stack.survey().devices().stream().mapToLong(ChainSurvey.Device::linkErrors).toArray();
    assertThat(errors[2]).as("on the way up").isGreaterThan(5);
    assertThat(errors[0]).as("on the way down").isGreaterThan(5);
    // The read that finds the culprit can be damaged too.
    assertThat(errors[1] + errors[3]).isLessThanOrEqualTo(1);
  }

  @Test
  void aLinkThatSpoilsEveryPacketIsReported() throws Exception {
    Stack stack = Stack.connected("");
    Probes.meddle(
        stack.virtual,
        (link, characters) -> {
          if (link == 0 && characters.length > 2) {
            characters[3] ^= 1;
          }
        });

    assertThatThrownBy(stack::poll).isInstanceOf(BusException.class);
  }
}
