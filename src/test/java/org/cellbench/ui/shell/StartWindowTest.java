package org.cellbench.ui.shell;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import javafx.scene.Node;
import javafx.scene.control.Tooltip;
import javafx.stage.Window;
import org.cellbench.service.connection.Connector;
import org.junit.jupiter.api.Test;

class StartWindowTest extends WindowFixture {
  @Test
  void aFileIsShownOnTheFirstBoardThatIsBuiltAndItsTipsComeWithThePointer() throws Exception {
    List<String> built = new CopyOnWriteArrayList<>();
    Connector usual = new Connector(clock, home());
    Connector counting =
        new Connector(
            clock,
            home(),
            (target, time) -> {
              built.add(target.uri());
              return usual.adapters().open(target, time);
            },
            usual.survey());
    Path file = Path.of("profiles/isl94202-nmc-7s.json");

    open(counting, Optional.of(file), Optional.empty());

    await(() -> workbench.document().file().isPresent());
    awaitText("#eeprom-CELLS", "7");
    assertThat(built).hasSize(1);

    Node editor = find("#adapter .text-field");
    robot.moveTo(editor);
    await(
        () ->
            Window.getWindows().stream()
                .anyMatch(one -> one instanceof Tooltip tip && tip.getText().contains("mcp2221")));
  }
}
