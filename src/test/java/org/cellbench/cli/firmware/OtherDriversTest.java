package org.cellbench.cli.firmware;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.cellbench.cli.CommandLineFixture;
import org.cellbench.cli.firmware.Exports.Layout;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Drivers that are right, but unlike ours, are not accused, and no setting is made up for them. */
class OtherDriversTest extends CommandLineFixture {
  private Run decode(String content, String options) throws IOException {
    Files.writeString(folder.resolve("capture"), content);
    return run("decode @capture" + options);
  }

  private Run decode(Exports bus, String options) throws IOException {
    return decode(bus.as(Layout.SALEAE_TABLE), options);
  }

  /** Each chip select is "MISO/MOSI". */
  private Run decodeSpi(String chip, String... selects) throws IOException {
    return decode(
        Stream.of(selects)
            .flatMap(select -> Stream.of(select.split("/", -1)))
            .map(bytes -> "spi-1: " + bytes)
            .collect(joining("\n")),
        " --json --chip " + chip);
  }

  private static List<String> all(Run run, String list, String name) {
    return run.json().getAsJsonArray(list).asList().stream()
        .map(one -> one.getAsJsonObject().get(name).getAsString())
        .toList();
  }

  private static Exports prepared() {
    return new Exports().write(0x87, 0x04).write(0x89, 0x01);
  }

  @Test
  void pollingTheBusyChipIsOnlyAWarningUnlessAByteIsLost() throws IOException {
    Exports probing = prepared();
    Exports retrying = prepared();
    for (int address : new int[] {0, 0, 1, 2, 3}) {
      probing.write(address, 0x11).unanswered().waitMillis(30).probe();
      retrying.write(address, 0x11).waitMillis(25).unanswered().waitMillis(5);
    }
    for (Exports bus : List.of(probing, retrying)) {
      assertThat(decode(bus.write(0x89, 0), "").exits(0).out())
          .contains("tried until the chip answered", "0x04-0x4B");
    }
    Exports skipping = prepared().write(0, 0x11).unanswered().waitMillis(30).write(1, 0x11);
    assertThat(decode(skipping, "").exits(1).out()).contains("busy chip did not answer");
    assertThat(decode(prepared().write(0, 0x11).unanswered(), "").exits(1).out())
        .contains("busy chip did not answer");
  }

  @Test
  void theWatchdogClearsEeen() throws IOException {
    // A WDT of 2 s.
    Exports bus = new Exports().write(0x89, 0).write(0x47, 0x10).write(0x89, 1).waitMillis(2100);
    Run run = decode(bus.write(0, 0x2A, 0x1C).write(2, 0xD4), " --json").exits(0);
    assertThat(all(run, "recovered", "place")).containsExactly("registers");
    assertThat(all(run, "findings", "message")).singleElement().asString().contains("watchdog");
  }

  @Test
  void whatWasReadBeforeEeenIsFoundSetIsNotTheRegisters() throws IOException {
    Exports bus = new Exports().read(0, 0x2A).read(1, 0x1C).read(0x89, 1).write(0x89, 0);
    assertThat(all(decode(bus, " --json").exits(0), "recovered", "place")).isEmpty();
  }

  @Test
  void settingsFromBeforeAResetAreNotMixedWithLaterOnes() throws IOException {
    Exports protector = new Exports().write(0, 0x2A, 0x1C).write(0x88, 0x08).write(2, 0xD4, 0x0D);
    assertThat(decode(protector, "").exits(0).out()).contains("0x00-0x01, 0x04-0x4B");

    Exports frontEnd = new Exports().write(8, 0xE0).read(5, 1, 2, 0).write(7, 0x04);
    decode(frontEnd, " --chip isl94208 -o @before.json").exits(0);
    frontEnd.write(8, 0xE0).write(5, 3);
    assertThat(decode(frontEnd, " --chip isl94208 -o @after.json").exits(2).err())
        .contains("0x06-0x07");

    // 2.12 = 0FFF, Reset, 2.10 = 17AE.
    Run chain = decodeSpi("isl94212", "00 00 00/A4 8F FF", "00 00/34 80", "00 00 00/A4 17 AE");
    assertThat(chain.json().get("recovered").toString()).contains("OVL").doesNotContain("ETL");
  }

