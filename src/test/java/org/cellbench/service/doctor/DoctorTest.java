package org.cellbench.service.doctor;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.cellbench.BareAdapter;
import org.cellbench.bridge.EmulatedAdapters;
import org.cellbench.bridge.Rig;
import org.cellbench.bus.BusException;
import org.cellbench.bus.Endpoint;
import org.cellbench.bus.I2cBus;
import org.cellbench.bus.VirtualClock;
import org.cellbench.chip.Chips;
import org.cellbench.chip.Progress;
import org.cellbench.profile.Profile;
import org.cellbench.service.connection.Connection;
import org.cellbench.service.connection.Connector;
import org.cellbench.service.connection.Target;
import org.cellbench.service.home.Home;
import org.cellbench.service.programming.Programmer;
import org.cellbench.units.InputException;
import org.cellbench.virtual.isl94202.VirtualIsl94202;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class DoctorTest {
  @TempDir Path home;
  private final VirtualClock clock = new VirtualClock();
  private final List<byte[]> writes = new ArrayList<>();

  private Connector connector(I2cBus bus) {
    return new Connector(
        clock,
        new Home(home),
        (target, unused) ->
            new BareAdapter(
                (address, write, length) -> {
                  writes.add(write);
                  return bus.transfer(address, write, length);
                }));
  }

  private I2cBus chip() {
    return VirtualIsl94202.open(Endpoint.parse("virtual:isl94202"), clock).i2c();
  }

  private Diagnosis examine(Connector connector) throws InputException {
    Diagnosis diagnosis =
        Doctor.examine(
            connector, Target.of("mcp2221", Chips.byDefault()), entry -> {}, Progress.NONE);
    assertThat(writes).as("it only reads").allMatch(write -> write.length <= 1);
    assertThat(diagnosis.steps()).allMatch(step -> step.passed() || !step.nextStep().isBlank());
    return diagnosis;
  }

  @ParameterizedTest
  @CsvSource({"NO_ADAPTER, NO_ADAPTER", "NO_PERMISSION, NO_PERMISSION", "HELD, HELD"})
  void anAdapterThatDoesNotOpen(BusException.Kind kind, Diagnosis.Verdict verdict)
      throws Exception {
    Connector connector =
        new Connector(
            clock,
            new Home(home),
            (target, unused) -> {
              throw new BusException(kind, "It does not open.", "Try this.");
            });
    assertThat(examine(connector).verdict()).isEqualTo(verdict);
  }

  @Test
  void aHealthyLink() throws Exception {
    assertThat(examine(connector(chip())).verdict()).isEqualTo(Diagnosis.Verdict.OK);
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void aLineHeldLowIsNamed(boolean sda) throws Exception {
    Rig rig = EmulatedAdapters.all().get(0).open(chip(), clock);
    Runnable fault = sda ? rig::holdSdaLow : rig::holdSclLow;
    fault.run();
    Diagnosis diagnosis =
        examine(new Connector(clock, new Home(home), (target, unused) -> rig.adapter()));
    assertThat(diagnosis.verdict()).isEqualTo(Diagnosis.Verdict.LINE_LOW);
    assertThat(diagnosis.steps()).last().asString().contains(sda ? "SDA" : "SCL");
  }

  @Test
  void silenceListsItsLikelyCauses() throws Exception {
    Diagnosis diagnosis =
        examine(
            connector(
                (address, write, length) -> {
                  throw BusException.addressNack(address);
                }));
    assertThat(diagnosis.verdict()).isEqualTo(Diagnosis.Verdict.NO_ANSWER);
    assertThat(diagnosis.steps())
        .last()
        .asString()
        .contains("0x28 or 0x29", "Powerdown", "pull-ups");
  }

  @Test
  void anotherChipIsNamedAsSuchAndNeverWritten() throws Exception {
    Connector connector = connector((address, write, length) -> new byte[length]);
    assertThat(examine(connector).verdict()).isEqualTo(Diagnosis.Verdict.ANOTHER_CHIP);
    try (Connection connection =
        connector.connect(Target.of("mcp2221", Chips.byDefault()), entry -> {})) {
      Profile profile = Profile.factory(Chips.byDefault());
      assertThatThrownBy(() -> new Programmer(connection).plan(profile, Progress.NONE))
          .hasMessageContainingAll("does not look like an ISL94202", "--force");
    }
    assertThat(writes).allMatch(write -> write.length <= 1);
  }

  @Test
  void aNoisyLinkHasItsErrorsCounted() throws Exception {
    I2cBus chip = chip();
    int[] reads = {0};
    Diagnosis diagnosis =
        examine(
            connector(
                (address, write, length) -> {
                  byte[] bytes = chip.transfer(address, write, length);
                  if (write[0] == 0 && ++reads[0] % 10 == 0) {
                    bytes[5] = bytes[4];
                  }
                  return bytes;
                }));
    assertThat(diagnosis.verdict()).isEqualTo(Diagnosis.Verdict.NOISY_LINK);
    assertThat(diagnosis.steps()).last().asString().contains("20 of 200 reads");
  }
}
