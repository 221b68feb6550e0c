package org.cellbench.virtual;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import org.cellbench.bus.BusException;
import org.cellbench.bus.Endpoint;
import org.cellbench.bus.VirtualClock;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class VirtualDevicesTest {
  private final VirtualClock clock = new VirtualClock();
  @TempDir Path folder;

  private VirtualDevice open(String target) throws BusException {
    return VirtualDevices.open(Endpoint.parse("virtual:" + target), clock);
  }

  @ParameterizedTest
  @CsvSource({"isl94208", "isl9216", "isl94202?volts=4.3&chemistry=nmc"})
  void aChargeStartsThoughCfetIsOff(String target) throws BusException {
    VirtualDevice device = open(target);
    clock.sleep(Duration.ofSeconds(2));
    device.start("full-charge");
    clock.sleep(Duration.ofSeconds(1));
    assertThat(device.pack().chargerAmps()).isPositive();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "isl9420 | Use virtual:isl94202",
        "isl94202?cell=4 | no option 'cell'",
        "isl94202?cells=9 | from 3 to 8",
        "isl94202?chemistry=lead | nmc, lifepo4, lto",
        "isl94202?volts=3,3 | 2 values for 8 cells",
        "isl94202?volts=33 | from 0 to 5 V",
        "isl94202?load=2A | load=2A is not a number",
        "isl94202?load=NaN | not a number",
        "isl94202?charger=-1 | cannot be -1",
        "isl94202?shunt=0 | from 0.01 to 1000 mOhm",
        "isl94202?speed=0.5 | from 1 to 10000",
        "isl94202?address=0x30 | 0x28, 0x29",
        "isl94202?eeprom=blank | factory",
        "isl94202?scenario=fire | full-charge, run-down",
        "isl94202?fault=fetsoff,fire | cannot be 'fire'"
      })
  void aBadUriSaysWhatWouldDo(String target, String hint) {
    assertThatIllegalArgumentException().isThrownBy(() -> open(target)).withMessageContaining(hint);
  }

  @Test
  void optionsInAnyCaseOverrideAScenario() throws BusException {
    VirtualDevice device =
        open("ISL94202?scenario=Open-Wire&fault=noisy-bus, fetsoff&speed=7&temperature=-5.5");
    assertThat(device.injected()).containsExactly("open-wire", "fetsoff", "noisy-bus");
    assertThat(device.speed()).isEqualTo(7);
    assertThat(device.pack().celsius()).isEqualTo(-5.5);
    assertThat(device.seconds()).isZero();
  }

  @Test
  void aStateFileKeepsWholePagesAndNothingVolatile() throws BusException {
    Path file = folder.resolve("chip.json");
    VirtualDevice killed = open("isl94202?cells=7&state=" + file);
    write(killed, 0x08, 0x55);
    write(killed, 0x89, 0x01);
    for (int address : new int[] {0, 0, 1, 2, 3, 4, 4, 5, 6}) {
      write(killed, address, 0x0D);
    }

    VirtualDevice next = open("isl94202?cells=7&eeprom=factory&state=" + file);
    byte[] registers = next.i2c().transfer(0x28, new byte[] {0}, 0x8A);
    assertThat(registers).startsWith(0x0D, 0x0D, 0x0D, 0x0D, 0xFF, 0x18, 0xFF, 0x09, 0x7F);
    assertThat(registers[0x49]).isEqualTo((byte) 0xEF);
    assertThat(registers[0x89]).isZero();
    assertThat(folder.toFile().list()).containsExactly("chip.json");
  }

  @Test
  void anEmptyFileIsANewChip() throws BusException, IOException {
    Path file = Files.createFile(folder.resolve("empty"));
    open("isl94202?state=" + file);
    assertThat(file).content().contains("\"version\": 1", "\"eeprom\": \"2A1ED40D");
  }

  @ParameterizedTest
  @CsvSource({
    "'{', '[', is not a state file",
    "cellbench-virtual-state, cellbench-profile, is not a state file",
    "'\"version\": 1', '\"version\": 2', has version 2",
    "isl94202, isl94208, is not the state of a virtual isl94202",
    "2A1E, 2A, is damaged",
    "2A1E, 2AXX, is damaged"
  })
  void anyOtherFileIsRefusedAndLeftAlone(String part, String replacement, String problem)
      throws BusException, IOException {
    Path file = folder.resolve("chip.json");
    open("isl94202?state=" + file);
    String text = Files.readString(file).replace(part, replacement);
    Files.writeString(file, text);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> open("isl94202?state=" + file))
        .withMessageContainingAll(file.toString(), problem);
    assertThat(file).hasContent(text);
  }

  @Test
  void aStateThatCannotBeKeptIsAnError() throws BusException, IOException {
    Path gone = folder.resolve("gone");
    String target = "isl94202?state=" + gone.resolve("chip.json");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> open(target))
        .withMessageContaining("folder");

    Files.createDirectory(gone);
    VirtualDevice device = open(target);
    Files.move(gone, folder.resolve("moved"));
    for (int address : new int[] {0x89, 0, 0, 1, 2}) {
      write(device, address, 1);
    }
    assertThatThrownBy(() -> write(device, 3, 1)).hasMessageContaining("cannot save");
  }

  @Test
  void aMistypedUriLeavesNoStateFile() {
    Path file = folder.resolve("chip.json");
    assertThatIllegalArgumentException().isThrownBy(() -> open("isl94202?load=x&state=" + file));
    assertThat(file).doesNotExist();
  }

  private void write(VirtualDevice device, int address, int value) throws BusException {
    device.i2c().transfer(0x28, new byte[] {(byte) address, (byte) value}, 0);
    clock.sleep(Duration.ofMillis(30));
  }
}
