package org.cellbench.ui.settings;

import static java.util.stream.Collectors.joining;

import atlantafx.base.theme.Styles;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import javafx.geometry.Insets;
import javafx.scene.control.Button;
import javafx.scene.control.CheckBox;
import javafx.scene.control.Label;
import javafx.scene.control.MenuButton;
import javafx.scene.control.MenuItem;
import org.cellbench.chip.Devices;
import org.cellbench.chip.TripWindow;
import org.cellbench.profile.Profile;
import org.cellbench.profile.ProfileWithRemarks;
import org.cellbench.register.Context;
import org.cellbench.register.Field;
import org.cellbench.register.Finding;
import org.cellbench.register.Image;
import org.cellbench.ui.controls.Tips;
import org.cellbench.ui.controls.Views;
import org.cellbench.units.InputException;

/** A setting: its editor, what the chip will really hold, and what the chip holds now. */
final class FieldRow extends SettingsRow {
  private final SettingsViewModel model;
  private final Field field;
  private final Label holds = holdsCell(Views.paragraph("", "holds"));
  private final Label inRegisters = chipCell(Views.paragraph("", "chip-value"));
  private final Label inEeprom = chipCell(Views.paragraph("", "chip-value"));
  private final javafx.scene.control.Control editor;
  private final Button own =
      Views.button("", this::share, Styles.SMALL, Styles.FLAT, Styles.ACCENT);
  private boolean differs;

  FieldRow(SettingsViewModel model, Field field) {
    super(field.name(), field.title(), field.description());
    this.model = model;
    this.field = field;
    holds.setId("holds-" + field.name());
    inRegisters.setId("registers-" + field.name());
    inEeprom.setId("eeprom-" + field.name());
    editor =
        field.isFlag()
            ? checkBox()
            : field.encoding().choices().isEmpty() ? textField() : choiceBox();
    editor.setId("edit-" + field.name());
    editor.setAccessibleText(field.name());
    own.setId("own-" + field.name());
    Tips.setText(own, "Press to make them follow the value that all devices share.");
    own.setPadding(new Insets(0, 0, 0, 4));
    addCells(Views.width(editor, EDITOR_WIDTH), holds, inRegisters, inEeprom);
    if (!field.isFlag()) {
      repeatUnderName(holds);
    }
  }

  private CheckBox checkBox() {
    CheckBox box = new CheckBox();
    box.setOnAction(event -> choose(box.isSelected() ? 1 : 0));
    return box;
  }

  private MenuButton choiceBox() {
    MenuButton button = new MenuButton();
    button.setMnemonicParsing(false);
    for (int code : field.encoding().choices()) {
      MenuItem item = new MenuItem();
      item.setMnemonicParsing(false);
      item.setUserData(code);
      item.setOnAction(event -> choose(code));
      button.getItems().add(item);
    }
    return button;
  }

  private TypedValue textField() {
    return new TypedValue(
        field.name(),
        text -> {
          ProfileWithRemarks edited = model.tryValue(field, text);
          showHeld(model.scope().context(edited.profile()), true);
          showProblem(edited.remarks().stream().map(Finding::problem).findFirst(), false);
          return () -> model.apply(edited);
        },
        problem -> {
          showProblem(problem, true);
          problem.ifPresent(unused -> holds.setText(""));
        },
        () -> showHeld(model.scope().context(), false));
  }

  private void choose(int code) {
    try {
      model.apply(model.tryValue(field, field.rawText(code)));
      showProblem(Optional.empty(), false);
    } catch (InputException e) {
      showProblem(Optional.of(String.valueOf(e.getMessage())), true);
      refresh();
    }
  }

  @Override
  String help() {
    return super.help()
        + (field.isFlag() ? "" : " Takes " + field.encoding().range(model.scope().context()) + ".")
        + window(model.scope().context())
            .map(unused -> " The worst case counts the chip's accuracy and the tolerances below.")
            .orElse("");
  }

  private Optional<TripWindow> window(Context context) {
    return model.profile().chip().window(field, context);
  }

