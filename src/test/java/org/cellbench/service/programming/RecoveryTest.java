package org.cellbench.service.programming;

import static org.assertj.core.api.Assertions.assertThat;
import static org.cellbench.service.programming.Programming.OLD;
import static org.cellbench.service.programming.SecondBoardTest.NEW;
import static org.cellbench.service.programming.SecondBoardTest.killAt;

import com.google.common.jimfs.Configuration;
import com.google.common.jimfs.Jimfs;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.nio.file.FileSystem;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import org.cellbench.chip.Chips;
import org.cellbench.chip.Progress;
import org.cellbench.profile.format.ProfileFiles;
import org.cellbench.service.Fixture;
import org.cellbench.service.connection.Connection;
import org.cellbench.service.connection.Target;
import org.cellbench.service.connection.TraceEntry;
import org.cellbench.service.home.Home;
import org.cellbench.service.registers.WriteReport;
import org.cellbench.service.registers.WriteReport.Outcome;
import org.cellbench.units.Numbers;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The way back, when the files are damaged or the pack is no longer as it was. */
class RecoveryTest {
  /** OV 3.6 V, OVR 3.4 V and OVLO 3.75 V. */
  private static final String LOW_LIMITS =
      OLD.replace("2A 1E D4 0D", "FF 1B 55 0B").replace("7F 0E 00 06", "7F 0C 00 06");

  private final FileSystem disk = Jimfs.newFileSystem(Configuration.unix());
  private final Path home = disk.getPath("/home");
  private final Programming bench = new Programming(home, "volts=3.3");

  @AfterEach
  void dropDisk() throws Exception {
    disk.close();
  }

  private Path only(String folder) throws Exception {
    List<Path> files = Home.jsonFiles(home.resolve(folder));
    assertThat(files).hasSize(1);
    return files.get(0);
  }

  private void charge(double volts) {
    for (int cell = 0; cell < 7; cell++) {
      bench.chip.pack().setRestingVolts(cell, volts);
    }
    bench.fixture.clock.sleep(Duration.ofSeconds(2));
  }

  /** Restores, or programs these settings, as with {@code --force}. */
  private WriteReport force(Optional<String> settings) throws Exception {
    Target forced = new Target("mcp2221", Chips.byDefault(), bench.fixture.target.address(), true);
    try (Connection connection = bench.fixture.connector.connect(forced, TraceEntry.UNTRACED)) {
      Programmer programmer = new Programmer(connection);
      Plan plan =
          settings.isPresent()
              ? programmer.plan(Programming.profile(settings.get()), Progress.NONE)
              : programmer.planRestore(Optional.empty(), Progress.NONE);
      return programmer.run(plan, true, Progress.NONE);
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "format",
        "version",
        "id",
        "chip",
        "virtual",
        "connection",
        "state",
        "backup",
        "restoreTo",
        "pageSize",
        "before",
        "target",
        "userEeprom",
        "userTarget",
        "writing"
      })
  void aJournalWithADamagedFieldIsSetAside(String field) throws Exception {
    killAt(bench, "0A 55", NEW);
    Path journal = only("journals");
    JsonObject json = JsonParser.parseString(Files.readString(journal)).getAsJsonObject();
    List<String> values =
        List.of("\"../0\\u0000\"", "\"00\"", "-1", "null", "{}", "[null]", "[99]");
    try (Connection connection = bench.fixture.connect()) {
      // Any text will do as the connection.
      for (String value : values.subList(field.equals("connection") ? 3 : 0, values.size())) {
        json.add(field, JsonParser.parseString(value));
        Files.writeString(journal, json.toString());
        assertThat(JournalReader.read(journal, connection)).as(value).isEmpty();
      }
    }

    WriteReport report = bench.program(NEW);

    assertThat(report.outcome()).isEqualTo(Outcome.DONE);
    assertThat(report.findings()).anyMatch(one -> one.text().contains("set aside"));
    assertThat(journal).doesNotExist();
    assertThat(home.resolve("journals/damaged").resolve(journal.getFileName()))
        .hasContent(json.toString());
    bench.assertHolds(NEW, "");
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void aDamagedBackupIsSetAsideAndTheJournalLeadsBack(boolean finishFirst) throws Exception {
    killAt(bench, "0A 55", NEW);
    Path backup = Files.writeString(only("backups"), "{\"format\": \"cellbench-backup\", \"ver");

    WriteReport report = finishFirst ? bench.program(NEW) : bench.restore();

    assertThat(report.findings()).anyMatch(one -> one.text().contains("set aside"));
    assertThat(home.resolve("backups/damaged").resolve(backup.getFileName())).exists();
    if (finishFirst) {
      bench.assertHolds(NEW, "");
      bench.restore();
    }
    bench.assertHolds(OLD, "");
  }

  @Test
  void aJournalOfALaterVersionStaysWhereItIs() throws Exception {
    bench.program(NEW);
    Path journal = only("journals");
    Files.writeString(
        journal, Files.readString(journal).replace("\"version\": 1", "\"version\": 2"));
    assertThat(bench.program(OLD).findings()).anyMatch(one -> one.text().contains("newer"));
    assertThat(journal).exists();
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1})
  void aStoppedScanIsNeverNothingToDo(int idle) throws Exception {
    bench.poke(0x88, idle);
    bench.poke(0x87, 0x04);
    assertThat(force(Optional.of(OLD)).outcome()).isEqualTo(Outcome.DONE);
    bench.assertHolds(OLD, "");
    force(Optional.empty());
    bench.assertHolds(OLD, "restored");
  }

