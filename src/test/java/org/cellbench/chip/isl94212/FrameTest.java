package org.cellbench.chip.isl94212;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Random;
import java.util.function.Function;
import org.cellbench.bus.Transfer;
import org.cellbench.units.Numbers;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Frames from the datasheet's figures, and others worked out from its rules. */
class FrameTest {
  private static final String ALL_VOLTAGES =
      "91 31 70 CE 2D 70 B0 29 70 A8 25 70 93 21 70 8B 1D 70 7A 19 70 62 15 70 59 11 70 41 0D 70 3C"
          + " 09 70 24 05 70 1F 02 2A E4";

  private static byte[] hex(String text) {
    return HexFormat.ofDelimiter(" ").parseHex(text);
  }

  @ParameterizedTest
  @CsvSource({
    "03 24 04, 0, false, 3, 9, 0",
    "03 24 26, 0, false, 3, 9, 2",
    "03 24 37, 0, false, 3, 9, 3",
    "03 27 FE, 0, false, 3, 9, 63",
    "FB FF FF FF, 15, true, 3, 63, 16383",
    "F3 28 0E, 15, false, 3, 10, 0",
    "F3 3C 07, 15, false, 3, 15, 0",
    "93 04 0F, 9, false, 3, 1, 0",
    "91 1C 0C, 9, false, 1, 7, 0",
    "43 20 55, 4, false, 3, 8, 5",
    "7A 48 FF F8, 7, true, 2, 18, 4095",
    "41 1C 05, 4, false, 1, 7, 0",
    "14 FC 0A, 1, false, 4, 63, 0",
    "15 00 04, 1, false, 5, 0, 0",
    "EA 5B FF FD, 14, true, 2, 22, 16383"
  })
  void daisyFrames(String bytes, int device, boolean write, int page, int address, int data) {
    Frame frame = new Frame(device, write, page, address, data);
    assertThat(frame.daisyBytes()).isEqualTo(hex(bytes));
    assertThat(Frame.ofDaisy(hex(bytes))).contains(frame);
  }

  @ParameterizedTest
  @CsvSource({
    "03 30 00 0C, 0, 3, 12, 0",
    "03 27 20 0F, 0, 3, 9, 12800",
    "03 26 30 05, 0, 3, 9, 8960",
    "33 30 00 01, 3, 3, 12, 0",
    "91 1D 70 A4, 9, 1, 7, 5898",
    "A3 30 00 04, 10, 3, 12, 0",
    "03 27 40 02, 0, 3, 9, 13312",
    "13 38 00 07, 1, 3, 14, 0",
    "13 30 00 06, 1, 3, 12, 0",
    "23 30 00 0B, 2, 3, 12, 0",
    "E3 30 00 0A, 14, 3, 12, 0",
    "13 2C 00 0C, 1, 3, 11, 0",
    "23 2C 00 01, 2, 3, 11, 0",
    "E3 2C 00 00, 14, 3, 11, 0",
    "23 38 00 0A, 2, 3, 14, 0",
    "53 38 00 09, 5, 3, 14, 0",
    "D3 38 00 06, 13, 3, 14, 0",
    "32 10 02 05, 3, 2, 4, 32",
    "E2 10 0C 0F, 14, 2, 4, 192"
  })
  void replies(String bytes, int device, int page, int address, int data) {
    assertThat(Frame.replyAt(hex(bytes), 0))
        .contains(new Frame(device, false, page, address, data));
  }

