package org.cellbench.ui.trace;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.util.List;
import javafx.scene.control.TableView;
import org.cellbench.chip.Chips;
import org.cellbench.register.Image;
import org.cellbench.service.connection.TraceEntry;
import org.cellbench.service.serving.Firmware;
import org.cellbench.service.serving.LoopbackServer;
import org.cellbench.service.serving.ServedChip;
import org.cellbench.ui.shell.WindowFixture;
import org.cellbench.ui.state.ScreenId;
import org.cellbench.units.Numbers;
import org.junit.jupiter.api.Test;

class TraceWindowTest extends WindowFixture {
  @Test
  void showsFirmwareAtWorkAndThenACapture() throws Exception {
    ServedChip chip =
        ServedChip.open("virtual:isl94202", clock, true, false, (who, at, rule) -> {});
    try (LoopbackServer server = LoopbackServer.start(chip, 0);
        Firmware firmware = new Firmware(server.port())) {
      open("served:" + server.port());
      show(ScreenId.TRACE);
      firmware.ask("i2c 28 6000 0");
      awaitText("#table", "client 1: BREAKS A RULE");
      assertThat(fx(() -> workbench.chipLink().live().eeprom().get())).as("left alone").isEmpty();
      TableView<TraceEntry> table = find("#table");
      assertThat(fx(() -> List.copyOf(table.getItems()))).noneMatch(TraceEntry::polling);
      press("#hidePolling");
      await(() -> table.getItems().stream().anyMatch(TraceEntry::polling));

      StringBuilder rows = new StringBuilder("Time [s],Packet ID,Address,Data,Read/Write,ACK/NAK");
      Image image = Chips.byDefault().map().factoryImage().with(1, 0x1C);
      for (int address = 0; address < image.size(); address++) {
        for (int value : List.of(address, image.get(address))) {
          rows.append("\n%s,%s,0x50,%s,Write,ACK".formatted(address, address, Numbers.hex(value)));
        }
      }
      picks.add(Files.writeString(folder.resolve("bus.csv"), rows));
      press("#openCapture");
      awaitText("#capture", "How many bits");
      press("8 bits");
      awaitText("#capture", "76 transfers with the ISL94202");
      awaitText("#table", "write OV low=0x2A");
      press("#settings-registers");
      await(() -> workbench.document().profile().get().image().equals(image));
      run(() -> workbench.profileActions().open(folder.resolve("bus.csv")));
      awaitText("#capture", "How many bits");
      run(() -> workbench.chipLink().session().disconnect().join());
    }
  }
}
