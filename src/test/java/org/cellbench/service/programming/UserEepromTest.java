package org.cellbench.service.programming;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.Optional;
import org.cellbench.bus.BusException;
import org.cellbench.chip.Progress;
import org.cellbench.profile.format.Backup;
import org.cellbench.register.Image;
import org.cellbench.service.Fixture;
import org.cellbench.service.registers.WriteReport;
import org.cellbench.virtual.isl94202.VirtualIsl94202;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class UserEepromTest {
  @TempDir Path home;
  private Fixture fixture;
  private VirtualIsl94202 board;

  @BeforeEach
  void insertBoard() {
    fixture = new Fixture(home);
    board = fixture.newBoard("");
    fixture.board = board;
  }

  private WriteReport write(String text) throws Exception {
    Programmer programmer = new Programmer(fixture.connect());
    return programmer.run(
        programmer.planUser(UserBytes.ofText(text), Progress.NONE), false, Progress.NONE);
  }

  private WriteReport restore(Optional<Path> backup) throws Exception {
    Programmer programmer = new Programmer(fixture.connect());
    return programmer.run(programmer.planRestore(backup, Progress.NONE), false, Progress.NONE);
  }

  /** False if the write was over before then. */
  private boolean killedAtWrite(int nth, String text) throws Exception {
    fixture.atWrite(
        nth,
        write -> {
          throw new Fixture.Kill();
        });
    try {
      write(text);
      return false;
    } catch (Fixture.Kill killed) {
      return true;
    } finally {
      fixture.hook = write -> {};
    }
  }

  @Test
  void writesTheUserBytesAndNothingElse() throws Exception {
    byte[] settings = Arrays.copyOf(board.eeprom(), 0x50);
    String running = Fixture.runningState(board);

    WriteReport report = write("PACK-17");

    assertThat(report.outcome()).isEqualTo(WriteReport.Outcome.DONE);
    assertThat(Fixture.userText(board)).isEqualTo("PACK-17.");
    assertThat(board.eeprom()).startsWith(settings);
    assertThat(Fixture.runningState(board)).isEqualTo(running);
    assertThat(board.pageCommits()).isEqualTo(2);
    assertThat(board.forbiddenWrites()).isZero();
    assertThat(Backup.open(report.backup().orElseThrow()).userEeprom()).isEqualTo(Image.zeros(8));
    assertThat(write("PACK-17").outcome()).isEqualTo(WriteReport.Outcome.NOTHING_TO_DO);
  }

  @Test
  void doesNotNeedSettingsThatSuitThePack() throws Exception {
    fixture.board = fixture.newBoard("eeprom=factory");
    assertThat(write("A1").outcome()).isEqualTo(WriteReport.Outcome.DONE);
  }

  @ParameterizedTest
  @ValueSource(strings = {"load=5", "volts=2.5"})
  void refusesUnderLoadOrWithAFault(String options) throws Exception {
    fixture.board = fixture.newBoard(options);
    assertThat(write("A1").outcome()).isEqualTo(WriteReport.Outcome.REFUSED);
    assertThat(fixture.board.pageCommits()).isZero();
  }

  @Test
  void aKillAtAnyWriteIsMendedByRestoringOrByWritingAgain() throws Exception {
    String running = Fixture.runningState(board);
    write("OLD-text");
    int nth = 0;
    int halfWritten = 0;
    while (killedAtWrite(++nth, "NEW-word")) {
      halfWritten += Fixture.userText(board).equals("OLD-word") ? 1 : 0;
      fixture.clock.sleep(Duration.ofSeconds(1));
      boolean journalled = Programmer.interruptedRun(fixture.connect()).isPresent();
      WriteReport mended =
          journalled && nth % 2 == 0 ? restore(Optional.empty()) : write("OLD-text");
      assertThat(mended.outcome().good()).as("write %d", nth).isTrue();
      assertThat(Fixture.userText(board)).as("write %d", nth).isEqualTo("OLD-text");
      assertThat(Fixture.runningState(board)).as("write %d", nth).isEqualTo(running);
    }
    assertThat(halfWritten).isPositive();
  }

  @Test
  void aFailedWritePutsTheOldBytesBack() throws Exception {
    write("OLD-0001");
    String running = Fixture.runningState(board);
    fixture.hook =
        write -> {
          if (write.length == 2 && write[0] == 0x52 && write[1] == 'W') {
            throw BusException.dataNack(0x28);
          }
        };
    assertThat(write("NEW-0002").outcome()).isEqualTo(WriteReport.Outcome.FAILED);
    assertThat(Fixture.userText(board)).isEqualTo("OLD-0001");
    assertThat(Fixture.runningState(board)).isEqualTo(running);
  }

  @Test
  void oneBoardsBytesNeverLandOnAnother() throws Exception {
    VirtualIsl94202 other = fixture.newBoard("");
    fixture.board = other;
    write("SN-00007");
    fixture.board = board;
    write("SN-00001");
    Path backup = write("SN-00002").backup().orElseThrow();
    assertThat(killedAtWrite(14, "SN-00003")).isTrue();

    fixture.board = other;
    assertThat(Programmer.interruptedRun(fixture.connect())).isEmpty();
    assertThatThrownBy(() -> restore(Optional.empty())).hasMessageContaining("another board's");
    assertThat(restore(Optional.of(backup)).findings())
        .anyMatch(note -> note.problem().contains("stays as it is"));
    assertThat(Fixture.userText(other)).isEqualTo("SN-00007");
  }

  @Test
  void noticesATwinPutInDuringTheReview() throws Exception {
    write("SN-00001");
    Programmer programmer = new Programmer(fixture.connect());
    Plan plan = programmer.planUser(UserBytes.ofText("SN-00002"), Progress.NONE);
    fixture.board = fixture.newBoard("");
    fixture.clock.sleep(Duration.ofSeconds(5));
    assertThat(programmer.run(plan, false, Progress.NONE).outcome())
        .isEqualTo(WriteReport.Outcome.REFUSED);
  }

  @Test
  void refusesWhatDoesNotFit() {
    assertThatThrownBy(() -> write("123456789")).hasMessageContaining("at most 8");
    assertThatThrownBy(() -> write("Größe")).hasMessageContaining("ASCII");
    assertThatThrownBy(() -> UserBytes.ofHex("01 02").bytes(8)).hasMessageContaining("2 bytes");
  }
}
