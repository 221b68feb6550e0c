package org.cellbench.chip.max17843;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.cellbench.chip.max17843.Settings.AINTIME;
import static org.cellbench.chip.max17843.Settings.OVSAMPL;
import static org.cellbench.chip.max17843.StatusRegisters.DIAGSEL;

import java.util.Arrays;
import java.util.HexFormat;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Size;
import org.cellbench.bus.Transfer;
import org.cellbench.register.Field;
import org.cellbench.units.Numbers;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;
import org.junit.jupiter.params.provider.CsvSource;

class ProtocolTest {
  private static byte[] hex(String bytes) {
    return HexFormat.ofDelimiter(" ").parseHex(bytes);
  }

  private static String meaning(String sent, String received) {
    return TransferDecoder.describe(
        new Transfer(0, "spi", OptionalInt.empty(), hex(sent), hex(received), Optional.empty()));
  }

  @ParameterizedTest
  @CsvSource({
    "02 12 B1 B2, C4",
    "03 12 00, CB",
    "02 5B 12 42 FF D3 13 77 A1 31, 7E",
    "03 66 00, 43",
    "00, 00",
    "01, 3E",
    "55, D0",
    "80, B2",
    "FF, 15",
    "0D 00 44 85, 02",
    "31 32 33 34 35 36 37 38 39, 84",
    "02 12 B1 B2 C4, 00"
  })
  void thePecIsThatOfPublishedExamples(String data, String pec) {
    assertThat(Command.pec(hex(data), hex(data).length)).isEqualTo(Integer.parseInt(pec, 16));
  }

  @Test
  void eachNibbleHasItsCharacter() {
    byte[] characters = hex("15 AA A9 A6 A5 9A 99 96 95 6A 69 66 65 5A 59 56 55 54");
    assertThat(LineCode.encode(hex("10 32 54 76 98 BA DC FE"))).isEqualTo(characters);
    assertThat(LineCode.encode(Command.hello(0).encode(1, 0)))
        .isEqualTo(hex("15 95 99 AA AA AA AA 54"));

    LineCode line = new LineCode();
    line.decode(hex("54 15 15 54"));
    line.decode(characters);
    line.decode(hex("54 15 AB AA 54 15 AA 54 AA AA 54"));
    assertThat(line.replies())
        .extracting(Transport.Reply::garbled)
        .containsExactly(false, true, true, true);
    assertThat(line.replies().get(0).bytes()).isEqualTo(hex("10 32 54 76 98 BA DC FE"));
  }

  @ParameterizedTest
  @CsvFileSource(resources = "/max17843/packets.csv")
  void sendsAndReadsEachPacket(
      Command.Kind kind,
      int devices,
      int device,
      String register,
      String words,
      int seed,
      String sent,
      String received) {
    int[] values =
        Arrays.stream(words.split(" ")).mapToInt(word -> Integer.parseInt(word, 16)).toArray();
    int argument =
        switch (kind) {
          case WRITEALL, WRITEDEVICE -> values[0];
          case READBLOCK -> values.length;
          default -> 1;
        };
    Command command = new Command(kind, device, Integer.parseInt(register, 16), argument, 0);

    assertThat(command.encode(devices, seed)).isEqualTo(hex(sent));
    assertThat(Command.parse(hex(sent))).contains(command);
    assertThat(command.flaw(hex(sent), hex(received), devices)).isEmpty();
    assertThat(command.flaw(command.encode(devices, seed + 1), hex(received), devices))
        .as("as the reply to a later packet")
        .isPresent();
    for (int i = 0; i < command.words(devices); i++) {
      assertThat(command.word(hex(received), i)).isEqualTo(values[i]);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "03 12 00 CA 00 C2 D3, 03 12 00 00 A0 90 01, a PEC error in a device",
    "3D 20 00 16 00 C2 D3, 3D 20 00 16 00 C2 D3, a bad PEC",
    "3D 20 00 16 F4 C2 D3, 3D 20 00 16 F4 C2 D3, an impossible data-check byte",
    "3C 1A 05 00 A7 00, 3C 1A 05 00 A7 00, a wrong alive count",
    "03 20 00 B4 00 C2 D3, 03 12 00 00 A0 90 01, an echo that differs from the request"
  })
  void refusesRepliesThatOnlyLookRight(String sent, String received, String flaw) {
    assertThat(Command.parse(hex(sent)).orElseThrow().flaw(hex(sent), hex(received), 1))
        .contains(flaw);
  }

  @ParameterizedTest
  @CsvFileSource(resources = "/max17843/acquisition.csv")
  void aScanTakesTheTimeOfTable11(
      String channels, int settling, int diagnostic, int oversampling, double micros) {
    Map<Field, Integer> codes =
        Map.of(AINTIME, settling, DIAGSEL, diagnostic, OVSAMPL, oversampling);
    assertThat(AcquisitionTime.scanMicros(Integer.parseInt(channels, 16), codes::get))
        .isCloseTo(micros, within(0.05));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "57 00 00 | 57 00 02 | HELLOALL from address 0: the next free address is 2",
        "0C 1A 05 00 10 00 | 0C 1A 05 00 10 01 | WRITEDEVICE BALSWEN of device 2 = 0005 (BALSWEN 1,"
            + " 3)",
        "02 13 01 00 B5 00 | 02 13 01 00 B5 02 | WRITEALL SCANCTRL = 0001 (SCAN)",
        "03 20 00 B4 10 C2 D3 C2 D3 C2 D3 | 03 20 0C D7 50 B8 F4 A8 00 B1 13 | READALL CELL1: 3.300"
            + " V to 4.200 V",
        "03 02 00 BD 00 C2 D3 C2 D3 | 03 02 00 40 00 00 04 3D 02 | READALL STATUS: 0000 4000",
        "03 12 00 CB 00 C2 D3 | '' | READALL MEASUREEN: no reply",
        "FF FF FF | '' | not a command"
      })
  void theTraceSaysWhatAPacketMeans(String sent, String received, String meaning) {
    assertThat(meaning(sent, received)).isEqualTo(meaning);
  }

  @Property(tries = 2000, seed = "17843")
  void anyBytesAreDecodedWithoutACrash(
      @ForAll @Size(max = 12) byte[] sent,
      @ForAll @Size(max = 12) byte[] noise,
      @ForAll boolean echoed) {
    new LineCode().decode(noise);
    assertThat(meaning(Numbers.hex(sent), Numbers.hex(echoed ? sent : noise))).isNotBlank();
  }
}
