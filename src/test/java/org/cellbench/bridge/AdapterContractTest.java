package org.cellbench.bridge;

import static org.assertj.core.api.Assertions.assertThat;
import static org.cellbench.bridge.BusAssertions.assertFails;
import static org.cellbench.bridge.BusAssertions.hex;
import static org.cellbench.bridge.RegisterFile.ADDRESS;
import static org.cellbench.bridge.RegisterFile.initial;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.time.Duration;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.BiConsumer;
import org.cellbench.bridge.common.Bytes;
import org.cellbench.bus.BusException;
import org.cellbench.bus.BusException.Kind;
import org.cellbench.bus.I2cBus;
import org.cellbench.bus.VirtualClock;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.MethodSource;

/** What every adapter promises. */
@ParameterizedClass
@MethodSource("org.cellbench.bridge.EmulatedAdapters#all")
@Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class AdapterContractTest {
  private static final Duration LONGEST_WAIT = Duration.ofSeconds(15);

  private final Emulation emulation;
  private final VirtualClock clock = new VirtualClock();
  private RegisterFile chip;
  private Rig rig;
  private I2cBus bus;

  AdapterContractTest(Emulation emulation) {
    this.emulation = emulation;
  }

  @BeforeEach
  void connect() throws BusException {
    chip = new RegisterFile();
    rig = emulation.open(chip, clock);
    bus = rig.adapter().i2c();
  }

  @Test
  void readsEveryLengthWithoutReadingAhead() throws BusException {
    for (int length = 1; length <= 260; length += length < 80 ? 1 : 9) {
      chip.seen.clear();
      assertThat(bus.transfer(ADDRESS, hex("10"), length)).isEqualTo(initial(0x10, length));
      assertThat(chip.seen.get(0)).startsWith("10+");
      assertThat(bus.transfer(ADDRESS, hex(""), 2)).isEqualTo(initial(0x10 + length, 2));
    }
  }

  @Test
  void theStatusBlockIsOneTransfer() throws BusException {
    bus.transfer(ADDRESS, hex("80"), 44);
    assertThat(chip.seen).containsExactly("80+44");
  }

  @Test
  void writesEveryLengthWholeOrNotAtAll() throws BusException {
    Random random = new Random(1);
    for (int length = 1; length <= 300; length += length < 70 ? 1 : 23) {
      byte[] write = new byte[length];
      random.nextBytes(write);
      write[0] = 0;
      chip.seen.clear();
      try {
        assertThat(bus.transfer(ADDRESS, write, 0)).isEmpty();
      } catch (BusException tooLong) {
        assertThat(tooLong.kind()).isEqualTo(Kind.UNSUPPORTED);
        assertThat(length).isGreaterThan(9);
        assertThat(chip.seen).isEmpty();
        continue;
      }
      assertThat(chip.seen).hasSize(1);
      assertThat(bus.transfer(ADDRESS, hex("00"), length - 1))
          .isEqualTo(Arrays.copyOfRange(write, 1, length));
    }
  }

  @Test
  void noByteValueIsTakenForACommandOrAStatus() throws BusException {
    for (int value = 0; value < 256; value++) {
      bus.transfer(ADDRESS, Bytes.of(0x50, value), 0);
      assertThat(bus.transfer(ADDRESS, hex("50"), 1)).containsExactly(value);
    }
  }

  @Test
  void aProbeWritesNothing() throws BusException {
    assertThat(bus.transfer(ADDRESS, hex(""), 0)).isEmpty();
    assertThat(chip.seen).containsExactly("+1");
  }

  @Test
  void reportsAnAddressNackAndGoesOn() throws BusException {
    for (String write : new String[] {"", "80", "84 01"}) {
      for (int length : new int[] {0, 1, 44}) {
        assertFails(Kind.ADDRESS_NACK, () -> bus.transfer(0x29, hex(write), length))
            .contains("0x29");
        assertWorks();
      }
    }
  }

  @Test
  void reportsADataNackAndDoesNotResend() throws BusException {
    assertFails(Kind.DATA_NACK, () -> bus.transfer(ADDRESS, hex("7f 01"), 0));
    assertFails(Kind.DATA_NACK, () -> bus.transfer(ADDRESS, hex("7f"), 4));
    // A CP2112 itself tries twice, and that cannot be turned off.
    assertThat(chip.seen)
        .isEqualTo(
            emulation.name().equals("CP2112")
                ? List.of("7f01+0", "7f01+0", "7f+4", "7f+4")
                : List.of("7f01+0", "7f+4"));
    assertWorks();
  }

  @Test
  void namesAStuckSda() throws BusException {
    rig.holdSdaLow();
    assertStuck("SDA");
  }

  @Test
  void namesAStuckScl() throws BusException {
    rig.holdSclLow();
    assertStuck("SCL");
  }

  private void assertStuck(String line) throws BusException {
    // These cannot see the lines, and only notice that a transfer does not end.
    boolean blind = emulation.name().matches("SC18IM.*|i2c-dev|CP2112.*");
    Kind kind =
        switch (emulation.name()) {
          case "CP2112" -> Kind.LINE_STUCK;
          case "CP2112 behind i2c-dev" -> Kind.ADDRESS_NACK;
          default -> blind ? Kind.TIMEOUT : Kind.LINE_STUCK;
        };
    for (int length : new int[] {0, 44, 0}) {
      assertFails(kind, () -> bus.transfer(ADDRESS, hex("84"), length))
          .contains(blind ? "SDA or SCL" : line + " is held low");
    }
    assertThat(chip.seen).isEmpty();
    rig.heal();
    assertWorks();
  }

  @Test
  void aLateReplyIsNeverTakenForTheNext() throws BusException {
    for (int millis : new int[] {1100, 1600, 1800, 2100, 2900, 4500}) {
      atEveryStep(
          (rig, step) -> rig.delayReply(step, Duration.ofMillis(millis)),
          Kind.TIMEOUT,
          this::assertRecovers);
    }
  }

  @Test
  void aShortReplyIsATimeOut() throws BusException {
    atEveryStep(
        (rig, step) -> rig.damageReply(step, reply -> Arrays.copyOf(reply, reply.length - 1)),
        Kind.TIMEOUT,
        this::assertWorks);
  }

  @Test
  void anUnplugIsReportedAndANewDriverTakesOverCleanly() throws BusException {
    atEveryStep(
        Rig::unplugAfter,
        Kind.UNPLUGGED,
        () -> {
          assertFails(Kind.UNPLUGGED, () -> bus.transfer(ADDRESS, hex("00"), 1));
          rig.adapter().close();
          bus = rig.reopen().i2c();
          assertWorks();
        });
  }

  @Test
  void damagedRepliesNeverCrashOrHang() throws BusException {
    Random random = new Random(2);
    int failures = 0;
    for (int round = 0; round < 300; round++) {
      rig.damageReply(random.nextInt(3), reply -> scramble(reply, random));
      long start = clock.nanos();
      try {
        int length = random.nextInt(3) * 38;
        assertThat(bus.transfer(ADDRESS, hex("80"), length)).hasSize(length);
      } catch (BusException expected) {
        failures++;
      }
      assertThat(Duration.ofNanos(clock.nanos() - start)).isLessThan(LONGEST_WAIT);
      rig.heal();
      assertRecovers();
    }
    assertThat(failures).isGreaterThan(50);
  }

  private static byte[] scramble(byte[] reply, Random random) {
    byte[] noise = new byte[random.nextBoolean() ? reply.length : random.nextInt(reply.length)];
    random.nextBytes(noise);
    if (noise.length > 1 && random.nextBoolean()) {
      noise[0] = reply[0];
    }
    return noise;
  }

  private interface Check {
    void run() throws BusException;
  }

  /** Injects a fault at each request of a write, and of a read, on a fresh adapter each time. */
  private void atEveryStep(BiConsumer<Rig, Integer> fault, Kind expected, Check afterwards)
      throws BusException {
    for (int length : new int[] {0, 44}) {
      byte[] write = hex(length == 0 ? "84 01" : "80");
      connect();
      int before = rig.roundTrips();
      bus.transfer(ADDRESS, write, length);
      // The I2CDriver's closing STOP has no reply.
      int steps = rig.roundTrips() - before - (emulation.name().equals("I2CDriver") ? 1 : 0);
      for (int step = 0; step < steps; step++) {
        connect();
        fault.accept(rig, step);
        long start = clock.nanos();
        assertFails(expected, () -> bus.transfer(ADDRESS, write, length));
        assertThat(Duration.ofNanos(clock.nanos() - start)).isLessThan(LONGEST_WAIT);
        afterwards.run();
        assertThat(Collections.frequency(chip.seen, "8401+0")).isLessThanOrEqualTo(1);
        assertThat(chip.seen).isSubsetOf("8401+0", "80+44", "80+0", "20+44", "21+1");
      }
    }
  }

  @Test
  void refusesAnEightBitAddress() {
    assertThrows(IllegalArgumentException.class, () -> bus.transfer(0xA0, hex("00"), 1));
  }

  /** May fail while a reply is still on its way, but never gives wrong data. */
  private void assertRecovers() throws BusException {
    for (int attempt = 0; attempt < 4; attempt++) {
      try {
        assertWorks();
        return;
      } catch (BusException notYet) {
        assertThat(notYet.kind()).isIn(Kind.TIMEOUT, Kind.BAD_REPLY);
      }
    }
    assertWorks();
  }

  private void assertWorks() throws BusException {
    assertThat(bus.transfer(ADDRESS, hex("20"), 44)).isEqualTo(initial(0x20, 44));
    assertThat(bus.transfer(ADDRESS, hex("21"), 1)).containsExactly(0xA1);
  }
}