  @Override
  void refresh() {
    Context context = model.scope().context();
    if (editor instanceof TypedValue typed) {
      typed.hold(field.text(context));
    } else if (editor instanceof CheckBox box) {
      box.setSelected(context.image().isSet(field));
    } else if (editor instanceof MenuButton button) {
      button.setText(field.text(context));
      for (MenuItem item : button.getItems()) {
        int code = (Integer) item.getUserData();
        item.setText(
            field.text(code, context)
                + field
                    .encoding()
                    .alternative(code, context)
                    .map(text -> "   (" + text + ")")
                    .orElse(""));
      }
    }
    if (!(editor instanceof TypedValue typed && typed.typing())) {
      showHeld(context, false);
    }
    showOverrides();
    boolean registersDiffer = compareRegisters();
    differs = compare(inEeprom, model.eeprom(), context) || registersDiffer;
    Views.show(inEeprom, model.capabilities().getValue().eeprom());
    mark(
        model.document().findings().get().stream()
            .filter(finding -> finding.settings().contains(field.name()))
            .map(Finding::level)
            .findFirst());
  }

  private void showHeld(Context context, boolean preview) {
    Optional<String> other = field.alternative(context);
    String value = preview ? field.text(context) : other.orElse(field.text(context));
    holds.setText(
        field.isFlag()
            ? shown(context)
            : field.rawText(context.image().get(field)) + "   " + value);
    Views.state(holds, "preview", preview);
    showAside(
        window(context)
            .map(
                window ->
                    "worst case "
                        + window.text()
                        + window.likelyText().map(text -> "\n" + text).orElse("")));
  }

  private void showOverrides() {
    List<Integer> numbers = model.scope().overriding(field);
    own.setText(
        "Own value on " + Devices.title(numbers).toLowerCase(Locale.ROOT) + ". Share again");
    showRemark(own, !numbers.isEmpty());
  }

  private void share() {
    try {
      model.apply(model.scope().share(field));
    } catch (InputException e) {
      showProblem(Optional.of(String.valueOf(e.getMessage())), true);
    }
  }

  /** Each device in scope against what the profile would give it. */
  private boolean compareRegisters() {
    List<Image> held = model.registers().get();
    Profile profile = model.profile();
    List<List<String>> values = new ArrayList<>();
    boolean other = false;
    for (int device = 0; device < held.size(); device++) {
      boolean counts = model.scope().includes(device);
      values.add(
          counts ? List.of(shown(new Context(profile.board(), held.get(device)))) : List.of());
      other |= counts && held.get(device).get(field) != profile.context(device).image().get(field);
    }
    Map<String, List<Integer>> holders = Devices.having(values);
    inRegisters.setText(
        (other ? "≠ " : "")
            + (holders.size() > 1 ? "mixed" : holders.keySet().stream().findFirst().orElse("-")));
    inRegisters.setTooltip(
        holders.size() > 1
            ? Views.tip(
                holders.entrySet().stream()
                    .map(one -> Devices.title(one.getValue()) + ": " + one.getKey())
                    .collect(joining("\n")))
            : null);
    Views.state(inRegisters, "differs", other);
    return other;
  }

  private boolean compare(Label cell, Optional<Image> onChip, Context profile) {
    boolean other =
        onChip.filter(image -> image.get(field) != profile.image().get(field)).isPresent();
    cell.setText(
        onChip
            .map(image -> (other ? "≠ " : "") + shown(new Context(profile.board(), image)))
            .orElse("-"));
    Views.state(cell, "differs", other);
    return other;
  }

  private String shown(Context context) {
    return field.isFlag() ? (context.image().isSet(field) ? "yes" : "no") : field.text(context);
  }

  @Override
  boolean differs() {
    return differs;
  }

  @Override
  void focusEditor() {
    editor.requestFocus();
  }

  @Override
  Optional<String> finishTyping() {
    return editor instanceof TypedValue typed ? typed.commit() : Optional.empty();
  }
}