  @ParameterizedTest
  @CsvSource({
    "SCAN_VOLTAGES, 30 40, 13 04 0C, E3 04 01, F3 04 03",
    "SCAN_TEMPERATURES, 30 80, 13 08 0B, E3 08 06, F3 08 04",
    "SCAN_MIXED, 30 C0, 13 0C 07, E3 0C 0A, F3 0C 08",
    "SCAN_WIRES, 31 00, 13 10 05, E3 10 08, F3 10 0A",
    "SCAN_ALL, 31 40, 13 14 09, E3 14 04, F3 14 06",
    "SCAN_CONTINUOUS, 31 80, 13 18 0E, E3 18 03,",
    "SCAN_INHIBIT, 31 C0, 13 1C 02, E3 1C 0F,",
    "MEASURE, 32 00, 13 20 0A, E3 20 07,",
    "SLEEP, 32 80, , , F3 28 0E",
    "NAK, , 13 2C 0D, E3 2C 00,",
    "ACK, , 13 30 0F, E3 30 02,",
    "WAKEUP, 33 C0, , , F3 3C 07",
    "BALANCE_ENABLE, 34 00, 13 40 07, E3 40 0A, F3 40 08",
    "BALANCE_INHIBIT, 34 40, 13 44 0B, E3 44 06, F3 44 04",
    "RESET, 34 80, 13 48 0C, E3 48 01,",
    "CALC_CHECKSUM, 34 C0, 13 4C 00, E3 4C 0D,",
    "CHECK_CHECKSUM, 35 00, 13 50 02, E3 50 0F,"
  })
  void commands(Command command, String standalone, String toFirst, String toLast, String toAll) {
    assertThat(Numbers.hex(Frame.command(1, command).standaloneBytes()))
        .matches(bytes -> standalone == null || bytes.equals(standalone));
    assertThat(Numbers.hex(Frame.command(1, command).daisyBytes()))
        .matches(bytes -> toFirst == null || bytes.equals(toFirst));
    assertThat(Numbers.hex(Frame.command(14, command).daisyBytes()))
        .matches(bytes -> toLast == null || bytes.equals(toLast));
    assertThat(Numbers.hex(Frame.command(15, command).daisyBytes()))
        .matches(bytes -> toAll == null || bytes.equals(toAll));
  }

  @ParameterizedTest
  @CsvSource({
    "11 C0 00 00, false, 1, 7, 0",
    "32 05, false, 3, 8, 5",
    "A4 8F FF, true, 2, 18, 4095",
    "AD 86 D6, true, 2, 54, 1750"
  })
  void standaloneFrames(String bytes, boolean write, int page, int address, int data) {
    Frame frame = new Frame(1, write, page, address, data);
    assertThat(frame.standaloneBytes()).isEqualTo(hex(bytes));
    assertThat(Frame.ofStandalone(hex(bytes))).contains(frame);
  }

  @ParameterizedTest
  @ValueSource(strings = {"03 24 0C", "FF FF FF FF", "91 1D 70 B4", "1A 94 C0 C0"})
  void refusesABadCrc(String bytes) {
    assertThat(Frame.sealed(hex(bytes), 0, hex(bytes).length)).isFalse();
  }

  @Test
  void readAllComesHighestAddressFirst() {
    assertThat(ChainAnswer.to(Frame.read(9, RegisterGroup.VOLTAGES), hex(ALL_VOLTAGES)).words())
        .containsExactly(
            8878, 5889, 5890, 5891, 5892, 5893, 5894, 5895, 5896, 5897, 5898, 5899, 5900);
    assertThat(
            ChainAnswer.to(
                    Frame.read(2, RegisterGroup.TEMPERATURES),
                    hex("21 58 00 5F 56 0A 74 53 FF F3 4D 00 0F 49 80 08 46 00 0C 42 42 51"))
                .words())
        .containsExactly(9253, 8192, 6144, 4096, 16383, 8359, 5);
    assertThat(
            ChainAnswer.to(
                    Frame.read(3, RegisterGroup.SETUP),
                    hex(
                        "32 76 10 0E 70 56 71 6D 23 40 6B 37 09 64 00 05 60 D3 36 5C 00 02 58 00 0B"
                            + " 54 07 F5 50 00 0A 4C 00 00 48 00 09 44 00 01 41 FF FC"))
                .words())
        .containsExactly(8191, 0, 0, 0, 0, 127, 0, 0, 3379, 0, 13168, 4660, 1383, 8448);
  }

  @Test
  void dataMayFollowAFailureReportAndAFaultFrame() {
    assertThat(
            ChainAnswer.to(
                new Frame(2, false, 1, 1, 0), hex("23 38 00 0A 22 10 02 0F 21 05 B0 06")))
        .isEqualTo(new ChainAnswer(2, 2, 0, false, List.of(0x1B00), true));
  }

