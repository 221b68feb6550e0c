package org.cellbench.service.registers;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import org.cellbench.chip.Chip;
import org.cellbench.chip.Readout;
import org.cellbench.cli.CommandLineFixture;
import org.cellbench.profile.Overrides;
import org.cellbench.register.Change;
import org.cellbench.register.Field;
import org.cellbench.service.connection.Connection;
import org.cellbench.service.connection.Connector;
import org.cellbench.service.connection.Target;
import org.cellbench.service.home.Home;
import org.cellbench.units.Board;
import org.junit.jupiter.api.Test;

/** One setting at a time, from the command line and through the service that the window uses. */
class SettingWriteTest extends CommandLineFixture {
  private static final String WRITE = "write -c virtual:isl94202 ";

  @Test
  void onlyTheNamedSettingChangesAndTheWayBackIsPrinted() {
    Run run = run(WRITE + "ovr=4.1 V --json").exits(0);
    assertThat(run.json().get("changes").toString()).contains("OVR", "4.100 V");
    assertThat(run.json().get("changes").toString()).containsOnlyOnce("{");
    assertThat(run.err()).contains("write \"OVR=4.149 V\"");
  }

  @Test
  void theUsualChecksAndErrorsApply() {
    assertThat(run(WRITE + "OVR=4.3V").exits(1).err()).contains("Nothing was written");
    run(WRITE + "OVR=4.3V --force").exits(0);
    assertThat(run(WRITE + "OVR=9V").exits(2).err()).contains("OVR", "out of range");
    assertThat(run(WRITE + "OVRR=4V").exits(2).err()).contains("Did you mean OVR?");
    assertThat(run(WRITE + "DOC=40A").exits(0).err()).contains("between the steps");
    assertThat(run(WRITE + "pack.json OV=4V").exits(2).err()).contains("Give one profile");
  }

  @Test
  void takingAWriteBackLeavesLaterOnesAndOtherDevicesAlone() throws Exception {
    String uri = "virtual:isl94212?devices=3";
    Chip chip = Target.chipIn(uri).orElseThrow();
    Board board = chip.assumedBoard();
    Field over = chip.map().setting("OVL");
    Field under = chip.map().setting("UVL");
    try (Connection connection =
        new Connector(clock, new Home(folder)).connect(Target.of(uri, chip), entry -> {})) {
      Waiver any = Waiver.forcing(true);
      String was = over.text(connection.read(board).context(1));
      SettingWrite first = SettingWrite.of(Map.of(over, "4.2 V"), OptionalInt.of(1));
      first.run(connection, board, any);
      assertThat(first.changes()).extracting(Change::devices).containsExactly(List.of(2));
      SettingWrite.shared(under, "2.5 V", Overrides.NONE).run(connection, board, any);
      assertThat(first.standsIn(connection.read(board).devices())).isTrue();

      first.reversed().run(connection, board, any);
      Readout now = connection.read(board);
      assertThat(first.standsIn(now.devices())).isFalse();
      assertThat(over.text(now.context(1))).isEqualTo(was);
      assertThat(under.text(now.context(1))).startsWith("2.50");
    }
  }
}
