package org.cellbench.ui.bench;

import atlantafx.base.theme.Styles;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import javafx.geometry.Pos;
import javafx.scene.control.Slider;
import javafx.scene.control.TextField;
import javafx.scene.layout.HBox;
import org.cellbench.service.connection.Bench;
import org.cellbench.ui.controls.Views;
import org.cellbench.units.Numbers;

/** A slider with a field for an exact number. */
final class KnobSlider extends HBox {
  private final Bench.Knob knob;
  private final Slider slider;
  private final TextField number = Views.width(new TextField(), 48);
  private String shown = "";
  private boolean updating;

  KnobSlider(Bench.Knob knob, DoubleConsumer onTurn, Consumer<String> onProblem) {
    super(4);
    this.knob = knob;
    setAlignment(Pos.CENTER_LEFT);
    slider =
        Views.grow(new Slider(position(knob.min()), position(knob.max()), position(knob.value())));
    slider.setId("knob-" + knob.id());
    slider.setAccessibleText(knob.title());
    slider.setMinWidth(40);
    slider.setPrefWidth(40);
    slider.setBlockIncrement((slider.getMax() - slider.getMin()) / 100);
    slider
        .valueProperty()
        .addListener(
            (property, before, now) -> {
              if (!updating) {
                double value =
                    knob.logarithmic() ? Math.pow(10, now.doubleValue()) : now.doubleValue();
                showNumber(value);
                onTurn.accept(Double.parseDouble(shown));
              }
            });
    number.setId("number-" + knob.id());
    number.setAlignment(Pos.CENTER_RIGHT);
    number.setOnAction(event -> commit(onTurn, onProblem));
    number.focusedProperty().addListener((property, before, focused) -> commit(onTurn, onProblem));
    getChildren()
        .addAll(
            Views.width(Views.label(knob.title()), knob.group().equals(Bench.CELLS) ? 50 : 108),
            slider,
            number,
            Views.width(Views.label(knob.unit(), Styles.TEXT_MUTED), 41));
  }

  private void commit(DoubleConsumer onTurn, Consumer<String> onProblem) {
    if (number.getText().equals(shown)) {
      return;
    }
    String text = number.getText().strip().replace(',', '.');
    double value = text.matches("-?\\d*\\.?\\d+") ? Double.parseDouble(text) : Double.NaN;
    if (value >= knob.min() && value <= knob.max()) {
      showNumber(value);
      onTurn.accept(value);
    } else {
      onProblem.accept(
          "%s takes a number from %s to %s %s."
              .formatted(
                  knob.title(),
                  Numbers.significant(knob.min(), 5),
                  Numbers.significant(knob.max(), 5),
                  knob.unit()));
      number.setText(shown);
    }
  }

  void show(Bench.Knob now) {
    if (!slider.isValueChanging()) {
      updating = true;
      slider.setValue(position(now.value()));
      updating = false;
      if (!number.isFocused()) {
        showNumber(now.value());
      }
    }
  }

  private void showNumber(double value) {
    shown = Numbers.significant(Math.round(value * 100) / 100.0, 3);
    number.setText(shown);
  }

  private double position(double value) {
    return knob.logarithmic() ? Math.log10(Math.max(knob.min(), value)) : value;
  }
}
