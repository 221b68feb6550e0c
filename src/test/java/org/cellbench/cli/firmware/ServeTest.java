package org.cellbench.cli.firmware;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;
import org.cellbench.cli.CommandLineFixture;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ServeTest extends CommandLineFixture {
  private static final String ISL94202 = "virtual:isl94202 --stepped";
  private static final String PREPARE = "i2c 28 8801 0|i2c 28 8704 0|i2c 28 8901 0|";

  /** A bar parts the requests. */
  private Run serve(String options, String requests) {
    typed = requests.replace('|', '\n') + "\n";
    return run("serve -c " + options).exits(0);
  }

  @Test
  void answersALineForEachLine() {
    // The factory's OV is 4.25 V, for 1 s.
    Run run =
        serve(
            ISL94202,
            "i2c 28 00 2|I2C 28 - 1\r|i2c 29 00 1|set volts=4.3 load=2|wait 500ms|i2c 28 80 1"
                + "|wait 1500ms|i2c 28 80 1|i2c 28 8400 0");
    assertThat(run.out()).isEqualTo("ok 2A1E\nok D4\nnack\nok\nok\nok 00\nok\nok 01\nok\n");
    assertThat(run.err()).isEmpty();
  }

  @Test
  void aBadLineGetsAnErrorAndChangesNothing() {
    List<String> bad =
        List.of(
            "",
            "read",
            "i2c 28",
            "i2c 0x28 00 1",
            "i2c 80 00 1",
            "i2c 28 0 1",
            "i2c 28 00 -1",
            "i2c 28 00 4097",
            "spi 00",
            "ready",
            "wait 5",
            "wait -1s",
            "wait 25h",
            "set",
            "set cells=3",
            "set volts=4.3 load=x",
            "set volts=4.3 fault=gremlin",
            "at 0 traffic",
            "i2c 28 " + "00".repeat(100_000) + " 0");
    List<String> replies =
        serve(ISL94202, String.join("|", bad) + "|wait 2s|i2c 28 80 1").out().lines().toList();
    assertThat(replies.subList(0, bad.size())).allMatch(reply -> reply.matches("error .{10,1000}"));
    assertThat(replies.subList(bad.size(), replies.size())).containsExactly("ok", "ok 00");
  }

  @Test
  void aSteppedRunRepeatsAndTearsOnlyWhenAsked() {
    String polls = "i2c 28 90 16|".repeat(200) + "wait 1s";
    String torn = serve(ISL94202 + " --torn-reads", polls).out();
    clock.sleep(Duration.ofMillis(7));
    assertThat(serve(ISL94202 + " --torn-reads", polls).out()).isEqualTo(torn);
    // A cell at 3.3 V has 0x0B in its high byte.
    String whole = "ok( (..0[AB]){8})?";
    assertThat(torn.lines()).anyMatch(reply -> !reply.matches(whole));
    assertThat(serve(ISL94202, polls).out().lines()).allMatch(reply -> reply.matches(whole));
  }

  @ParameterizedTest
  @CsvSource({
    "i2c 28 0011 0|wait 30ms|i2c 28 0122 0, first byte of the EEPROM page at 0x00 was written once",
    "i2c 28 0411 0|wait 20ms|i2c 28 0411 0, no 30 ms wait after the EEPROM write to 0x04",
    "i2c 28 6000 0, '0x60, which holds factory calibration'",
    "i2c 28 0011223344 0, 4 bytes went to the EEPROM at 0x00",
    "i2c 28 0011 0|wait 30ms|i2c 28 0011 0|wait 30ms|i2c 28 80 1, left unfinished by a read",
    "i2c 28 00 4, 4 bytes were read from the EEPROM",
    "i2c 28 00 1|i2c 28 01 1, was read once",
    "i2c 28 89 1, EEEN is left set",
    "i2c 28 8900 0|i2c 28 001122334455 0, wraps round to 0x00"
  })
  void aCarelessRoutineIsTold(String requests, String told) {
    assertThat(serve(ISL94202, PREPARE + requests).err()).contains(told);
  }

  @Test
  void aCarefulRoutineIsNot() {
    String page =
        Stream.of("0011", "0011", "011E", "0233", "030D")
            .map(bytes -> "i2c 28 " + bytes + " 0|wait 30ms|")
            .collect(joining());
    Run run = serve(ISL94202, PREPARE + page + "i2c 28 00 1|i2c 28 00 1|i2c 28 8900 0");
    assertThat(run.out()).endsWith("ok 11\nok\n");
    assertThat(run.err()).isEmpty();
  }

  @Test
  void servesTheOtherChips() {
    // The bridge's model and version; then WRITEALL with no PEC.
    Run bridge = serve("virtual:max17843 --stepped", "spi 150000|spi C00602100000FF00|spi B0");
    assertThat(bridge.out()).startsWith("ok 008412\n");
    assertThat(bridge.err()).contains("bad PEC");

    // The datasheet's Identify, which the top device acknowledges; then the same with a bad CRC.
    Run chain =
        serve(
            "virtual:isl94212 --stepped",
            "ready|spi 032404|wait 2ms|ready|spi 00000000|ready|spi 032405");
    assertThat(chain.out()).startsWith("ok 00\nok 000000\nok\nok 01\nok 0330000C\nok 00\n");
    assertThat(chain.err()).contains("03 24 05 has a bad CRC: it should end in 4");
    assertThat(serve("virtual:isl94212 --stepped", "spi 0324|wait 2ms|spi 032404").err())
        .contains("03 24 is not a whole frame")
        .doesNotContain("CRC");

    assertThat(serve("virtual:isl94208 --stepped", "i2c 28 0800 0|i2c 28 0511 0").err())
        .contains("0x05 is locked");
    assertThat(run("serve -c mcp2221").exits(2).err()).contains("Only a virtual chip");
  }
}
