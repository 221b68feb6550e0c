package org.cellbench.ui.program;

import static org.assertj.core.api.Assertions.assertThat;

import org.cellbench.ui.shell.WindowFixture;
import org.cellbench.ui.state.ScreenId;
import org.junit.jupiter.api.Test;

class OtherHostWindowTest extends WindowFixture {
  @Test
  void theWindowDoesWithoutTheEepromUntilTheUserInsists() throws Exception {
    open("virtual:isl94202?fault=quiet-host");
    awaitText("#notices", "microcontroller in reset");
    assertThat(fx(() -> workbench.chipLink().live().eeprom().get())).isEmpty();
    show(ScreenId.PROGRAM);
    press("#check");
    find("The check could not be made");

    press("Use it anyway...");
    press("Use the EEPROM");
    await(() -> workbench.chipLink().live().eeprom().get().isPresent());
    assertThat(text("#notices")).doesNotContain("Another host");
  }
}
