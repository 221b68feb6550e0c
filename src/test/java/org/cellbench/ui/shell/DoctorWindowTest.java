package org.cellbench.ui.shell;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import javafx.scene.control.ComboBox;
import org.cellbench.bridge.KitDongle;
import org.cellbench.bridge.Wire;
import org.cellbench.bridge.serial.EmulatedBoard;
import org.cellbench.bridge.serial.ImitatedPython;
import org.cellbench.bus.Endpoint;
import org.cellbench.chip.Chips;
import org.cellbench.service.connection.AdapterCatalogue;
import org.cellbench.service.connection.Connector;
import org.cellbench.service.connection.Target;
import org.cellbench.virtual.VirtualDevices;
import org.junit.jupiter.api.Test;

class DoctorWindowTest extends WindowFixture {
  @Test
  void theDoctorNamesAKitsDongleAndSavesAReport() throws Exception {
    Wire wire =
        new Wire(VirtualDevices.open(Endpoint.parse("virtual:isl94202"), clock).i2c(), clock);
    open(
        new Connector(
            clock,
            home(),
            (target, unused) -> new EmulatedBoard(wire, new ImitatedPython(wire)).rig().adapter(),
            () ->
                new AdapterCatalogue.Survey(
                    List.of(), List.of(), List.of(AdapterCatalogue.Kit.of(KitDongle.DEVASYS)))),
        Optional.of(Target.of("micropython:COM3", Chips.byDefault())));
    awaitText("#link-state", "Connected");
    ComboBox<String> adapters = find("#adapter");
    assertThat(fx(() -> List.copyOf(adapters.getItems()))).contains("micropython:PORT", "cp2112");

    press("#doctor");
    awaitText("#diagnosis", "jumpers to PC");
    Path file = folder.resolve("report.json");
    picks.add(file);
    press("#save-report");
    awaitText("#diagnosis", "Saved the report");
    assertThat(Files.readString(file))
        .contains("MicroPython 1.29.0", "The connection is healthy", "\"2A\"", "\"tx\": \"00\"");
  }
}