  @ParameterizedTest
  @ValueSource(chars = {'٠', '۰', '๐'})
  void filesWithOtherDigitsOpenAndRestore(char zero) throws Exception {
    UnaryOperator<String> local =
        text ->
            Pattern.compile("\\d")
                .matcher(text)
                .replaceAll(digit -> "" + (char) (zero + Integer.parseInt(digit.group())));
    killAt(bench, "0A 55", NEW);
    for (Path file : List.of(only("backups"), only("journals"))) {
      String text = Files.readString(file);
      Files.delete(file);
      Files.writeString(
          file.resolveSibling(local.apply(file.getFileName().toString())),
          Pattern.compile("(?m):.*$")
              .matcher(text)
              .replaceAll(value -> local.apply(value.group())));
    }
    assertThat(ProfileFiles.open(only("backups"), Chips.byDefault()).content().profile().image())
        .hasToString(OLD);

    assertThat(bench.restore().findings()).noneMatch(one -> one.text().contains("backup"));

    bench.assertHolds(OLD, "");
    assertThat(only("journals")).content().contains("VERIFIED");
  }

  @ParameterizedTest
  @CsvSource({"false, REFUSED", "true, DONE"})
  void aRestoreThatWouldRaisePsdNeedsForce(boolean forced, Outcome outcome) throws Exception {
    bench.program(LOW_LIMITS);
    bench.program(OLD);
    charge(4.0);

    WriteReport report = forced ? force(Optional.empty()) : bench.restore();

    assertThat(report.outcome()).isEqualTo(outcome);
    assertThat(report.findings()).anyMatch(one -> one.isError() && one.text().contains("PSD"));
    assertThat(bench.eeprom()).isEqualTo(forced ? LOW_LIMITS : OLD);
    bench.fixture.clock.sleep(Duration.ofSeconds(2));
    assertThat(bench.chip.psdEverRaised()).isEqualTo(forced);
  }

  @Test
  void aRestoreThatWouldPowerTheChipDownIsRefused() throws Exception {
    // UVLO 2.4 V, with UVLOPD.
    bench.program(OLD.replace("7F 0E 00 06", "7F 0E 00 08").replace("EF 00 40", "EF 00 48"));
    bench.program(OLD);
    charge(2.3);
    assertThat(bench.restore().outcome()).isEqualTo(Outcome.REFUSED);
    bench.assertHolds(OLD, "");
  }

  @Test
  void cellsThatMovedWhileTheScanWasStoppedAreMeasuredFirst() throws Exception {
    bench.program(LOW_LIMITS);
    killAt(
        bench,
        "0A 00",
        OLD.replace("7F 0E 00 06", "7F 0D 00 06").replace("2A 1E D4 0D", "FF 1C 55 0C"));
    charge(4.1);

    WriteReport report = bench.restore();

    assertThat(report.outcome()).isEqualTo(Outcome.REFUSED);
    assertThat(report.summary()).contains("OVLO off");
    assertThat(Fixture.runningState(bench.chip)).endsWith("00 00 00");
    assertThat(bench.noticesAnInterruptedRun()).isTrue();
    bench.program(OLD);
    bench.assertHolds(OLD, "");
  }

  @Test
  void aRollbackLeavesOffWhatWouldNowRaisePsd() throws Exception {
    bench.program(LOW_LIMITS);
    boolean[] charged = {false};
    bench.fixture.hook =
        write -> {
          if (Numbers.hex(write).equals("00 2A") && !charged[0]) {
            charged[0] = true;
            charge(4.0);
          }
        };
    WriteReport report =
        bench.program(
            OLD,
            new Progress() {
              @Override
              public void report(String step, double fraction) {}

              @Override
              public boolean cancelled() {
                return charged[0];
              }
            });

    assertThat(report.outcome()).isEqualTo(Outcome.CANCELLED);
    assertThat(report.summary()).contains("OVLO off");
    bench.fixture.clock.sleep(Duration.ofSeconds(2));
    assertThat(bench.chip.psdEverRaised()).isFalse();
    assertThat(bench.eeprom()).isEqualTo(LOW_LIMITS);
    assertThat(Fixture.runningState(bench.chip))
        .isEqualTo(LOW_LIMITS.replace("7F 0C 00 06", "FF 0F 00 06") + " / 00 00 00");
  }
}
