package org.cellbench.profile.format;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;

import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.cellbench.Samples;
import org.cellbench.chip.Chips;
import org.cellbench.chip.DeviceSample;
import org.cellbench.chip.Reading;
import org.cellbench.chip.Sample;
import org.cellbench.cli.CommandLineFixture;
import org.cellbench.profile.ProfileWithRemarks;
import org.cellbench.register.Image;
import org.cellbench.service.log.LogReader;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Files as version 1 of each format saved them, which every later version must open. Never write
 * them again: for a new version of a format, add a folder.
 */
class SavedFilesTest extends CommandLineFixture {
  static final String BACKUP = "isl94202-000002-20261221-153749-0556.json";
  private static final String SEVEN_CELL_DEFAULTS = Samples.FACTORY.replace("FF 83", "FF EF");
  private static final String BOARD = "-c virtual:isl94202?cells=7&state=@board.json";

  static Path saved(String name) throws URISyntaxException {
    return Path.of(
        requireNonNull(SavedFilesTest.class.getResource("/saved/version-1/" + name)).toURI());
  }

  private void copy(String name) throws Exception {
    Path from = saved(name);
    try (Stream<Path> files = Files.walk(from)) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        Path to = folder.resolve(name).resolve(from.relativize(file));
        Files.createDirectories(to.getParent());
        Files.copy(file, to);
      }
    }
  }

  @Test
  void theProfileGivesTheSameBytes() throws Exception {
    ProfileWithRemarks read = ProfileFiles.open(saved("profile.json"), Chips.byDefault()).content();
    assertThat(read.remarks()).isEmpty();
    assertThat(read.profile().name()).isEqualTo("7S Größe");
    assertThat(read.profile().notes()).isEqualTo("Kept as it was saved.");
    assertThat(read.profile().board().statedShunt()).isEqualTo(0.001);
    // As the batch record beside it says.
    assertThat(Image.crc32(read.profile().image())).isEqualTo("8DFC295D");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"2026-12-21T15:37:49Z", "2026-12-21 16:37:49+01:00", "2026-12-21T17:07:49+0130"})
  void theBackupOpensWhole(String created) throws Exception {
    String text =
        Files.readString(saved("home/backups/" + BACKUP)).replace("2026-12-21T15:37:49Z", created);
    Backup backup = Backup.open(Files.writeString(folder.resolve(BACKUP), text));
    assertThat(backup.created()).isEqualTo("2026-12-21T15:37:49Z");
    assertThat(backup.connection()).isEqualTo("virtual:isl94202?cells=7");
    assertThat(backup.board().statedShunt()).isEqualTo(0.001);
    assertThat(backup.eeprom()).hasToString(SEVEN_CELL_DEFAULTS);
    assertThat(backup.registerSettings()).hasToString(SEVEN_CELL_DEFAULTS);
    assertThat(backup.userEeprom()).isEqualTo(Image.zeros(8));
    assertThat(backup.occasion().text()).isEqualTo("Not recorded");
  }

  @Test
  void aBackupKeepsItsReasonAndItsProfilesName() throws Exception {
    Path file =
        Path.of(
            requireNonNull(getClass().getResource("/saved/backup-with-reason/backup.json"))
                .toURI());
    Backup.open(file).save(folder.resolve("again.json"));
    Occasion occasion = Backup.open(folder.resolve("again.json")).occasion();
    assertThat(occasion).isEqualTo(new Occasion(Occasion.Reason.BATCH, "7S \"B\" ٢"));
    assertThat(occasion.undone().text()).isEqualTo("Before undoing \"7S \"B\" ٢\"");
  }

  @Test
  void theJournalLeadsItsBoardBackToTheBackup() throws Exception {
    copy("profile.json");
    run("batch @profile.json --serial A0002 --count 1 --record @other.csv --yes " + BOARD).exits(0);
    Files.move(folder.resolve("home"), folder.resolve("another computer"));
    copy("home");

    Run restore = run("restore --yes " + BOARD).exits(0);

    assertThat(restore.err()).contains(BACKUP).doesNotContain("cannot be read");
    run("read --eeprom -o @now.bin " + BOARD).exits(0);
    assertThat(folder.resolve("now.bin")).hasBinaryContent(Samples.bytes(SEVEN_CELL_DEFAULTS));
    assertThat(run("user-eeprom " + BOARD).out()).startsWith("00 00 00 00 00");
  }

  @ParameterizedTest
  @ValueSource(strings = {"home/serials-virtual", "record.csv"})
  void theLedgerAndTheRecordEachKeepTheirNumbersSpent(String kept) throws Exception {
    copy("profile.json");
    copy(kept);
    Run batch =
        run("batch @profile.json --serial A0001 --count 1 --record @record.csv --yes " + BOARD)
            .exits(0);
    assertThat(batch.out()).startsWith("PASS A0003");
    List<String> before = Files.readAllLines(saved("record.csv"));
    List<String> now = Files.readAllLines(folder.resolve("record.csv"));
    assertThat(now.subList(0, now.size() - 1))
        .isEqualTo(kept.equals("record.csv") ? before : before.subList(0, 1));
  }

  @Test
  void theLogOpensWithNoColumnLeftOut() throws Exception {
    List<Sample> samples = new ArrayList<>();
    assertThat(LogReader.read(saved("log.csv"), samples::add)).isEmpty();
    assertThat(samples).map(Sample::time).containsExactly(0.0, 0.4805, 0.980664);
    DeviceSample last = samples.get(2).devices().get(0);
    assertThat(last.cells())
        .map(Reading::value)
        .containsExactly(3.299634, 3.301978, 3.298462, 3.300806, 3.297289, 3.30315, 3.298462);
    assertThat(last.temperatures()).containsOnlyKeys("XT1", "XT2", "ITEMP");
    assertThat(last.fets()).containsEntry("CFET", true).containsEntry("PCFET", false);
    assertThat(last.mode()).isEqualTo("NORMAL");
    assertThat(samples.get(2).pack().value()).isEqualTo(23.096264);
  }
}
