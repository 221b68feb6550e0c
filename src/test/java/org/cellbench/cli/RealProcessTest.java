package org.cellbench.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.cellbench.Main;
import org.cellbench.Samples;
import org.cellbench.bridge.PtySc18im;
import org.cellbench.bus.BusException;
import org.cellbench.bus.Clock;
import org.cellbench.bus.Endpoint;
import org.cellbench.virtual.isl94202.VirtualIsl94202;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/**
 * The program in a process of its own, in real time, over a serial port that is a pseudo-terminal.
 */
@EnabledOnOs({OS.LINUX, OS.MAC})
@Timeout(120)
class RealProcessTest {
  @TempDir Path folder;

  private final VirtualIsl94202 chip =
      VirtualIsl94202.open(
          Endpoint.parse("virtual:isl94202?cells=7&chemistry=nmc&volts=3.8"), Clock.SYSTEM);
  private volatile Runnable afterTransfer = () -> {};

  @Test
  void aRunSurvivesAStopRequestAndAKill() throws Exception {
    Samples.renesasFile(folder.resolve("product.txt"), Samples.SEVEN_CELLS);
    byte[] before = chip.eeprom();
    try (PtySc18im bridge = new PtySc18im(this::transfer)) {
      String uri = "sc18im:" + bridge.path();
      List<String> program = List.of("program", "-c", uri, "product.txt", "--yes");

      assertThat(endedAfterAPage(program, ProcessHandle::destroy)).as(output()).isEqualTo(130);
      synchronized (chip) {
        assertThat(chip.eeprom()).isEqualTo(before);
      }

      endedAfterAPage(program, ProcessHandle::destroyForcibly);
      assertThat(start(program).waitFor()).as(output()).isZero();
      assertThat(output())
          .contains("finishes a run that was interrupted", "Programmed and verified");
      assertThat(start(List.of("verify", "-c", uri, "product.txt")).waitFor())
          .as(output())
          .isZero();
    }
    assertThat(chip.eeprom()).startsWith(Samples.bytes(Samples.SEVEN_CELLS));
    assertThat(Arrays.copyOfRange(chip.registers(), 0x87, 0x8A)).containsOnly(0);
    assertThat(folder.resolve("classes.log"))
        .content()
        .contains("Sc18im")
        .doesNotContain(" javafx.");
  }

  private byte[] transfer(int address, byte[] write, int length) throws BusException {
    synchronized (chip) {
      byte[] reply = chip.i2c().transfer(address, write, length);
      afterTransfer.run();
      return reply;
    }
  }

  private int endedAfterAPage(List<String> arguments, Consumer<ProcessHandle> end)
      throws Exception {
    Process process;
    synchronized (chip) {
      int pages = chip.pageCommits();
      process = start(arguments);
      afterTransfer =
          () -> {
            if (chip.pageCommits() > pages) {
              afterTransfer = () -> {};
              end.accept(process.toHandle());
            }
          };
    }
    return process.waitFor();
  }

  private Process start(List<String> arguments) throws IOException {
    List<String> command =
        new ArrayList<>(
            List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-Xlog:class+load:file=classes.log",
                "-cp",
                System.getProperty("java.class.path"),
                Main.class.getName()));
    command.addAll(arguments);
    ProcessBuilder builder =
        new ProcessBuilder(command)
            .directory(folder.toFile())
            .redirectErrorStream(true)
            .redirectOutput(folder.resolve("output.txt").toFile());
    builder.environment().put("CELLBENCH_HOME", folder.resolve("home").toString());
    return builder.start();
  }

  private String output() throws IOException {
    return Files.readString(folder.resolve("output.txt"));
  }
}
