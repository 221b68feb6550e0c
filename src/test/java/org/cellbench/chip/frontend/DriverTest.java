package org.cellbench.chip.frontend;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import java.util.List;
import java.util.OptionalInt;
import java.util.Random;
import org.cellbench.bus.BusException;
import org.cellbench.bus.I2cBus;
import org.cellbench.chip.Control;
import org.cellbench.chip.Progress;
import org.cellbench.chip.Reading;
import org.cellbench.service.connection.RawTransfers;
import org.cellbench.service.host.LatchedFlags;
import org.cellbench.service.registers.RegisterWriter;
import org.cellbench.service.registers.Waiver;
import org.cellbench.service.registers.WriteReport;
import org.cellbench.units.InputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class DriverTest extends BenchFixture {
  @Test
  void settingsAreUnlockedWrittenAndLockedAgain() throws Exception {
    open("isl9216", "");
    set("WKPOL", "true");
    set("U_DISITSD", "true");
    assertThat(write().outcome()).isEqualTo(WriteReport.Outcome.DONE);
    assertThat(writes)
        .containsExactly(
            "28: 08 E0",
            "28: 05 05",
            "28: 06 01",
            "28: 07 01",
            "28: 08 00",
            "29: 08 80",
            "29: 07 08",
            "29: 08 00");
    assertThat(write().outcome()).isEqualTo(WriteReport.Outcome.NOTHING_TO_DO);
  }

  @Test
  void aWriteThatIsLostIsNoticedAndUndone() throws Exception {
    open("isl94208", "");
    I2cBus sound = board;
    board =
        (address, write, length) ->
            write.length > 1 && write[0] == 6
                ? new byte[0]
                : sound.transfer(address, write, length);
    assertThatThrownBy(this::write).hasMessageContainingAll("0x06 reads 0x00", "as they were");
    assertThat(List.of(chip.register(0, 5), chip.register(0, 8))).containsOnly(0);
  }

  @ParameterizedTest
  @ValueSource(strings = {"isl94208", "isl9216"})
  void aTripStaysUntilItIsCleared(String id) throws Exception {
    open(id + "?fets=on");
    chip.pack().setLoadAmps(100);
    assertThat(watch(2).faults()).containsExactly("DSC");
    assertThat(chip.register(0, 1)).isZero();
    assertThat(explanation()).contains("SCDV", "Remove the short");
    LatchedFlags.clear(connection);
    assertThat(look().faults()).isEmpty();
    assertThat(fets()).isZero();
  }

  @Test
  void aFlagTakenByARawReadIsStillLatched() throws Exception {
    open("isl94208?fets=on");
    chip.pack().setChargerAmps(25);
    clock.sleep(Duration.ofSeconds(1));
    assertThat(send("read 00 9", false).read().orElseThrow().get(1)).isEqualTo(1);
    assertThat(look().faults()).containsExactly("COC");
  }

  @Test
  void aSilentResetIsReportedOnce() throws Exception {
    open("isl9216?fets=on");
    look();
    chip.powerCycle();
    assertThat(look().faults()).containsExactly("RESET", "U_RESET");
    assertThat(explanation()).contains("Write the profile again");
    LatchedFlags.clear(connection);
    assertThat(look().faults()).isEmpty();
  }

  @Test
  void aBrownOutIsReportedWhenTheChipIsBack() throws Exception {
    open("isl94208");
    look();
    chip.pack().setRestingVolts(0, 1.4);
    assertThatThrownBy(() -> watch(0)).hasMessageContaining("No ISL94208 answers");
    chip.pack().setRestingVolts(0, 3.6);
    assertThat(watch(0).faults()).containsExactly("RESET");
  }

  @ParameterizedTest
  @CsvSource({"CB1, 0x02, 0", "CB5, 0x20, 0", "CB6, 0, 0x02", "CB11, 0, 0x40", "CB12, 0, 0x80"})
  void balancingIsSplitFiveAndSeven(String item, int lower, int upper) throws Exception {
    open("isl9216", "");
    control(item, "on");
    assertThat(List.of(chip.register(0, 2), chip.register(1, 2))).containsExactly(lower, upper);
    connection.close();
    assertThat(List.of(chip.register(0, 2), chip.register(1, 2))).containsOnly(0);
  }

  @Test
  void givingControlBackRestoresAFetUnlessTheChipHasTrippedSince() throws Exception {
    open("isl94208?fets=on");
    control("CFET", "off");
    connection.takeover().release();
    assertThat(fets()).isEqualTo(3);
    control("CFET", "off");
    chip.pack().setLoadAmps(100);
    clock.sleep(Duration.ofMillis(1));
    chip.pack().setLoadAmps(0);
    connection.takeover().release();
    assertThat(fets()).isZero();
  }

  @Test
  void aHotChipRefusesAFetAndSaysWhy() throws Exception {
    open("isl9216?temperature=60");
    Control.Result result = control("DFET", "on");
    assertThat(result.obeyed()).isFalse();
    assertThat(result.message()).contains("XOT");
  }

  @Test
  void theLoadMonitorIsNotLatched() throws Exception {
    open("isl94208?load=1");
    control("LDMONEN", "on");
    assertThat(look().flags()).contains("LDFAIL");
    chip.pack().setLoadAmps(0);
    assertThat(watch(0.5).flags()).doesNotContain("LDFAIL");
  }

  @Test
  void bothChipsSleepTopFirstAndWakeBottomFirst() throws Exception {
    open("isl9216?fets=on");
    write();
    look();
    writes.clear();
    assertThat(control("sleep", "").obeyed()).isTrue();
    assertThat(writes)
        .filteredOn(write -> write.contains(": 04"))
        .containsExactly("29: 04 00", "29: 04 80", "28: 04 00", "28: 04 80");
    assertThat(look().mode()).isEqualTo("SLEEP");
    assertThat(last.sample().pack().quality()).isEqualTo(Reading.Quality.ASLEEP);
    assertThat(control("wake", "").message()).contains("edge on WKUP");
    chip.inject("wake-pin", true);
    assertThat(watch(0).faults()).containsExactly("U_SILENT");
    assertThat(control("wake", "").obeyed()).isTrue();
    assertThat(look().faults()).isEmpty();
    assertThat(last.sample().cells()).hasSize(12).allMatch(Reading::good);
    assertThat(List.of(chip.register(0, 2), fets(), chip.register(0, 5))).containsExactly(0, 0, 5);
  }

  @Test
  void aChipThatCouldNotBeWokenIsNotPutToSleep() throws Exception {
    open("isl94208");
    set("DISWKUP", "true");
    assertThat(write().outcome()).isEqualTo(WriteReport.Outcome.REFUSED);
    RegisterWriter.write(
        connection, profile, OptionalInt.empty(), Waiver.forcing(true), Progress.NONE);
    assertThat(control("sleep", "").obeyed()).isFalse();
    assertThat(fets()).isZero();
  }

  @ParameterizedTest
  @ValueSource(strings = {"isl94208", "isl9216"})
  void aResetThatWasAskedForIsNoFault(String id) throws Exception {
    open(id + "?fets=on");
    write();
    look();
    assertThat(control("reset", "").obeyed()).isTrue();
    assertThat(look().faults()).isEmpty();
    assertThat(List.of(fets(), chip.register(0, 5))).containsOnly(0);
  }

  @ParameterizedTest
  @CsvSource({
    "write 09 00, past the chip's registers",
    "write 08 00 00, past",
    "write FF 00, past",
    "write 19 00, past",
    "write 17 01, U_WKPOL is never set"
  })
  void forceDoesNotReachWhatMustNeverBeWritten(String line, String message) throws Exception {
    open("isl9216");
    assertThatThrownBy(() -> send(line, true)).hasMessageContaining(message);
    assertThat(writes).isEmpty();
  }

  @Test
  void aRawWriteIsJudgedFirst() throws Exception {
    open("isl94208");
    assertThat(send("write 07 40", false).read()).isEmpty();
    assertThat(send("write 05 24", false).findings().toString()).contains("is locked");
  }

  @Test
  void randomRepliesGiveAnErrorOrAReadingAndNeverAStrayWrite() throws Exception {
    Random random = new Random(8);
    int failures = 0;
    for (int run = 0; run < 40; run++) {
      open(run % 2 == 0 ? "isl94208" : "isl9216");
      I2cBus sound = board;
      board =
          (address, write, length) -> {
            byte[] reply = sound.transfer(address, write, length);
            if (random.nextInt(3) == 0) {
              random.nextBytes(reply);
            }
            return reply;
          };
      try {
        look();
        assertThat(explanation()).contains("CFET");
      } catch (BusException expected) {
        failures++;
      }
      assertThat(chip.forbiddenWrites()).isZero();
      assertThat(fets()).isZero();
    }
    assertThat(failures).isPositive();
  }

  private RawTransfers.Reply send(String line, boolean force) throws BusException, InputException {
    return RawTransfers.send(connection, RawTransfers.parse(line), profile.board(), force);
  }
}