  @Test
  void noFlippedBitCutOrWrongSenderGetsThrough() {
    Frame asked = Frame.read(9, RegisterGroup.VOLTAGES);
    byte[] good = hex(ALL_VOLTAGES);
    for (int bit = 0; bit < 8 * good.length; bit++) {
      byte[] bad = good.clone();
      bad[bit / 8] = (byte) (bad[bit / 8] ^ (1 << (bit % 8)));
      assertThat(ChainAnswer.to(asked, bad).words()).isEmpty();
      assertThat(ChainAnswer.to(asked, Arrays.copyOf(good, bit / 8)).words()).isEmpty();
    }
    assertThat(ChainAnswer.to(Frame.read(8, RegisterGroup.VOLTAGES), good).words()).isEmpty();
    assertThat(ChainAnswer.to(asked, new byte[40]).words())
        .as("a line stuck low passes the CRC")
        .isEmpty();
  }

  /** This is the CRC's blind spot: it changes one of the four lowest bits, or 4.9 mV at most. */
  @Test
  void twoFlippedBitsCanChangeOnlyTheLowestFour() {
    Frame asked = new Frame(9, false, 1, 7, 0);
    List<Integer> missed = new ArrayList<>();
    for (int first = 0; first < 32; first++) {
      for (int second = 0; second < first; second++) {
        byte[] bad =
            ByteBuffer.allocate(4).putInt(0x911D70A4 ^ (1 << first) ^ (1 << second)).array();
        ChainAnswer.to(asked, bad).words().forEach(word -> missed.add(word ^ 0x170A));
      }
    }
    assertThat(missed).containsExactly(1, 2, 4, 8);
  }

  private static String meaning(Function<Transfer, String> decoder, String tx, String rx) {
    return decoder.apply(
        new Transfer(0, "spi", OptionalInt.empty(), hex(tx), hex(rx), Optional.empty()));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "91 1C 0C|91 1D 70 A4|device 9: read 1.07 -> VCELL7 3.5999 V",
        "2A 41 AE 1D|23 30 00 0B|device 2: write 2.10: OVL 4.200 V -> ACK from device 2",
        "F3 04 03|''|all devices: Scan Voltages",
        "43 20 55|''|device 4: Measure VCELL5",
        "43 30 05|23 38 00 0A|device 4: ACK -> Communications Failure from device 2",
        "03 24 37|03 26 30 05|Identify device 3 -> top device at place 3",
        "13 30 0E|13 2C 00 0C|device 1: ACK (bad CRC) -> NAK from device 1",
        "13 30 0F|''|device 1: ACK -> no reply",
        "91 1C 0C|91 1D 70 B4|device 9: read 1.07 -> damaged or incomplete",
        "''|E2 10 0C 0F|unasked: fault frame from device 14 (OW UV)",
        "91 3C 06|" + ALL_VOLTAGES + "|device 9: read all voltages -> inputs 3594 to 3601 mV",
        "11 C0 00 00|00 00 17 0A|read 1.07 -> VCELL7 3.5999 V",
        "A4 C2 01|00 00 00|write 2.13: BEN, BSP 0x0, BWT 0 s, BMD manual"
      })
  void theTraceSaysWhatEachMeans(String tx, String rx, String expected) {
    assertThat(meaning(new TransferDecoder(), tx, rx)).isEqualTo(expected);
  }

  @Test
  void theTraceHasWordsForAnyBytes() {
    Random random = new Random(7);
    TransferDecoder decoder = new TransferDecoder();
    for (int i = 0; i < 5000; i++) {
      byte[] tx = new byte[random.nextInt(6)];
      byte[] rx = new byte[random.nextBoolean() ? tx.length : random.nextInt(48)];
      random.nextBytes(tx);
      random.nextBytes(rx);
      assertThat(meaning(decoder, Numbers.hex(tx), Numbers.hex(rx))).isNotBlank();
    }
  }
}
