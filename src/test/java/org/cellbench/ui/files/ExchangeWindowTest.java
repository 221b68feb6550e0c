package org.cellbench.ui.files;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import javafx.application.Platform;
import javafx.scene.control.ComboBox;
import javafx.scene.control.Menu;
import javafx.scene.control.MenuBar;
import javafx.scene.control.MenuItem;
import javafx.scene.control.TableView;
import javafx.scene.control.TextArea;
import org.cellbench.Samples;
import org.cellbench.chip.Chip;
import org.cellbench.chip.Chips;
import org.cellbench.chip.Progress;
import org.cellbench.profile.Profile;
import org.cellbench.profile.ProfileEdits;
import org.cellbench.profile.ProfileWithRemarks;
import org.cellbench.service.programming.Programmer;
import org.cellbench.ui.shell.WindowFixture;
import org.cellbench.ui.state.ScreenId;
import org.junit.jupiter.api.Test;

/** Files in and out, comparing, and going back to a backup. */
class ExchangeWindowTest extends WindowFixture {
  @Test
  void aPastedDumpIsExportedAndImportedAgain() throws Exception {
    open("virtual:isl94202");
    fileMenu("Paste");
    TextArea pasted = find("#pasted");
    run(() -> pasted.setText(Samples.SEVEN_CELLS.replace("FF FD", "XX FD")));
    awaitText("#pasted-verdict", "lacks 1 byte of the ISL94202's settings: 0x00.");
    assertThat(fx(find("Open as a profile")::isDisabled)).isTrue();
    run(() -> pasted.setText(Samples.SEVEN_CELLS));
    press("Open as a profile");
    awaitText("#edit-OV", "4.200 V");

    enter("#edit-shunt", "1 mOhm");
    picks.add(folder.resolve("pack"));
    fileMenu("Intel HEX");
    awaitText("#status", "Exported");
    assertThat(folder.resolve("pack.hex")).content(UTF_8).startsWith(":10000000FFFD7F0D");

    enter("#edit-OV", "4.1");
    picks.add(folder.resolve("pack.hex"));
    fileMenu("Import");
    press("Discard");
    awaitText("#edit-OV", "4.200 V");
  }

  @Test
  void valuesAreCopiedAcrossAndThatCanBeUndone() throws Exception {
    open("virtual:isl94202?cells=8");
    show(ScreenId.COMPARE);
    awaitText("#differences", "OV\n3.650 V\n4.250 V");

    picks.add(Samples.renesasFile(folder.resolve("product.txt"), Samples.SEVEN_CELLS));
    choose("#rightSource", "A file");
    awaitText("#differences", "CELLS\n8\n7");
    TableView<?> table = find("#differences");
    run(() -> table.getSelectionModel().select(0));
    press("#copySelected");
    awaitText("#status", "Copied 1 value from product.txt");
    assertThat(edited()).contains("FF EF").doesNotStartWith("FF FD");

    press("#copyAll");
    awaitText("#noDifferences", "The settings are the same");
    assertThat(edited()).isEqualTo(Samples.SEVEN_CELLS);
    run(workbench.document()::undo);
    awaitText("#differences", "OV\n3.650 V\n4.200 V");

    choose("#leftSource", "EEPROM");
    choose("#rightSource", "Factory");
    awaitText("#differenceCount", "1 difference");
    awaitText("#differences", "CELLS\n8\n3");

    picks.add(folder.resolve("absent.json"));
    choose("#rightSource", "A file");
    awaitText("#noDifferences", "no such file");
  }

  @Test
  void anEarlierStateThanTheLastIsRestoredFromTheList() throws Exception {
    open("virtual:isl94202?cells=8");
    Profile first = fx(() -> workbench.document().profile().get());
    Profile second = ProfileEdits.set(first, first.chip().map().setting("OV"), "3.6 V").profile();
    for (Profile profile : List.of(first, second)) {
      onChip(
          connection -> {
            Programmer programmer = new Programmer(connection);
            return programmer.run(programmer.plan(profile, Progress.NONE), false, Progress.NONE);
          });
    }
    run(workbench.chipLink()::inspectChip);
    Files.writeString(home().backups().resolve("torn.json"), "{");

    show(ScreenId.COMPARE);
    choose("#leftSource", "A backup");
    press("OK");
    awaitText("#differences", "OV\n3.650 V\n3.600 V");

    show(ScreenId.PROGRAM);
    awaitText("#preview", "would change 1 setting");
    awaitText("#backups", "Before programming");
    awaitText("#damaged", "torn.json");
    TableView<?> backups = find("#backups");
    run(() -> backups.getSelectionModel().select(1));
    awaitText("#preview", "OV from 3.600 V to 4.250 V");
    press("#restoreBackup");
    press("#confirm");
    press("#run");
    awaitText("#headline", "Restored and verified");
    assertThat(onChip(connection -> connection.readEeprom(Progress.NONE)).settings())
        .hasToString(Samples.FACTORY.replace("FF 83", "FF FF"));
  }

  @Test
  void aChainsDeviceIsComparedAndExportedByItself() throws Exception {
    open("virtual:isl94212?devices=3&cells=12");
    Chip chip = Chips.named("isl94212");
    ProfileWithRemarks own =
        ProfileEdits.set(Profile.factory(chip), 1, chip.map().setting("OVL"), "0x1ABC");
    run(() -> workbench.profileActions().start(own, false));
    show(ScreenId.COMPARE);
    awaitText("#differences", "off\nDevice 2 only");

    picks.add(folder.resolve("second.bin"));
    fileMenu("Raw image");
    ComboBox<Integer> device = find("#export-device");
    run(() -> device.setValue(1));
    press("OK");
    awaitText("#status", "Exported");
    // The limit is register 0x10 of its page.
    assertThat(Arrays.copyOfRange(Files.readAllBytes(folder.resolve("second.bin")), 0x20, 0x22))
        .containsExactly(0xBC, 0x1A);

    press("#copyAll");
    awaitText("#noDifferences", "The settings are the same");
  }

  private String edited() {
    return fx(() -> workbench.document().profile().get().image().toString());
  }

  private void fileMenu(String itemStart) {
    MenuBar bar = find("#menus");
    MenuItem item =
        fx(
            () ->
                bar.getMenus().get(0).getItems().stream()
                    .flatMap(
                        one ->
                            one instanceof Menu inner ? inner.getItems().stream() : Stream.of(one))
                    .filter(one -> String.valueOf(one.getText()).startsWith(itemStart))
                    .findFirst()
                    .orElseThrow());
    Platform.runLater(item::fire);
    run(() -> {});
  }
}
