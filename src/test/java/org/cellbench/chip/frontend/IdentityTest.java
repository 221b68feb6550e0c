package org.cellbench.chip.frontend;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.OptionalInt;
import org.cellbench.bus.BusException;
import org.cellbench.bus.Endpoint;
import org.cellbench.bus.I2cBus;
import org.cellbench.chip.Chip;
import org.cellbench.chip.Chips;
import org.cellbench.chip.Progress;
import org.cellbench.profile.format.ProfileFiles;
import org.cellbench.service.host.Supervising;
import org.cellbench.service.registers.RegisterWriter;
import org.cellbench.service.registers.Waiver;
import org.cellbench.virtual.isl94202.VirtualIsl94202;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Four chips answer at 0x28, and a write meant for one harms another. */
class IdentityTest extends BenchFixture {
  private I2cBus isl94202(String options) throws BusException {
    return VirtualIsl94202.open(Endpoint.parse("virtual:isl94202?" + options), clock).i2c();
  }

  @ParameterizedTest
  @ValueSource(strings = {"isl94208", "isl9216"})
  void anIsl94202IsRefusedWhateverItsFirstRegisterHolds(String id) throws Exception {
    for (int first : new int[] {0x2A, 0x20, 0x30, 0x40, 0x50, 0x80}) {
      board = isl94202("");
      board.transfer(0x28, new byte[] {0, (byte) first}, 0);
      assertThatThrownBy(() -> connect(Chips.named(id), "adc=ads1115"))
          .isInstanceOf(BusException.class)
          .hasMessageContaining("is an ISL94202");
    }
    assertThat(writes).isEmpty();
  }

  @Test
  void anIsl94202WhoseLimitsMimicAFrontEndIsStillNotWritten() throws Exception {
    fit("isl94208");
    board = isl94202("");
    byte[] limits = {0x20, 0x0E, 0x02, 0x0D, 0x01, 0x08, 0, 0x09, 0x08};
    for (byte register = 0; register < limits.length; register++) {
      board.transfer(0x28, new byte[] {register, limits[register]}, 0);
    }
    connect(profile.chip(), "adc=ads1115");
    look();
    assertThatThrownBy(this::write).hasMessageContainingAll("ISL94202", "Nothing was written");
    assertThatThrownBy(() -> control("CB3", "on")).hasMessageContaining("Nothing was written");
    connection.close();
    assertThat(writes).isEmpty();
  }

  @Test
  void aBoardSwappedForAnIsl94202GetsNoWrite() throws Exception {
    open("isl94208");
    Supervising.start(connection, profile, true);
    board = isl94202("");
    writes.clear();
    assertThatThrownBy(this::look).hasMessageContaining("is an ISL94202");
    assertThatThrownBy(connection::close).isInstanceOf(BusException.class);
    assertThat(writes).isEmpty();
  }

  @Test
  void anIsl94202WhereTheIsl9217ShouldBeIsRefused() throws Exception {
    fit("isl9216");
    I2cBus other = isl94202("address=0x29");
    board =
        (address, write, length) ->
            (address == 0x29 ? other : chip.i2c()).transfer(address, write, length);
    assertThatThrownBy(() -> connect(profile.chip(), ""))
        .hasMessageContaining("0x29 is an ISL94202");
    assertThat(writes).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({"isl94208, isl94202", "isl9216, isl94202", "isl94208, isl9216", "isl9216, isl94208"})
  void aFrontEndTakenForAnotherChipIsNotWritten(String fitted, String chosen) throws Exception {
    fit(fitted + "?fets=on");
    Chip wrong = Chips.named(chosen);
    profile = ProfileFiles.shipped(wrong, wrong.startingPoints().get(0));
    connect(wrong, chosen.equals("isl94202") ? "" : "adc=ads1115");
    assertThat(connection.doubted()).isTrue();
    look();
    assertThatThrownBy(
            () ->
                RegisterWriter.write(
                    connection, profile, OptionalInt.empty(), Waiver.forcing(true), Progress.NONE))
        .isInstanceOfSatisfying(
            BusException.class, e -> assertThat(e.kind()).isEqualTo(BusException.Kind.WRONG_CHIP));
    connection.close();
    assertThat(writes).isEmpty();
  }
}
