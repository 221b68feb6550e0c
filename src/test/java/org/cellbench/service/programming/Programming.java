package org.cellbench.service.programming;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Optional;
import java.util.OptionalInt;
import org.cellbench.Samples;
import org.cellbench.bus.BusException;
import org.cellbench.chip.Chip;
import org.cellbench.chip.Chips;
import org.cellbench.chip.Progress;
import org.cellbench.profile.Profile;
import org.cellbench.register.Image;
import org.cellbench.service.Fixture;
import org.cellbench.service.connection.Connection;
import org.cellbench.service.registers.RegisterWriter;
import org.cellbench.service.registers.Waiver;
import org.cellbench.service.registers.WriteReport;
import org.cellbench.units.InputException;
import org.cellbench.virtual.isl94202.VirtualIsl94202;

/** One board in a fixture, and the steps that a user takes with it, each on a new connection. */
public final class Programming {
  /** A 7-cell factory chip. */
  public static final String OLD = Samples.FACTORY.replace("FF 83", "FF EF");

  public final Fixture fixture;
  public final VirtualIsl94202 chip;

  public Programming(Path home, String options) {
    fixture = new Fixture(home);
    chip = fixture.newBoard("cells=7&chemistry=nmc&" + options);
    fixture.board = chip;
  }

  public Programming(Path home) {
    this(home, "volts=3.8");
  }

  public static Profile profile(String hex) {
    Chip chip = Chips.byDefault();
    return Profile.of(chip, chip.assumedBoard(), Image.of(Samples.bytes(hex)));
  }

  WriteReport program(String hex) throws BusException, InputException {
    return program(hex, Progress.NONE);
  }

  public WriteReport program(String hex, Progress progress) throws BusException, InputException {
    // Not closed after a Kill: a process that is killed tidies nothing.
    Connection connection = fixture.connect();
    Programmer programmer = new Programmer(connection);
    WriteReport report = programmer.run(programmer.plan(profile(hex), progress), false, progress);
    connection.close();
    return report;
  }

  WriteReport restore() throws BusException, InputException {
    try (Connection connection = fixture.connect()) {
      Programmer programmer = new Programmer(connection);
      return programmer.run(
          programmer.planRestore(Optional.empty(), Progress.NONE), false, Progress.NONE);
    }
  }

  public WriteReport write(String hex) throws BusException, InputException {
    try (Connection connection = fixture.connect()) {
      return RegisterWriter.write(
          connection, profile(hex), OptionalInt.empty(), Waiver.NONE, Progress.NONE);
    }
  }

  boolean noticesAnInterruptedRun() throws BusException, InputException {
    try (Connection connection = fixture.connect()) {
      return Programmer.interruptedRun(connection).isPresent();
    }
  }

  public void poke(int register, int value) throws BusException {
    chip.i2c().transfer(0x28, new byte[] {(byte) register, (byte) value}, 0);
  }

  String eeprom() {
    return Image.of(chip.eeprom()).head(0x4C).toString();
  }

  /** The settings are in the EEPROM and running, and nothing is left borrowed. */
  public void assertHolds(String hex, String when) {
    assertThat(eeprom()).as("EEPROM " + when).isEqualTo(hex);
    assertThat(Fixture.runningState(chip)).as("registers " + when).isEqualTo(hex + " / 00 00 00");
    assertThat(chip.forbiddenWrites()).as("forbidden writes " + when).isZero();
    assertThat(chip.psdEverRaised()).as("PSD " + when).isFalse();
  }
}
