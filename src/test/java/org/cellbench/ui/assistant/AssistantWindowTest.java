package org.cellbench.ui.assistant;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.Stream;
import org.cellbench.ui.shell.WindowFixture;
import org.junit.jupiter.api.Test;

/** Choosing a profile, and seeing how far its protections may stray. */
class AssistantWindowTest extends WindowFixture {
  private static final String CREATE = "Create the profile";

  @Test
  void aPacksDescriptionBecomesAProfileOnAShuntThatSuitsIt() throws Exception {
    open("virtual:isl94202");
    press("#assist");
    awaitText("#draft", "Give the number of cells");
    type("#ask-cells", "7");
    type("#ask-discharge", "lots");
    assertThat(text("#draft")).startsWith("Discharge current: ");
    type("#ask-discharge", "150");
    assertThat(text("#draft")).contains("150 A cannot be reached with a 1 mOhm shunt");
    assertThat(fx(find(CREATE)::isDisabled)).isTrue();
    type("#ask-charge", "10 A");
    press("Use a 0.5 mOhm shunt");
    assertThat(text("#choice-DOC")).contains("192 A", "150 A can never trip");
    assertThat(text("#inputs")).contains("Input 4\nCell 4\nInput 5\nno cell\nInput 6\nCell 5");

    // Cancelling the question of unsaved edits loses neither them nor the answers.
    run(() -> workbench.document().edit(workbench.document().profile().get().withText("Old", "")));
    press(CREATE);
    awaitText(".dialog-pane", "has changes that are not saved");
    run(find("Discard").getScene().getWindow()::hide);
    assertThat(fx(() -> workbench.document().name())).isEqualTo("Old");
    press(CREATE);
    press("Discard");

    awaitText("#status", "Created \"7S NMC\"");
    awaitText("#status", "follows the profile: 7 NMC cells");
    assertThat(Stream.of("CELLS", "DOC", "shunt").map(name -> text("#edit-" + name)))
        .containsExactly("7", "192 A", "0.5 mOhm");
    assertThat(fx(() -> workbench.document().dirty().get())).isTrue();
  }

  @Test
  void aWindowFollowsTheTolerancesAndIsHeldAgainstTheCellMakersLimit() throws Exception {
    open("virtual:isl94202");
    // 15 mV at 0 to 60 °C, and 26.4 to 39.6 mV for the 32 mV step (section 2.4).
    assertThat(text("#aside-OV")).isEqualTo("worst case 3.635 V to 3.665 V");
    assertThat(fx(find("#window-OV")::getAccessibleText)).contains("3.635 V to 3.665 V");
    choose("#edit-DOC", "32 A");
    enter("#edit-tolerance-shunt", "10 %");
    assertThat(text("#aside-DOC")).isEqualTo("worst case 24 A to 44 A");

    enter("#edit-maxDischargeCurrent", "40 A");
    awaitText("#findings", "above the cell maker's limit of 40 A");
    enter("#edit-OV", "off");
    assertThat(fx(() -> robot.lookup("#window-OV").queryAll())).isEmpty();
  }

  @Test
  void aTemperatureLimitGoesOffAndAWriteForOtherCellsIsPointedOut() throws Exception {
    open("virtual:isl94202?chemistry=lifepo4");
    assertThat(text("#aside-CUT")).contains("worst case -17.6 °C to 9.9 °C", "likely -");
    enter("#edit-COT", "off");
    assertThat(text("#edit-COTR")).isEqualTo("off");
    awaitText("#findings", "COT is off");
    press("Write to registers");
    awaitText("#registers-COT", "off");

    enter("#edit-OVLO", "4.35 V");
    enter("#edit-OV", "4.2 V");
    press("Write to registers");
    awaitText(".dialog-pane", "would overcharge LiFePO4 cells");
    press("OK");
  }
}
