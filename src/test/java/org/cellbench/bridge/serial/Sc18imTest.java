package org.cellbench.bridge.serial;

import static org.assertj.core.api.Assertions.assertThat;
import static org.cellbench.bridge.BusAssertions.assertFails;
import static org.cellbench.bridge.BusAssertions.hex;

import java.time.Duration;
import java.util.Arrays;
import org.cellbench.bridge.RegisterFile;
import org.cellbench.bridge.Rig;
import org.cellbench.bridge.Wire;
import org.cellbench.bus.Adapter;
import org.cellbench.bus.BusException;
import org.cellbench.bus.BusException.Kind;
import org.cellbench.bus.I2cBus;
import org.cellbench.bus.VirtualClock;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class Sc18imTest {
  private final RegisterFile chip = new RegisterFile();
  private final Wire wire = new Wire(chip, new VirtualClock());
  private final EmulatedSc18im port = new EmulatedSc18im(wire, false);

  @Test
  void aTransferIsOneFrameWithItsStatusRequest() throws BusException {
    I2cBus bus = Sc18im.open(port, 9600).i2c();
    bus.transfer(0x28, hex("80"), 44);
    bus.transfer(0x28, hex("84 01"), 0);
    bus.transfer(0x28, hex("00"), 76);
    assertThat(wire.lastRequests(4))
        .containsExactly(
            "53 50 01 80 53 51 2c 50 52 0a 50",
            "53 50 02 84 01 50 52 0a 50",
            "53 50 01 00 53 51 30 50 52 0a 50",
            "53 51 1c 50 52 0a 50");
  }

  @Test
  void aFrameThatAKilledProcessLeftHalfSentIsNeverCompleted() throws BusException {
    byte[] frame = hex("53 50 02 84 01 50");
    for (int sent = 1; sent < frame.length; sent++) {
      port.write(Arrays.copyOf(frame, sent));
      assertThat(Sc18im.open(port, 9600).i2c().transfer(0x28, hex("84"), 1)).containsExactly(4);
    }
    assertThat(chip.seen).containsOnly("84+1");
  }

  @ParameterizedTest
  @CsvSource({"115200, 57 00 30 01 00 50", "460800, 57 00 00 01 00 50"})
  void switchesToAFasterRateAndBack(int baud, String frame) throws BusException {
    Adapter adapter = Sc18im.open(port, baud);
    assertThat(wire.lastRequests(2)).startsWith(frame);
    assertThat(port.chip.baud()).isEqualTo(baud);
    adapter.close();
    assertThat(wire.lastRequests(1)).containsExactly("57 00 f0 01 02 50");
  }

  @ParameterizedTest
  @CsvSource({"115200, 9600", "115200, 460800", "460800, 460800"})
  void findsABridgeThatAKillLeftAtAFasterRate(int left, int wanted) throws BusException {
    Sc18im.open(port, left);
    assertThat(Sc18im.open(port, wanted).i2c().transfer(0x28, hex("00"), 1)).containsExactly(0x80);
    assertThat(port.chip.baud()).isEqualTo(wanted);
  }

  @Test
  void theGreetingAfterAResetIsNotTakenForData() throws BusException {
    I2cBus bus = Sc18im.open(port, 115_200).i2c();
    port.chip = new Sc18imChip(wire, false);
    wire.reply(hex("4f 4b"));
    assertThat(bus.transfer(0x28, hex("00"), 2)).isEqualTo(hex("80 81"));
  }

  @Test
  void aBusTimeOutIsAStuckLine() throws BusException {
    Rig rig = new Rig(wire, () -> Sc18im.open(port, 9600));
    rig.damageReply(0, reply -> hex("f8"));
    assertFails(Kind.LINE_STUCK, () -> rig.adapter().i2c().transfer(0x28, hex("80"), 44));
  }

  @Test
  void givesUpOnASilentPortAndOnOneThatChatters() {
    SerialLink silent =
        new EmulatedPort(wire, 9600) {
          @Override
          void receive(byte[] bytes) {}
        };
    assertFails(Kind.TIMEOUT, () -> Sc18im.open(silent, 9600)).contains("No SC18IM", "COM3");

    SerialLink receiver =
        new EmulatedPort(wire, 9600) {
          @Override
          void receive(byte[] bytes) {
            throw new AssertionError("A device that talks unasked is no SC18IM.");
          }

          @Override
          public byte[] read(int count, Duration timeout) {
            return new byte[count];
          }
        };
    assertFails(Kind.TIMEOUT, () -> Sc18im.open(receiver, 9600)).contains("No SC18IM");
  }
}
