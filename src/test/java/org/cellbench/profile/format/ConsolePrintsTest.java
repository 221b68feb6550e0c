package org.cellbench.profile.format;

import static org.assertj.core.api.Assertions.assertThat;
import static org.cellbench.ForeignFiles.OTHER;
import static org.cellbench.ForeignFiles.STATUS;
import static org.cellbench.ForeignFiles.each;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.Random;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.cellbench.Samples;
import org.cellbench.chip.Chips;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What firmware prints, and dumps that go on past the settings. */
class ConsolePrintsTest extends ReadingFixture {
  private static final String LINE = "addr 0x%1$02x: 0x%2$02x\n";
  private static final String USER = " 00".repeat(8);

  @ParameterizedTest
  @ValueSource(
      strings = {
        LINE,
        "%1$02X: %2$02X\n",
        "%1$X %2$X\n",
        "%1$d,%2$d\n",
        "%1$d\t0x%2$02X\t%2$d\t%3$s\n",
        "14:02:11.4%1$02d -> Address: %1$X Value: %2$X\n",
        "2024-05-01T14:02:11Z bms[412]: reg[%1$d] = 0x%2$02X (%2$d)\n",
        "[00:00:01.2%1$02d,000] <inf> isl94202: 0x%1$02X -> 0x%2$02X\n",
        "\u001b[0;32mI (31%1$d) afe: i2c 0x28 reg 0x%1$02X val 0x%2$02X\u001b[0m\r\n",
        "[   12.3%1$02d] [%1$02X]=%2$02X // 3 tries\n",
        "%1$d: EE %1$02Xh = %2$02Xh\n",
        "1%1$03d: R%1$02X=%2$02X\n",
        "Register 0x%1$02X (%1$d): %3$s\n",
        "Read 0x%2$02X from register 0x%1$02X\n",
        "%1$02X=%2$02X ",
        "read dev=0x28 reg=0x%1$02X data=0x%2$02X ret=0\n",
        "| 0x%1$02X | 0x%2$02X |\n",
        "0x%1$02X,Cell %1$d limit 2,0x%2$02X\n",
        "CB%1$d;%1$d;\"1 to 8; see 4\";%2$d\n",
        "1%1$03d,2,reg 0x%1$02X = 0x%2$02X\n",
        "0x%1$02X Cell 1 CB2: 0x%2$02X\n",
        LINE + "cell 3: 41\n"
      })
  void readsAnAddressAndItsValueInAnyWording(String line) throws Exception {
    String text = "Boot 2, found 8 cells\n" + each(DEFAULTS, line) + "\nDone in 12 ms\n";
    assertThat(bytes(text)).isEqualTo(DEFAULTS);
    assertThat(remarks(text)).contains("with other numbers");
  }

  private static String rows(String hex, int width, String prefix) {
    StringBuilder text = new StringBuilder();
    String[] bytes = hex.split(" ", -1);
    for (int at = 0; at < bytes.length; at++) {
      text.append(at % width == 0 ? "\n" + prefix.formatted(at) : "").append(" " + bytes[at]);
    }
    return text + "\n";
  }

  static Stream<String> prints() {
    String print = each(DEFAULTS, LINE);
    return Stream.of(
        print + print,
        print.substring(160) + print + print.substring(0, 320),
        each(DEFAULTS, "0x%1$02X <%1$d> = 0x%2$02X\n").transform(ConsolePrintsTest::named),
        twos(DEFAULTS, "0x%1$02X: 0x%3$02X%2$02X\n"),
        twos(DEFAULTS, "0x%1$02X: %2$02X%3$02X\n"),
        twos(DEFAULTS, "%1$02X: %2$02X %3$02X\n"),
        twos(DEFAULTS, "I (31) afe: reg 0x%1$02X = 0x%3$X 0x%2$X (1.5 V)\n"),
        twos(DEFAULTS, "Addr %1$d LSB=%2$X MSB=%3$X\n"),
        twos(DEFAULTS, "reg %1$d = %4$d\n"),
        "Value,Name,Default,Address\n" + each(DEFAULTS, "%2$02X,Timer 2,00,%1$02X\n"),
        twos(DEFAULTS, "word[%5$d] = 0x%4$04X\n"),
        ImportTest.DUMP.replaceAll("(?m)^", "[2024-05-01 10:00:00.123] uart> "),
        rows(DEFAULTS, 4, "page 0x%02X:").replaceAll(" (..)\\b", " 0x$1"),
        rows(DEFAULTS, 8, "I (77) afe: %04X:"),
        rows(DEFAULTS, 16, "%08x "),
        rows(DEFAULTS, 16, "I (77) afe: 0x3ffb42%02x  ").replaceAll("(?m)(?<=.)$", "  |..*.|"),
        paired(),
        rows(DEFAULTS, 16, "10:00:01.5 ->").repeat(2),
        "Settings of board 7\n10:00:01 EEPROM: " + DEFAULTS + "\n",
        "1234: " + DEFAULTS + "\n",
        "cfg=" + DEFAULTS.replace(" ", ",") + ",\n",
        each(DEFAULTS, "%2$d "),
        each(DEFAULTS, "%2$d\n"),
        DEFAULTS + USER,
        (DEFAULTS + USER + " FF FF FF FF").replace(" ", "\r\n"),
        DEFAULTS + " 00".repeat(52));
  }

