package org.cellbench.ui.program;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.cellbench.Samples;
import org.cellbench.chip.Progress;
import org.cellbench.ui.shell.WindowFixture;
import org.cellbench.ui.state.ScreenId;
import org.junit.jupiter.api.Test;

/** Tuning, saving and programming, as a user does them. */
class MainJobWindowTest extends WindowFixture {
  @Test
  void aRenesasFileIsOpenedEditedSavedProgrammedAndUndone() throws Exception {
    open("virtual:isl94202?cells=7");
    picks.add(Samples.renesasFile(folder.resolve("product.txt"), Samples.SEVEN_CELLS));
    press("Open...");
    awaitText("#edit-OV", "4.200 V");
    assertThat(
            Stream.of("OVR", "UV", "UVLO", "DSCT", "DOC", "CELLS", "SLT")
                .map(name -> text("#edit-" + name)))
        .containsExactly("4.050 V", "2.900 V", "2.200 V", "5 s", "96 mV", "7", "1 min");
    awaitText("#findings", "long short-circuit delay");
    assertThat(text("#eeprom-OV")).isEqualTo("≠ 4.250 V");

    enter("#edit-DSCT", "200us");
    picks.add(folder.resolve("product"));
    press("#save");
    awaitText("#status", "Saved");
    assertThat(folder.resolve("product.json")).content(UTF_8).contains("\"DSCT\": \"200 us\"");

    press("#program");
    awaitText("#headline", "will change");
    assertThat(fx(find("#run")::isDisabled)).isTrue();
    press("#confirm");
    press("#run");
    awaitText("#headline", "Programmed and verified");
    assertThat(eeprom()).isEqualTo(Samples.SEVEN_CELLS.replace("05 78 05 68", "05 78 C8 60"));

    press("#done");
    press("#restoreLast");
    press("#confirm");
    press("#run");
    awaitText("#headline", "Restored and verified");
    assertThat(eeprom()).isEqualTo(Samples.FACTORY.replace("FF 83", "FF EF"));
  }

  @Test
  void aValueIsCheckedAsItIsTypedAndABadOneBarsSaving() throws Exception {
    open("virtual:isl94202");
    type("#edit-EOC", "4150 mV");
    assertThat(text("#holds-EOC")).isEqualTo("0xDD4   4.149 V");
    type("#edit-EOC", "5.2");
    assertThat(text("#problem-EOC")).contains("out of range", "0 V to 4.8 V");
    picks.add(folder.resolve("never.json"));
    press("#save");
    awaitText("#status", "EOC: 5.2 V is out of range");
    assertThat(picks).hasSize(1);

    enter("#edit-EOC", "3,5");
    assertThat(text("#edit-EOC")).isEqualTo("3.500 V");
    enter("#edit-OVR", "3.7 V");
    awaitText("#tally", "1 error");
    run(workbench.document()::undo);
    awaitText("#tally", "No errors");
    assertThat(text("#edit-OVR")).isEqualTo("3.400 V");

    assertThat(text("#list")).startsWith("Board");
    type("#search", "short circuit delay");
    assertThat(text("#list")).contains("DSCT").doesNotContain("OVLO");
  }

  @Test
  void aRefusedWriteAndAReadLeaveTheProfileAndTheChipAlone() throws Exception {
    open("virtual:isl94202?cells=6");
    enter("#edit-OV", "3.6");
    press("#write");
    awaitText(".dialog-pane", "which means 6 cells, but CELLS is 8");
    press("Cancel");
    choose("#fromChip", "Read the chip again");
    awaitText("#status", "The profile is unchanged");
    assertThat(text("#edit-OV")).isEqualTo("3.600 V");
    assertThat(text("#registers-OV")).isEqualTo("≠ 4.250 V");

    choose("#edit-CELLS", "6");
    press("#write");
    await(() -> workbench.statusLine().message().get().text().startsWith("Wrote"));
    assertThat(text("#registers-OV")).isEqualTo("3.600 V");
    assertThat(text("#eeprom-OV")).isEqualTo("≠ 4.250 V");
  }

  @Test
  void aFailedVerifyIsReportedAndTheChipPutBack() throws Exception {
    open("virtual:isl94202?fault=worn-eeprom");
    show(ScreenId.PROGRAM);
    press("#check");
    press("#confirm");
    press("#run");
    awaitText("#headline", "Programming failed");
    awaitText("#details", "back as they were");
    assertThat(eeprom()).isEqualTo(Samples.FACTORY.replace("FF 83", "FF FF"));
    assertThat(fx(() -> workbench.document().name())).isEqualTo("8S LiFePO4");
  }

  @Test
  void anotherShuntAsksWhatToKeep() throws Exception {
    open("virtual:isl94202");
    enter("#edit-shunt", "0.5 mOhm");
    press("Keep the codes");
    awaitText("#edit-DOC", "64 A");
    run(workbench.document()::undo);
    enter("#edit-shunt", "0.5 mOhm");
    press("Keep amperes and degrees");
    awaitText("#holds-DOC", "16 mV");
    assertThat(text("#edit-DOC")).isEqualTo("32 A");
  }

  @Test
  void unsavedEditsAreAskedAboutAndOutlastACrash() throws Exception {
    open("virtual:isl94202");
    enter("#edit-UV", "2.5");
    picks.add(Samples.renesasFile(folder.resolve("other.txt"), Samples.FACTORY));
    press("Open...");
    awaitText(".dialog-pane", "not saved");
    press("Cancel");
    assertThat(text("#edit-UV")).isEqualTo("2.500 V");

    workbench.close();
    run(stage::hide);
    Path drafts = home().folder().resolve("drafts");
    try (Stream<Path> files = Files.list(drafts)) {
      // As if its process had died.
      Files.move(files.findFirst().orElseThrow(), drafts.resolve("999999999-1.json"));
    }
    open("virtual:isl94202");
    awaitText("#edit-UV", "2.500 V");
    assertThat(fx(workbench.document().dirty()::get)).isTrue();
  }

  private String eeprom() throws Exception {
    return onChip(connection -> connection.readEeprom(Progress.NONE)).settings().toString();
  }
}
