package org.cellbench.service.serving;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Stream;
import org.cellbench.bus.BusException;
import org.cellbench.chip.Chips;
import org.cellbench.chip.Readout;
import org.cellbench.cli.CommandLineFixture;
import org.cellbench.cli.print.Json;
import org.cellbench.register.Finding;
import org.cellbench.service.connection.Connection;
import org.cellbench.service.connection.Connector;
import org.cellbench.service.connection.Target;
import org.cellbench.service.connection.TraceEntry;
import org.cellbench.service.home.Home;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Firmware and cellbench on one served chip. */
class SharingTest extends CommandLineFixture {
  private final List<Finding> broken = new CopyOnWriteArrayList<>();
  private final List<TraceEntry> trace = new ArrayList<>();
  private LoopbackServer server;

  @AfterEach
  void stop() {
    server.close();
  }

  private String serve(String device) throws Exception {
    server =
        LoopbackServer.start(
            ServedChip.open(
                "virtual:" + device, clock, true, false, (client, time, rule) -> broken.add(rule)),
            0);
    return "served:" + server.port();
  }

  private Connection connect(String chip) throws Exception {
    return new Connector(clock, new Home(folder))
        .connect(Target.of("served:" + server.port(), Chips.named(chip)), trace::add);
  }

  private static Readout look(Connection window) throws BusException {
    window.readRegisters();
    return window.poll(window.chip().assumedBoard());
  }

  /** Runs the firmware alone and then watched, and gives what the watcher saw last. */
  private Readout repliesAreTheSameWhenWatched(String chip, String requests) throws Exception {
    List<String> lines = List.of(requests.split("\\|", -1));
    serve(chip);
    List<String> alone = new ArrayList<>();
    try (Firmware firmware = new Firmware(server.port())) {
      for (String line : lines) {
        alone.add(firmware.ask(line));
      }
    }
    server.close();
    serve(chip);
    try (Firmware firmware = new Firmware(server.port())) {
      assertThat(firmware.ask(lines.get(0))).isEqualTo(alone.get(0));
      try (Connection window = connect(chip)) {
        for (int i = 1; i < lines.size(); i++) {
          look(window);
          clock.sleep(Duration.ofMillis(150));
          assertThat(firmware.ask(lines.get(i))).as(lines.get(i)).isEqualTo(alone.get(i));
        }
        assertThat(window.isVirtual()).isTrue();
        return look(window);
      }
    }
  }

  @Test
  void lookingSpoilsNoSplitReadNoPageAndNoTime() throws Exception {
    String page =
        Stream.of("0011", "0011", "011E", "0233", "030D")
            .map(bytes -> "i2c 28 " + bytes + " 0|i2c 28 - 0|wait 30ms|")
            .collect(joining());
    repliesAreTheSameWhenWatched(
        "isl94202",
        "i2c 28 02 0|i2c 28 - 2|i2c 28 8704 0|i2c 28 8901 0|" + page + "i2c 28 00 1|i2c 28 00 1");
    assertThat(trace)
        .filteredOn(entry -> entry.client().equals("client 1"))
        .extracting(TraceEntry::words)
        .contains("point at OVR", "read EEPROM OV low=0x11")
        .anyMatch(words -> words.contains("no 30 ms wait"));
  }

  @ParameterizedTest
  @CsvSource({
    "isl94208, i2c 28 0302 0|set volts=3.9|wait 1ms|adc 1|i2c 28 03 0|i2c 28 - 1",
    "isl94212, spi 032404|set volts=3.9|wait 2ms|ready|spi 00000000",
    "max17843, spi 150000|set volts=3.9|spi 0E30|wait 20ms|spi 0100|spi 0E10"
  })
  void aChipThatMustBeDrivenIsWatchedOnACopy(String chip, String requests) throws Exception {
    Readout seen = repliesAreTheSameWhenWatched(chip, requests);
    assertThat(Json.device(seen.sample().devices().get(0)).getAsJsonArray("cells"))
        .isNotEmpty()
        .allMatch(volts -> Math.abs(volts.getAsDouble() - 3.9) < 0.02);
  }

  @Test
  void aWriteNeverGoesToACopyUnnoticed() throws Exception {
    String uri = serve("isl94208");
    assertThat(run("monitor --count 1 -c " + uri).exits(2).err())
        .contains("serves the chip isl94208");
    String write = "write profiles/isl94208-nmc-6s.json -c " + uri;
    run(write).exits(0);
    try (Connection early = connect("isl94208");
        Firmware firmware = new Firmware(server.port())) {
      firmware.ask("i2c 28 00 1");
      assertThatThrownBy(() -> look(early)).hasMessageContaining("Connect again");
      assertThat(run(write).exits(2).err()).contains("copy");
    }
  }

  @Test
  void cellbenchProgramsTheChipThatFirmwareReads() throws Exception {
    String uri = serve("isl94202");
    String profile = " profiles/isl94202-lifepo4-8s.json -c " + uri;
    run("program" + profile + " --yes").exits(0);
    run("verify" + profile).exits(0);
    assertThat(broken).isEmpty();
    try (Firmware firmware = new Firmware(server.port())) {
      assertThat(firmware.ask("i2c 28 00 2")).isNotEqualTo("ok 2A1E");
      firmware.ask("i2c 28 8901 0");
      assertThat(run("transfer write 00 2A --force -c " + uri).exits(3).err()).contains("EEEN");
    }
  }

  @Test
  void listensOnLoopbackForABoundedNumberOfClients() throws Exception {
    serve("isl94202");
    assertThat(server.address().getHostAddress()).isEqualTo("127.0.0.1");
    List<Firmware> clients = new ArrayList<>();
    for (int i = 0; i < 16; i++) {
      clients.add(new Firmware(server.port()));
      assertThat(clients.get(i).ask("i2c 28 00 1")).isEqualTo("ok 2A");
    }
    try (Firmware extra = new Firmware(server.port())) {
      assertThat(extra.next()).startsWith("error There are 16 clients");
    }
    assertThat(clients.get(0).ask("wait 1s")).isEqualTo("ok");
    for (Firmware client : clients) {
      client.close();
    }
  }
}
