package org.cellbench.ui.shell;

import java.util.List;
import java.util.function.Consumer;
import javafx.scene.control.MenuButton;
import javafx.scene.control.RadioMenuItem;
import org.cellbench.bus.Endpoint;
import org.cellbench.chip.AdcChoice;
import org.cellbench.service.connection.Target;
import org.cellbench.ui.controls.Tips;
import org.cellbench.ui.controls.Views;

/** Chooses the ADC for a chip that has none of its own, by rewriting the connection's URI. */
final class AdcMenu extends MenuButton {
  private final Consumer<String> useUri;

  AdcMenu(Consumer<String> useUri) {
    super("ADC");
    this.useUri = useUri;
    setId("adc");
    setMinWidth(USE_PREF_SIZE);
    Tips.setText(
        this,
        "This chip has no ADC. Choose the one that its analog output is wired to, then"
            + " connect.");
  }

  void offerFor(Target target) {
    List<AdcChoice> choices;
    try {
      choices = target.chip().adcChoices(Endpoint.parse(target.uri()));
    } catch (IllegalArgumentException halfTyped) {
      setDisable(true);
      return;
    }
    setDisable(false);
    Views.show(this, !choices.isEmpty());
    getItems().clear();
    for (AdcChoice choice : choices) {
      RadioMenuItem item = new RadioMenuItem(choice.title());
      item.setSelected(choice.chosen());
      item.setOnAction(
          event -> {
            item.setSelected(true);
            if (!choice.chosen()) {
              useUri.accept(choice.uri());
            }
          });
      getItems().add(item);
    }
  }
}
