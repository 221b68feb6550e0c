package org.cellbench.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.cellbench.BareAdapter;
import org.cellbench.Samples;
import org.cellbench.bus.Endpoint;
import org.cellbench.bus.I2cBus;
import org.cellbench.disk.BusyFiles;
import org.cellbench.virtual.isl94202.VirtualIsl94202;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;

/** On Windows, a file that a stream has open can be neither replaced nor removed. */
@EnabledOnOs(OS.WINDOWS)
class HeldFilesTest extends CommandLineFixture {
  private final List<Thread> scans = new ArrayList<>();

  @Test
  void programOutlastsAScannerThatHoldsEachJournal() throws Exception {
    Samples.renesasFile(folder.resolve("product.txt"), Samples.SEVEN_CELLS);
    VirtualIsl94202 chip =
        VirtualIsl94202.open(Endpoint.parse("virtual:isl94202?cells=7&chemistry=nmc"), clock);
    I2cBus scanned =
        (address, write, count) -> {
          if (scans.isEmpty() || !scans.get(scans.size() - 1).isAlive()) {
            File[] journals = folder.resolve("home/journals").toFile().listFiles();
            for (File journal : Objects.requireNonNullElse(journals, new File[0])) {
              scan(journal.toPath());
            }
          }
          return chip.i2c().transfer(address, write, count);
        };
    plugIn((target, time) -> new BareAdapter(scanned));

    run("program -c mcp2221 @product.txt --yes").exits(0);

    assertThat(scans).hasSizeGreaterThan(1);
    assertThat(chip.eeprom()).startsWith(Samples.bytes(Samples.SEVEN_CELLS));
    awaitScans();
  }

  @Test
  void aProfileIsSavedOnceTheScannerLetsGo() throws Exception {
    run("profile new -o @pack.json").exits(0);
    scan(folder.resolve("pack.json"));
    run("profile set @pack.json COT=48C").exits(0);
    run("compare @pack.json factory").exits(1);
    awaitScans();
  }

  @Test
  void aProfileThatStaysOpenIsKeptAndTheAdviceSaysWhy() throws Exception {
    run("profile new -o @pack.json").exits(0);
    Path profile = folder.resolve("pack.json");
    String before = Files.readString(profile);
    try (InputStream unused = new FileInputStream(profile.toFile())) {
      assertThat(run("profile set @pack.json COT=48C").exits(2).err()).contains("has it open");
    }
    assertThat(profile).hasContent(before);
  }

  private void scan(Path file) {
    try {
      InputStream held = new FileInputStream(file.toFile());
      Thread scan = new Thread(() -> letGoSoon(held));
      scans.add(scan);
      scan.start();
    } catch (IOException e) {
      throw new AssertionError(e);
    }
  }

  private static void letGoSoon(InputStream held) {
    try (held) {
      BusyFiles.pause(100);
    } catch (IOException e) {
      throw new AssertionError(e);
    }
  }

  private void awaitScans() throws InterruptedException {
    for (Thread scan : scans) {
      scan.join();
    }
  }
}
