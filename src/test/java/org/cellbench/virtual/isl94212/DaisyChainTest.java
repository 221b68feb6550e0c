package org.cellbench.virtual.isl94212;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.cellbench.bus.BusException;
import org.cellbench.bus.PacedSpi;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Bytes from the datasheet's Figure 42, and others worked out from its rules. */
class DaisyChainTest {
  @Test
  void identifiesThreeDevicesAsInFigure42() throws BusException {
    Rig rig = new Rig("devices=3");
    assertThat(rig.ask("13 30 0F")).as("before Identify").isEmpty();
    assertThat(rig.ask("03 24 04")).isEqualTo("03 30 00 0C");
    assertThat(rig.ask("03 24 26")).isEqualTo("03 27 20 0F");
    assertThat(rig.ask("03 24 37")).isEqualTo("03 26 30 05");
    assertThat(rig.ask("03 27 FE")).isEqualTo("33 30 00 01");
    assertThat(IntStream.range(0, 3).map(device -> rig.chip.register(device, 2, 0x18)))
        .containsExactly(3633, 3890, 3379);
  }

  /** Each step is a command and its reply, on three identified devices. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "2A 41 AE 1D>23 30 00 0B;22 40 0E>22 41 AE 18",
        "F3 28 0E>33 30 00 01;13 30 0F>;F3 3C 07>33 30 00 01;13 30 0F>13 30 00 06",
        "23 28 07>23 2C 00 01",
        "1A 67 A0 00>13 30 00 06;1A 54 00 00>13 30 00 06;1A 64 00 06>13 30 00 06;12 54 01>12 54 00"
            + " 05",
        "1A 54 00 00>13 30 00 06;12 54 01>12 54 07 F3",
        "33 48 08>;23 48 0A>;13 48 0C>;13 30 0F>",
        "13 30 0E>13 2C 00 0C",
        "13 30>13 2C 00 0C",
        "FB FF FF FF>13 2C 00 0C",
        "13 18 0E>13 30 00 06;13 1C 02>13 30 00 06;13 04 0C>;13 20 0A>",
        "12 3C 07>12 18 00 05 14 00 0B 10 00 02 0C 16 07 08 00 01 04 00 09 00 00 00"
      })
  void answers(String steps) throws BusException {
    Rig rig = Rig.identified(3, "");
    for (String step : steps.split(";", -1)) {
      String[] sides = step.split(">", -1);
      assertThat(rig.ask(sides[0])).as(step).isEqualTo(sides[1]);
    }
  }

  @Test
  void aFaultIsAnnouncedAndLeadsEveryAnswerUntilItIsCleared() throws BusException {
    Rig rig = Rig.identified(3, "");
    rig.chip.pack().setRestingVolts(12, 0x1B00 * 5.0 / 8192);
    rig.write(2, 0x03, 0x0100);
    rig.write(2, 0x10, 0x1AE1);
    assertThat(rig.ask("F3 04 03")).isEqualTo("22 10 02 0F");
    assertThat(rig.ask("21 04 07")).isEqualTo("22 10 02 0F 21 05 B0 06");
    assertThat(rig.ask("2A 10 00 0C")).as("held by its source").isEqualTo("22 10 02 0F");
    assertThat(rig.ask("2A 00 00 0E")).isEqualTo("22 10 02 0F");
    assertThat(rig.ask("2A 10 00 0C")).isEqualTo("23 30 00 0B");
  }

  @Test
  void devicesBelowABreakAnswerAfterTheFailureReport() throws BusException {
    Rig rig = Rig.identified(4, "");
    rig.chip.pack().setRestingVolts(0, 3.5999);
    rig.chip.inject("break-2", true);
    assertThat(rig.ask("F3 04 03")).isEmpty();
    assertThat(rig.ask("43 30 05")).isEqualTo("23 38 00 0A");
    assertThat(rig.ask("11 04 01")).isEqualTo("23 38 00 0A 11 05 70 A8");
    assertThat(rig.ask("1A 58 00 19")).isEqualTo("23 38 00 0A");
    assertThat(rig.chip.register(0, 2, 0x16)).isOne();
  }

  /** The datasheet's formulas give 86 + 766 + 11681 + 252 us for this. */
  @Test
  void fourteenDevicesTakeTheWireLimit() throws BusException {
    Rig rig = Rig.identified(14, "");
    List<PacedSpi.Request> cycle =
        new ArrayList<>(List.of(Rig.request("F3 04 03", 0, 86 + 766 - 14)));
    IntStream.rangeClosed(1, 14)
        .forEach(device -> cycle.add(Rig.request(Rig.command(device, 1, 0x0F, 0), 40, 18)));
    long start = rig.clock.nanos();
    List<byte[]> replies = rig.spi.request(cycle);
    assertThat(replies.subList(1, 15)).allMatch(reply -> reply.length == 40);
    assertThat((rig.clock.nanos() - start) / 1000.0).isCloseTo(12_785, within(130.0));
  }

