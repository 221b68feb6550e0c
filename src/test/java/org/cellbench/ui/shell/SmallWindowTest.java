package org.cellbench.ui.shell;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import javafx.scene.Scene;
import javafx.stage.Screen;
import org.cellbench.chip.Chip;
import org.cellbench.chip.Chips;
import org.cellbench.service.connection.Target;
import org.cellbench.ui.state.ScreenId;
import org.junit.jupiter.api.Test;

class SmallWindowTest extends WindowFixture {
  private static final double TITLE_BAR = 30;
  private static final Set<ScreenId> SHAPED_BY_THE_CHIP =
      EnumSet.of(ScreenId.LIVE, ScreenId.SETTINGS, ScreenId.REGISTERS, ScreenId.CHAIN);

  @Test
  void noScreenOfAnyChipCutsTextShortAndATallDialogScrolls() throws Exception {
    open("virtual:isl94202");
    assertThat(fx(stage::getMinWidth)).isLessThanOrEqualTo(960);
    assertThat(fx(stage::getMinHeight)).isLessThanOrEqualTo(600);
    run(
        () -> {
          stage.setMinWidth(0);
          stage.setMinHeight(0);
          stage.setWidth(960);
          stage.setHeight(600 - TITLE_BAR);
        });
    await(() -> stage.getScene().getWidth() <= 960);
    Set<ScreenId> seen = EnumSet.noneOf(ScreenId.class);
    List<String> cut = new ArrayList<>();
    for (Chip chip : Chips.all()) {
      run(() -> workbench.chipLink().connect(Target.virtual(chip)));
      await(
          () ->
              workbench.document().profile().get().chip().equals(chip)
                  && workbench
                      .chipLink()
                      .live()
                      .snapshot()
                      .get()
                      .filter(now -> now.chip().equals(chip))
                      .isPresent());
      for (ScreenId screen : ScreenId.values()) {
        boolean fresh = seen.add(screen) || SHAPED_BY_THE_CHIP.contains(screen);
        if (fresh && fx(() -> screen.offered(workbench.chipLink().capabilities().get()))) {
          show(screen);
          if (screen == ScreenId.LIVE && chip.equals(Chips.byDefault())) {
            awaitText("#cell-bars", "OV 3.650 V");
            awaitText("#cell-bars", "UV 2.600 V");
          }
          fx(() -> CutText.in(stage.getScene()))
              .forEach(text -> cut.add("%s, %s: %s".formatted(chip.id(), screen, text)));
        }
      }
    }
    assertThat(cut).isEmpty();

    run(() -> workbench.dialogs().tell("Long", "A line\n".repeat(99) + "The end"));
    find(".dialog-pane > .scroll-pane");
    Scene scene = find(".dialog-pane").getScene();
    await(() -> scene.getHeight() <= Screen.getPrimary().getVisualBounds().getHeight());
    assertThat(fx(() -> CutText.in(scene))).isEmpty();
  }
}
