package org.cellbench.ui.registers;

import atlantafx.base.theme.Styles;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntConsumer;
import javafx.application.Platform;
import javafx.geometry.Pos;
import javafx.scene.control.Label;
import javafx.scene.control.TextField;
import javafx.scene.control.ToggleButton;
import javafx.scene.control.Tooltip;
import javafx.scene.layout.GridPane;
import javafx.scene.layout.HBox;
import javafx.scene.layout.StackPane;
import javafx.scene.layout.VBox;
import org.cellbench.register.Context;
import org.cellbench.register.Field;
import org.cellbench.register.Register;
import org.cellbench.service.registers.RegisterEdits;
import org.cellbench.ui.controls.Views;

/** One register as hex and as bits, with what each of its fields means. */
final class RegisterEditor extends VBox {
  private final Register register;
  private final IntConsumer onEdit;
  private final TextField hex = Views.width(new TextField(), 76);
  private final Label problem = Views.paragraph("", "row-problem");
  private final Map<Integer, ToggleButton> bits = new HashMap<>();
  private final Map<Field, Label> values = new HashMap<>();
  private int value;
  private int valueBeforeTyping;

  RegisterEditor(Register register, IntConsumer onEdit) {
    this.register = register;
    this.onEdit = onEdit;
    getStyleClass().add("register-editor");
    hex.setId("register-hex");
    hex.getStyleClass().add("mono");
    hex.setEditable(RegisterEdits.writableMask(register) != 0);
    hex.setOnKeyTyped(event -> Platform.runLater(this::typed));
    hex.setOnAction(event -> typed());
    Views.state(problem, "problem", true);
    Views.show(problem, false);
    HBox top =
        new HBox(
            8,
            Views.grow(Views.label(title(register), Styles.TITLE_4)),
            Views.label(hex.isEditable() ? "Hex" : "Read-only", "caption"),
            hex);
    top.setAlignment(Pos.CENTER_LEFT);
    getChildren().addAll(top, problem, bitGrid());
    for (Field field : register.fields()) {
      Label shown = Views.label("", "mono");
      shown.setMinWidth(USE_PREF_SIZE);
      values.put(field, shown);
      int mask = register.maskOf(field);
      int high = 31 - Integer.numberOfLeadingZeros(mask);
      int low = Integer.numberOfTrailingZeros(mask);
      String place = high == low ? "bit " + low : "bits " + high + " to " + low;
      getChildren()
          .add(
              new VBox(
                  1,
                  new HBox(
                      8,
                      Views.label(field.name(), Styles.TEXT_BOLD),
                      Views.grow(Views.label(place, Styles.TEXT_MUTED)),
                      shown),
                  Views.paragraph(
                      field.title() + ". " + field.description(),
                      Styles.TEXT_MUTED,
                      Styles.TEXT_SMALL)));
    }
  }

  private GridPane bitGrid() {
    GridPane grid = new GridPane();
    grid.setHgap(4);
    for (int bit = register.bits() - 1; bit >= 0; bit--) {
      int mask = 1 << bit;
      ToggleButton button = Views.width(new ToggleButton(), 36);
      button.setId("bit-" + bit);
      button.setOnAction(event -> onEdit.accept(value ^ mask));
      StackPane holder = new StackPane(button);
      Tooltip.install(
          holder,
          Views.tip(
              "Bit " + bit + ": " + register.fieldAt(bit).map(Field::name).orElse("reserved")));
      bits.put(bit, button);
      int place = register.bits() - 1 - bit;
      grid.add(
          new StackPane(Views.label(String.valueOf(bit), "mnemonic")), place % 8, place / 8 * 2);
      grid.add(holder, place % 8, place / 8 * 2 + 1);
    }
    return grid;
  }

  private void typed() {
    String digits = hex.getText().strip().replaceFirst("^0[xX]", "");
    boolean valid = digits.matches("\\p{XDigit}{1," + 2 * register.bytes() + "}");
    int typed = valid ? Integer.parseInt(digits, 16) : value;
    boolean locked = ((typed ^ value) & ~RegisterEdits.writableMask(register)) != 0;
    problem.setText(
        valid
            ? "Reserved and read-only bits stay as they are."
            : "Type hex digits, from 0 to " + register.text((1 << register.bits()) - 1) + ".");
    Views.show(problem, !valid || locked);
    hex.pseudoClassStateChanged(Styles.STATE_DANGER, !valid);
    // The valid start of a wrong entry, as the 2A of 2A5, must not stay behind to be written.
    onEdit.accept(valid ? typed : valueBeforeTyping);
  }

  /** The registers with any edits applied; empty when nothing is connected. */
  void show(Optional<Context> registers) {
    value = registers.map(context -> register.valueIn(context.image())).orElse(0);
    hex.setDisable(registers.isEmpty());
    if (!hex.isFocused() || !hex.isEditable()) {
      valueBeforeTyping = value;
      hex.setText(registers.isEmpty() ? "" : register.text(value));
      hex.pseudoClassStateChanged(Styles.STATE_DANGER, false);
      Views.show(problem, false);
    }
    bits.forEach(
        (bit, button) -> {
          button.setSelected((value >> bit & 1) != 0);
          button.setText(registers.isEmpty() ? "-" : button.isSelected() ? "1" : "0");
          button.setDisable(
              registers.isEmpty() || (RegisterEdits.writableMask(register) >> bit & 1) == 0);
        });
    values.forEach((field, label) -> label.setText(registers.map(field::text).orElse("")));
  }

  /** A label with a name after its address needs all the room. */
  private static String title(Register register) {
    return (register.label().contains(" ") ? "" : "Register ") + register.label();
  }
}