  @Test
  void aSlowHostLosesWhatOverflowsTheFourByteBuffer() throws BusException {
    Rig rig = Rig.identified(3, "");
    rig.tell(Rig.command(2, 1, 0x0F, 0), 5000);
    assertThat(rig.unasked()).isEqualTo("21 30 00 07");
  }

  @Test
  void aCommandThatFollowsTooSoonIsLost() throws BusException {
    Rig rig = Rig.identified(14, "");
    rig.tell("F3 04 03", 0);
    assertThat(rig.ask("13 30 0F")).isEmpty();
  }

  @Test
  void aScanDuringAnotherIsCountedButDropped() throws BusException {
    Rig rig = Rig.identified(2, "");
    rig.tell("F3 10 0A", 1000);
    rig.ask("F3 04 03");
    assertThat(rig.chip.register(1, 1, 0x16)).isEqualTo(2);
    assertThat(rig.chip.register(1, 1, 0x01)).isZero();
  }

  @Test
  void theWatchdogEndsBalancingAndSaysNothing() throws BusException {
    Rig rig = Rig.identified(2, "");
    rig.write(1, 0x15, 5);
    rig.write(1, 0x14, 1);
    rig.write(1, 0x13, 0x201);
    rig.passMillis(4500);
    assertThat(rig.chip.register(0, 2, 0x3B)).isOne();
    rig.passMillis(600);
    assertThat(rig.chip.asleep(0)).isTrue();
    assertThat(rig.chip.register(0, 2, 0x3B)).isZero();
    assertThat(rig.chip.register(0, 2, 0x04)).isEqualTo(0x0008);
    assertThat(rig.unasked()).isEmpty();
  }

  @Test
  void aFaultInSleepWakesTheChainWithAnAck() throws BusException {
    Rig rig = Rig.identified(3, "");
    rig.write(1, 0x10, 5980);
    rig.ask("13 18 0E");
    rig.ask("F3 28 0E");
    rig.chip.pack().setRestingVolts(3, 3.8);
    rig.passMillis(200);
    assertThat(rig.unasked()).isEqualTo("33 30 00 01");
    assertThat(rig.chip.asleep(2)).isFalse();
  }

  @Test
  void survivesRandomBytes() throws BusException {
    Random random = new Random(5);
    Rig rig = Rig.identified(3, "");
    for (int i = 0; i < 3000; i++) {
      byte[] bytes = new byte[1 + random.nextInt(5)];
      random.nextBytes(bytes);
      rig.spi.exchange(List.of(bytes));
      rig.spi.drain(Duration.ofNanos(random.nextInt(400_000)));
    }
    rig.unasked();
    rig.chip.powerCycle();
    assertThat(rig.ask("03 24 04")).isEqualTo("03 30 00 0C");
  }
}
