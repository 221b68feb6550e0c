package org.cellbench.service.proving;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.cellbench.bus.BusException;
import org.cellbench.chip.Progress;
import org.cellbench.chip.ProofResult;
import org.cellbench.register.Finding;
import org.cellbench.service.Fixture;
import org.cellbench.service.connection.Connection;
import org.cellbench.units.InputException;
import org.cellbench.virtual.isl94202.VirtualIsl94202;

/** A board of seven NMC cells on the factory's limits, whose every written byte is checked. */
public final class Proving {
  /** By address (Table 2): 1 where a higher code is stricter, and -1 where a lower one is. */
  private static final Map<Integer, Integer> STRICTER =
      Map.ofEntries(
          Map.entry(0x00, -1),
          Map.entry(0x02, -1),
          Map.entry(0x04, 1),
          Map.entry(0x06, 1),
          Map.entry(0x28, -1),
          Map.entry(0x2A, -1),
          Map.entry(0x2C, 1),
          Map.entry(0x2E, 1),
          Map.entry(0x30, 1),
          Map.entry(0x32, 1),
          Map.entry(0x34, -1),
          Map.entry(0x36, -1),
          Map.entry(0x38, 1),
          Map.entry(0x3A, 1),
          Map.entry(0x3C, -1),
          Map.entry(0x3E, -1),
          Map.entry(0x40, -1),
          Map.entry(0x42, -1));

  private static final double[] TIMER_UNITS = {1e-6, 1e-3, 1, 60};

  public final Fixture fixture;
  public final VirtualIsl94202 chip;
  public Fixture.Hook hook = write -> {};

  /** The window reads the EEPROM on connecting, which takes writes to the controls. */
  public int checkedBelow = 0x100;

  private byte[] settings;
  private final byte[] eeprom;

  public Proving(Path home, String options) {
    fixture = new Fixture(home);
    chip = fixture.newBoard("cells=7&chemistry=nmc&" + options);
    fixture.board = chip;
    settings = Arrays.copyOf(chip.registers(), 0x4C);
    eeprom = chip.eeprom();
    fixture.hook =
        write -> {
          hook.before(write);
          if (write.length > 1 && fixture.board == chip && (write[0] & 0xFF) < checkedBelow) {
            assertInward(write);
          }
        };
  }

  /** Sets a word in the registers, as the board's own setting. */
  public Proving with(int address, int word) throws BusException {
    chip.i2c().transfer(0x28, new byte[] {(byte) address, (byte) word, (byte) (word >> 8)}, 0);
    settings = Arrays.copyOf(chip.registers(), 0x4C);
    return this;
  }

  Proof prove() throws BusException, InputException {
    return prove(Progress.NONE);
  }

  /** Not closed after a Kill: a process that is killed tidies nothing. */
  public Proof prove(Progress progress) throws BusException, InputException {
    Connection connection = fixture.connect();
    Proof proof = ProofRun.prove(connection, Optional.empty(), progress);
    connection.close();
    return proof;
  }

  List<Finding> reconnect() throws BusException, InputException {
    try (Connection connection = fixture.connect()) {
      return connection.foundState();
    }
  }

  /** Runs the action just before the nth write from now that carries data. */
  public void atWrite(int nth, Fixture.Hook action) {
    int[] seen = {0};
    hook =
        write -> {
          if (write.length > 1 && ++seen[0] == nth) {
            action.before(write);
          }
        };
  }

  static ProofResult result(Proof proof, String setting) {
    return proof.results().stream()
        .filter(one -> one.setting().name().equals(setting))
        .findFirst()
        .orElseThrow();
  }

  public boolean holdsItsSettings() {
    return Arrays.equals(Arrays.copyOf(chip.registers(), 0x4C), settings);
  }

  public void assertAsFound(String when) {
    byte[] now = chip.registers();
    assertThat(Arrays.copyOf(now, 0x4C)).as("settings " + when).isEqualTo(settings);
    assertThat(new byte[] {now[0x80], (byte) (now[0x81] & 0x3F)})
        .as("faults " + when)
        .containsOnly(0);
    assertThat(Arrays.copyOfRange(now, 0x87, 0x8A)).as("controls " + when).containsOnly(0);
    assertThat(chip.eeprom()).as("EEPROM " + when).isEqualTo(eeprom);
    assertThat(chip.psdEverRaised()).as("PSD " + when).isFalse();
  }

  /** A transfer can be cut after any byte, so each one is judged. */
  private void assertInward(byte[] write) {
    byte[] now = chip.registers();
    for (int i = 1; i < write.length; i++) {
      int address = (write[0] & 0xFF) + i - 1;
      now[address] = write[i];
      int was = word(settings, address & ~1);
      int is = word(now, address & ~1);
      String what = "0x%02X from %04X to %04X".formatted(address, was, is);
      assertThat(is >> 12).as(what).isEqualTo(was >> 12);
      if (address >= 0x10 && address < 0x14) {
        assertThat(seconds(is)).as(what).isLessThanOrEqualTo(seconds(was));
      } else {
        assertThat(STRICTER).as(what).containsKey(address & ~1);
        assertThat(STRICTER.get(address & ~1) * (is - was)).as(what).isNotNegative();
      }
    }
  }

  private static int word(byte[] bytes, int address) {
    return (bytes[address] & 0xFF) | (bytes[address + 1] & 0xFF) << 8;
  }

  private static double seconds(int timer) {
    return (timer & 0x3FF) * TIMER_UNITS[timer >> 10 & 3];
  }
}