  /** As xxd prints it. */
  private static String paired() {
    byte[] bytes = HexFormat.ofDelimiter(" ").parseHex(DEFAULTS);
    StringBuilder text = new StringBuilder();
    for (int at = 0; at < bytes.length; at += 16) {
      int end = Math.min(bytes.length, at + 16);
      String pane = new String(bytes, at, end - at, StandardCharsets.ISO_8859_1);
      text.append(
          "%08x: %-40s %s\n"
              .formatted(
                  at,
                  HexFormat.of().formatHex(bytes, at, end).replaceAll("....", "$0 "),
                  pane.replaceAll("[^ -~]", ".")));
    }
    return text.toString();
  }

  /** Each register gets a name, and some of those look like hex. */
  private static String named(String text) {
    return Pattern.compile("<(\\d+)>")
        .matcher(text)
        .replaceAll(at -> "C" + (char) ('A' + Integer.parseInt(at.group(1)) % 26));
  }

  /** The line is given the even address, its byte, the next byte, their word and its number. */
  private static String twos(String hex, String line) {
    byte[] bytes = HexFormat.ofDelimiter(" ").parseHex(hex);
    StringBuilder text = new StringBuilder();
    for (int at = 0; at < bytes.length; at += 2) {
      int low = bytes[at] & 0xFF;
      int high = bytes[at + 1] & 0xFF;
      text.append(line.formatted(at, low, high, 256 * high + low, at / 2));
    }
    return text.toString();
  }

  @ParameterizedTest(name = "{index}")
  @MethodSource("prints")
  void readsRowsRepeatsAndLongerDumps(String text) throws Exception {
    assertThat(bytes(text)).isEqualTo(DEFAULTS);
  }

  static Stream<Arguments> doubts() {
    String print = each(DEFAULTS, LINE);
    return Stream.of(
        arguments(print + each(OTHER, LINE), "1  lines 1 to 76\n  2  lines 77 to 152"),
        arguments(print + "addr 0x49: 0xef\n", "2  line 77"),
        arguments(
            twos("0A 01 ".repeat(37) + "0A 01", "%1$02X: %2$02X %3$02X\n"), "left byte first\n  2"),
        arguments(twos("FF ".repeat(75) + "FF", "%1$02X: %2$02X %3$02X\n"), "in either order"),
        arguments(print + each(OTHER, "%1$d = %2$d\n"), "2 sets"),
        arguments("a: " + DEFAULTS + "\nnow: " + OTHER + "\n", "2  line 2"),
        arguments(print.substring(320) + print.substring(0, 480), "2 sets"),
        arguments(print.replace("0x14: 0x14", "0x14: NACK 2"), "lacks 1 byte"),
        arguments(print.replace("0x14: 0x14", "0x14: 0x114"), "line 21: 114 is no byte"),
        arguments(print.substring(0, print.length() - 2), "cut short"),
        arguments(each(DEFAULTS, "%1$02X: wrote %2$02X, read 00\n"), "numbers that differ"),
        arguments(each(DEFAULTS, "reg %1$d = 10\n"), "hex or decimal"),
        arguments(DEFAULTS.substring(3) + USER + " 00", "unlike the ISL94202's settings"),
        arguments((DEFAULTS + USER).replace("09 7F 0E", "09 7G 0E"), "not a hex byte"));
  }

  @ParameterizedTest(name = "{1}")
  @MethodSource("doubts")
  void refusesWhatCanBeReadTwoWays(String text, String message) {
    assertRefused(text, message);
  }

  @Test
  void findsTheStatusRegistersOnlyWhereTheyAre() throws Exception {
    for (String dump :
        new String[] {
          DEFAULTS + USER + " " + STATUS,
          DEFAULTS + " 00".repeat(52) + " " + STATUS,
          each(STATUS, 0x80, LINE) + each(DEFAULTS, LINE)
        }) {
      assertThat(read(dump).settings().registers().orElseThrow().toString()).endsWith(STATUS);
    }
    assertThat(read(DEFAULTS + " 00".repeat(52)).settings().registers()).isEmpty();
    assertThat(remarks(DEFAULTS + USER)).contains("84 bytes, of which the first 76");
    assertThat(
            ProfileFiles.parse(Samples.bytes(DEFAULTS + USER), Chips.byDefault()).profile().image())
        .hasToString(DEFAULTS);
  }

  @Test
  void printsThatDifferOnlyInTheirReadingsHoldOneSetOfSettings() throws Exception {
    String later = STATUS.replaceFirst("01", "00");
    SettingsFile file =
        read(each(DEFAULTS, LINE) + each(STATUS, 0x80, LINE) + each(later, 0x80, LINE));
    assertThat(file.needsChoice()).isFalse();
    assertThat(file.pick("2").registers().orElseThrow().toString()).endsWith(later);
  }

  @Test
  void aLostLineNeverGivesOtherSettings() {
    Random random = new Random(14);
    for (String text : new String[] {each(DEFAULTS, LINE), rows(DEFAULTS, 8, "> ")}) {
      for (int round = 0; round < 10; round++) {
        var lines = new ArrayList<>(text.strip().lines().toList());
        lines.remove(random.nextInt(lines.size()));
        assertRefused(String.join("\n", lines) + "\n", "");
      }
    }
  }
}
