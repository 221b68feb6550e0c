package org.cellbench.cli.firmware;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cellbench.chip.Chip;
import org.cellbench.chip.Chips;
import org.cellbench.cli.CommandLineFixture;
import org.cellbench.cli.firmware.Exports.Layout;
import org.cellbench.units.Numbers;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class DecodeTest extends CommandLineFixture {
  /** The datasheet's defaults, but for an OV of 0xC2A. */
  private static final byte[] SETTINGS =
      HexFormat.of()
          .parseHex(
              "2A1CD40DFF18FF097F0E0006FF0DAA07010801081402A044A044C860550A700D1000AB0102080208"
                  + "F20B930AB6043E05B6043E05F20B930AB6043E05F20B930A64061006AA060FFCFF830040");

  /** Writes the first half a byte at a time, and reads the second. */
  private static Exports settings() {
    Exports bus = new Exports().read(0x89, 0);
    for (int address = 0; address < 0x20; address++) {
      bus.write(address, SETTINGS[address] & 0xFF);
    }
    return bus.read(0x20, IntStream.range(0x20, 0x4C).map(at -> SETTINGS[at] & 0xFF).toArray());
  }

  private static Exports careless() {
    Exports bus = new Exports().read(0x80, 0).write(0x87, 0x04).write(0x89, 0x01);
    bus.write(0x00, 0x11).waitMillis(30).write(0x01, 0x1E).waitMillis(10).unanswered();
    return bus.waitMillis(30).write(0x60, 0x00).write(0x89, 0x00);
  }

  private Run decode(String content, String options) throws IOException {
    Files.writeString(folder.resolve("capture"), content);
    return run("decode @capture" + options);
  }

  private static List<String> all(Run run, String list, String name) {
    return run.json().getAsJsonArray(list).asList().stream()
        .map(one -> one.getAsJsonObject().get(name).getAsString())
        .toList();
  }

  private static void assertToldOff(Run run) {
    assertThat(String.join("\n", all(run.exits(1), "findings", "message")))
        .contains("0x00 was written once", "no 30 ms wait after the EEPROM write to 0x01")
        .contains("factory calibration");
  }

  @ParameterizedTest
  @EnumSource
  void everyLayoutGivesTheSettingsAndTheBrokenRules(Layout layout) throws IOException {
    Run run = decode(settings().as(layout), " --json -o @out.bin").exits(0);
    assertThat(folder.resolve("out.bin")).hasBinaryContent(SETTINGS);
    assertThat(all(run, "transfers", "meaning")).hasSize(34).contains("write OV low=0x2A");
    assertThat(run("profile check @capture").exits(2).err()).contains("cellbench decode");
    assertToldOff(decode(careless().as(layout), " --json --sample-rate 1MHz"));
  }

  @Test
  void readsWhatSigrokMakesOfAWaveform() throws Exception {
    Files.writeString(folder.resolve("bus.vcd"), careless().as(Layout.VCD));
    String i2c = "-i bus.vcd -I vcd -P i2c:scl=SCL:sda=SDA";
    String numbered = sigrok(i2c + " -A i2c=addr-data --protocol-decoder-samplenum");
    assertToldOff(decode(numbered, " --json --sample-rate 1MHz"));
    assertToldOff(decode(sigrok(i2c), " --json"));

    Files.writeString(folder.resolve("bus.vcd"), settings().as(Layout.VCD));
    sigrok("-i bus.vcd -I vcd -o bus.sr");
    run("decode @bus.sr -o @out.bin").exits(0);
    assertThat(folder.resolve("out.bin")).hasBinaryContent(SETTINGS);
  }

  private String sigrok(String arguments) throws Exception {
    Process process;
    try {
      process =
          new ProcessBuilder(("sigrok-cli " + arguments).split(" ", -1))
              .directory(folder.toFile())
              .redirectError(ProcessBuilder.Redirect.DISCARD)
              .start();
    } catch (IOException missing) {
      return org.junit.jupiter.api.Assumptions.abort("sigrok-cli is not installed");
    }
    String printed = new String(process.getInputStream().readAllBytes(), UTF_8);
    assertThat(process.waitFor()).isZero();
    return printed;
  }

  @Test
  void missingBytesAreListedAndNothingIsSaved() throws IOException {
    String capture = new Exports().write(0, 0x2A, 0x1C).write(4, 1).as(Layout.SALEAE);
    assertThat(decode(capture, "").exits(0).out()).contains("OV=3.650V", "0x02-0x03, 0x05-0x4B");
    assertThat(decode(capture, " -o @out.json").exits(2).err()).contains("lack 73 bytes");
    assertThat(folder.resolve("out.json")).doesNotExist();
  }

  @Test
  void doubtsAreNotSettledSilently() throws IOException {
    String writes = new Exports().write(0, 0x2A).as(Layout.SALEAE_EIGHT_BITS);
    assertThat(decode(writes, "").exits(2).err()).contains("--address-bits");
    assertThat(decode(writes, " --address-bits 8").exits(0).out()).contains("OV low=0x2A");
    assertThat(decode(writes, " --address-bits 7").exits(2).err()).contains("no traffic");
    assertThat(decode(settings().as(Layout.SALEAE_EIGHT_BITS), "").out()).contains("as 8 bits");
    assertThat(decode(writes.replace("0x2A", "42"), "").exits(2).err()).contains("line 3", "hex");

    String two = writes.replace("0x50", "0x28") + "1,9,0x29,0x00,Write,ACK\n";
    assertThat(decode(two, "").exits(2).err()).contains("0x28 or 0x29");
    assertThat(decode(two, " --address 0x28").exits(0).out()).contains("other devices: 1");

    String levels = settings().as(Layout.LEVELS).replace("SCL,SDA", "Channel 0,Channel 1");
    assertThat(decode(levels, "").exits(2).err()).contains("Which channel is SCL");
  }

  @Test
  void aSpreadsheetsCopyReadsTheSame() throws IOException {
    String saved = settings().as(Layout.SALEAE).replace(',', ';').replace('.', ',');
    saved = saved.replaceFirst("Write;ACK", "WRITE;ack");
    decode("\uFEFFBoard 7\n\n" + saved + ";;;;;\n", " -o @out.bin").exits(0);
    assertThat(folder.resolve("out.bin")).hasBinaryContent(SETTINGS);
  }

  @Test
  void ourOwnProgrammingBreaksNoRule() throws IOException {
    Files.write(folder.resolve("in.bin"), SETTINGS);
    String chip = "-c virtual:isl94202?cells=3";
    run("program " + chip + " @in.bin --yes --force --trace @bus.jsonl").exits(0);
    Run run = run("decode @bus.jsonl --json --pick eeprom -o @out.bin").exits(0);
    assertThat(all(run, "findings", "message")).isEmpty();
    assertThat(folder.resolve("out.bin")).hasBinaryContent(SETTINGS);
  }

  @ParameterizedTest
  @ValueSource(strings = {"isl94212", "isl94212?devices=1", "max17843", "isl94208", "isl9216"})
  void norDoOurOtherDrivers(String device) {
    run("read -c virtual:" + device + " --trace @bus.jsonl").exits(0);
    Run run = run("decode @bus.jsonl --json --chip " + device.replaceAll("\\?.*", "")).exits(0);
    assertThat(all(run, "findings", "message")).isEmpty();
    assertThat(all(run, "recovered", "place")).isNotEmpty();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Time [s],Packet ID,MOSI,MISO|1e-5,0,0x03,0x00|2e-5,1,0x24,0x00|3e-5,2,0x04,0x00"
            + "|4e-5,3,0x00,0x03|5e-5,4,0x00,0x30|6e-5,5,0x00,0x00|7e-5,6,0x00,0x0C",
        "name,type,start_time,duration,mosi,miso|S,enable,1e-5,0,,|S,result,1e-5,0,0x03,0x00"
            + "|S,result,2e-5,0,0x24,0x00|S,result,3e-5,0,0x04,0x00|S,disable,3e-5,0,,"
            + "|S,result,4e-5,0,0x00,0x03|S,result,5e-5,0,0x00,0x30|S,result,6e-5,0,0x00,0x00"
            + "|S,result,7e-5,0,0x00,0x0C",
        "0-9 spi-1: 00 00 00|0-9 spi-1: 03 24 04|20-29 spi-1: 03 30 00 0C|20-29 spi-1: 00 00 00 00",
        "0-9 SPI: MOSI transfer: 03 24 04|0-3 SPI: MOSI data: 03|20-29 SPI: MOSI transfer: 00 00 00"
            + " 00|0-9 SPI: MISO transfer: 00 00 00|20-29 SPI: MISO transfer: 03 30 00 0C",
        "Id,Time[ns],1:SPI: MISO transfer,1:SPI: MOSI transfer|1,10.00,00 00 00,03 24 04"
            + "|2,90.00,03 30 00 0C,00 00 00 00",
        "# Level,Index,m:s.ms.us.ns,Record,Data|0,0,0:00.000.000.000,Capture started,"
            + "|0,1,0:01.000.000.500,Transaction,0300 2400 0400 0003 0030 0000 000C"
      })
  void findsAChainsFramesInEachSpiLayout(String lines) throws IOException {
    String capture = lines.replace('|', '\n');
    assertThat(decode(capture, "").exits(2).err()).contains("--chip isl94212");
    assertThat(all(decode(capture, " --json --chip isl94212").exits(0), "transfers", "meaning"))
        .containsExactly("Identify, start -> ACK");
  }

  @Test
  void findsThePacketsBehindABridge() throws IOException {
    String capture =
        Stream.of(
                "00 00 00 00 00",
                "C0 03 57 00 00",
                "00",
                "B0",
                "00 12",
                "01 00",
                "00 57 00 02",
                "93 00 00 00")
            .map(bytes -> "spi-1: " + bytes)
            .collect(joining("\n"));
    assertThat(all(decode(capture, " --json --chip max17843").exits(0), "transfers", "meaning"))
        .containsExactly(
            "MAX17841B: read RX_Status = 12",
            "HELLOALL from address 0: the next free address is 2");
  }

  @Test
  void noBytesUpsetADecoder() throws IOException {
    Random random = new Random(17);
    for (Chip chip : Chips.all()) {
      boolean i2c = !chip.newChecker().addresses().isEmpty();
      StringBuilder rows =
          new StringBuilder(i2c ? Layout.SALEAE.header : "Time [s],Packet ID,MOSI,MISO");
      for (int row = 0, packet = 0; row < 3000; row++, packet += random.nextInt(4) / 3) {
        int[] likely = {random.nextInt(256), random.nextInt(12), 0x89, 0xC0, 0xB0, 0x93};
        rows.append("\n" + row + "," + packet + (i2c ? ",0x28," : ","))
            .append(Numbers.hex(likely[random.nextInt(likely.length)]) + ",")
            .append(
                i2c
                    ? (packet % 3 == 0 ? "Read,ACK" : "Write,ACK")
                    : Numbers.hex(random.nextInt(256)));
      }
      Run run = decode(rows.toString(), " --chip " + chip.id());
      assertThat(run.out()).as(run.err()).contains("transfers with the " + chip.title());
    }
  }
}
