package org.cellbench.ui.chain;

import java.util.Optional;
import javafx.geometry.Pos;
import javafx.scene.control.Label;
import javafx.scene.layout.HBox;
import javafx.scene.paint.CycleMethod;
import javafx.scene.paint.LinearGradient;
import javafx.scene.paint.Stop;
import javafx.scene.shape.Rectangle;
import org.cellbench.ui.controls.Views;
import org.cellbench.units.Numbers;

/** What the colours of the heat map stand for. */
final class HeatLegend extends HBox {
  private final Label low = Views.label("");
  private final Label high = Views.label("");
  private final Rectangle band = new Rectangle(70, 10);
  private Optional<HeatScale> shown = Optional.empty();

  HeatLegend() {
    super(6);
    setAlignment(Pos.CENTER);
    setMinWidth(USE_PREF_SIZE);
    getChildren().addAll(low, band, high);
  }

  void show(HeatScale scale) {
    if (shown.equals(Optional.of(scale))) {
      return;
    }
    shown = Optional.of(scale);
    double from = scale.middle() - scale.reach();
    double to = scale.middle() + scale.reach();
    low.setText(Numbers.volts(from));
    high.setText(Numbers.volts(to));
    band.setFill(
        new LinearGradient(
            0,
            0,
            1,
            0,
            true,
            CycleMethod.NO_CYCLE,
            new Stop(0, scale.fill(from)),
            new Stop(0.5, scale.fill(scale.middle())),
            new Stop(1, scale.fill(to))));
  }
}
