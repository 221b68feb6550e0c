package org.cellbench.ui.program;

import javafx.scene.control.TextField;
import org.cellbench.service.connection.RawTransfers;
import org.cellbench.ui.shell.WindowFixture;
import org.cellbench.ui.state.ScreenId;
import org.junit.jupiter.api.Test;

class SecondThoughtsWindowTest extends WindowFixture {
  @Test
  void whatWasNotMeantIsNotWrittenAndAWarningStaysWhileItHolds() throws Exception {
    open("virtual:isl94202?cells=8");
    show(ScreenId.REGISTERS);
    awaitText("#register-hex", "2A");
    TextField hex = find("#register-hex");
    run(hex::requestFocus);
    enter("#register-hex", "1B");
    awaitText("#write", "Write 1 register");
    enter("#register-hex", "1B5");
    await(() -> robot.lookup("Write 1 register").queryAll().isEmpty());

    onChip(
        connection ->
            RawTransfers.send(
                connection,
                RawTransfers.parse("write 87 04"),
                connection.chip().assumedBoard(),
                false));
    run(workbench.chipLink()::inspectChip);
    awaitText("#notices", "only short-circuit protection works");
  }
}