  @Test
  void ourLooksAtAServedChipAreNotHeldAgainstItsFirmware() throws IOException {
    String line = "{'time':%s,'bus':'i2c','address':'0x28','tx':'%s','rx':'%s'%s}\n";
    List<String> writes = List.of("87 04", "89 01", "00 2A", "00 2A", "01 1C", "02 D4", "03 0B");
    StringBuilder trace = new StringBuilder();
    for (int second = 0; second < writes.size(); second++) {
      trace.append(line.formatted(second, "00", "2A 1E D4 0D", ""));
      trace.append(line.formatted(second, writes.get(second), "", ",'client':'client 2'"));
    }
    Run run = decode(trace.toString().replace('\'', '"'), " --json").exits(0);
    assertThat(all(run, "transfers", "meaning")).hasSameSizeAs(writes);
    assertThat(all(run, "recovered", "place")).containsExactly("eeprom");
  }

  @Test
  void aRowOfAnUnknownTypeIsNotSkipped() throws IOException {
    String table = new Exports().write(0, 0x2A).as(Layout.SALEAE_TABLE);
    assertThat(decode(table.replace("s\",\"data", "s\",\"Daten"), "").exits(2).err())
        .contains("line 5", "not a type of row");
  }

  @Test
  void aWriteThatMayHaveBeenLockedOutSaysSo() throws IOException {
    assertThat(decode(new Exports().write(5, 3), " --chip isl94208").exits(0).out())
        .contains("write enables");
  }

  /** The bytes 87 04 89 00, and a read; a byte takes 90 µs. */
  @ParameterizedTest
  @ValueSource(strings = {"0 200 500 700 1000 1200 1290", "0 150 350 500 700 890 1040"})
  void unnumberedPacketsWithUnevenPausesAreRefused(String micros) throws IOException {
    List<String> rows =
        List.of("87,Write", "04,Write", "89,Write", "00,Write", "00,Write", "2A,Read", "1E,Read");
    StringBuilder capture = new StringBuilder(Layout.SALEAE.header);
    String[] times = micros.split(" ", -1);
    for (int i = 0; i < rows.size(); i++) {
      capture.append(String.format(Locale.ROOT, "%n%se-6,0,0x28,0x%s,ACK", times[i], rows.get(i)));
    }
    Run run = decode(capture.toString(), "").exits(2);
    assertThat(run.err()).contains("data table");
    assertThat(run.out()).isEmpty();
  }

  @Test
  void aStandAloneReadMayBeAnsweredDuringTheNextCommand() throws IOException {
    // The reads are of 2.10, 2.11 and cell 7. A code is 5 V / 8192.
    Run run =
        decodeSpi("isl94212", "00 00/24 00", "17 AE/24 40", "0C CC/11 C0", "17 0A/00 00").exits(0);
    assertThat(all(run, "transfers", "meaning"))
        .satisfiesExactly(
            first -> assertThat(first).contains("OVL 3.70"),
            second -> assertThat(second).contains("UVL 1.9995 V"),
            third -> assertThat(third).contains("VCELL7 3.5999 V"));
  }

  /** One of the sixteen has what a chain would take for a CRC. */
  @Test
  void aStandAloneDeviceIsNotTakenForAChainByChance() throws IOException {
    for (int nibble = 0; nibble < 16; nibble++) {
      String limit = "00 00 00/A4 17 A" + Integer.toHexString(nibble);
      Run run = decodeSpi("isl94212", limit, "00 00/30 40", "00 00 17 0A/11 C0 00 00").exits(0);
      assertThat(all(run, "transfers", "meaning")).hasSize(3).contains("Scan Voltages");
    }
  }

  @Test
  void norWithoutMiso() throws IOException {
    String capture =
        "Time [s],Packet ID,MOSI,MISO|0,0,0xA4,|0,1,0x8F,|0,2,0xFF,|1,3,0x30,|1,4,0x40,";
    Run run = decode(capture.replace('|', '\n'), " --json --chip isl94212").exits(0);
    assertThat(all(run, "transfers", "meaning")).first().asString().startsWith("write 2.12");
  }

  @Test
  void aMax17843sAliveCounterMayStayOff() throws IOException {
    // OVTHSET is written to two devices, and read from both.
    Run run =
        decodeSpi(
            "max17843",
            "00 00 00 00 00 00 00/C0 05 02 42 00 B8 54",
            "00/B0",
            "00 02 42 00 B8 54/93 00 00 00 00 00",
            "00 00 00 00 00 00/C0 08 03 42 00 00",
            "00/B0",
            "00 03 42 00 B8 00 B8 20 D4/93 00 00 00 00 00 00 00 00");
    assertThat(all(run.exits(0), "transfers", "meaning"))
        .hasSize(2)
        .allMatch(meaning -> meaning.endsWith("B800 (OVTHSET 3.5938 V)"));
    assertThat(all(run, "recovered", "place")).contains("device1", "device2");
  }
}
