package org.cellbench.ui.settings;

import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Supplier;
import javafx.scene.control.Label;
import javafx.scene.layout.Region;
import org.cellbench.ui.controls.Views;
import org.cellbench.ui.state.Capabilities;
import org.cellbench.units.Board;
import org.cellbench.units.BoardPart;
import org.cellbench.units.Parameter;

/** A value of the profile that no register holds. */
final class TextRow extends SettingsRow {
  private final Supplier<String> value;
  private final Supplier<String> aside;
  private final TypedValue editor;
  private final Label remark = holdsCell(Views.label("", "holds"));

  private TextRow(
      SettingsViewModel model,
      String name,
      String title,
      String description,
      Supplier<String> value,
      Optional<Supplier<String>> aside,
      TypedValue.Check check) {
    super(name, title, description);
    this.value = value;
    this.aside = aside.orElse(() -> "");
    editor =
        new TypedValue(
            name,
            text -> {
              Runnable apply = check.prepare(text);
              showProblem(Optional.empty(), false);
              return apply;
            },
            problem -> showProblem(problem, true),
            () -> {});
    editor.setId("edit-" + name.replace('.', '-'));
    Region[] rest = {
      Views.width(editor, EDITOR_WIDTH), remark, chipCell(new Region()), chipCell(new Region())
    };
    rest[3].managedProperty().bind(model.capabilities().map(Capabilities::eeprom));
    if (aside.isPresent()) {
      addCells(rest);
      repeatUnderName(remark);
    } else {
      Views.grow(editor).setMaxWidth(540);
      addCells(editor);
    }
  }

  static TextRow ofPart(SettingsViewModel model, BoardPart part) {
    Supplier<Board> board = () -> model.profile().board();
    return new TextRow(
        model,
        part.key(),
        part.title(),
        part.description(),
        () -> part.text(board.get()),
        Optional.of(
            () ->
                (part == BoardPart.SHUNT
                        ? board.get().statedShunt() == null
                        : board.get().statedThermistor() == null)
                    ? "assumed"
                    : ""),
        text -> {
          Board changed = part.set(board.get(), text);
          return () -> model.moveTo(changed);
        });
  }

  static TextRow ofParameter(SettingsViewModel model, Parameter parameter) {
    Supplier<OptionalDouble> stated = () -> model.profile().board().value(parameter);
    String unstated =
        parameter.usual().isPresent()
            ? parameter.text(parameter.usual().getAsDouble()) + " assumed"
            : "not stated";
    TextRow row =
        new TextRow(
            model,
            // A part's tolerance has the key of the part itself.
            BoardPart.named(parameter.key()).isPresent() ? parameter.id() : parameter.key(),
            parameter.title(),
            parameter.description() + " Takes " + parameter.range() + ", or nothing.",
            () -> stated.get().isPresent() ? parameter.text(stated.get().getAsDouble()) : "",
            Optional.of(() -> stated.get().isPresent() ? "" : unstated),
            text -> {
              Board changed = model.profile().board().withTyped(parameter, text);
              return () -> model.moveTo(changed);
            });
    row.hideMnemonic();
    return row;
  }

  static TextRow ofName(SettingsViewModel model) {
    return new TextRow(
        model,
        "name",
        "Name",
        "What this profile is for.",
        () -> model.profile().name(),
        Optional.empty(),
        text ->
            () -> model.document().edit(model.profile().withText(text, model.profile().notes())));
  }

  /** A field holds one line, so a line break shows as a pilcrow. */
  static TextRow ofNotes(SettingsViewModel model) {
    return new TextRow(
        model,
        "notes",
        "Notes",
        "Anything that the next reader should know.",
        () -> model.profile().notes().replaceAll("\\R", " ¶ "),
        Optional.empty(),
        text ->
            () ->
                model
                    .document()
                    .edit(
                        model
                            .profile()
                            .withText(model.profile().name(), text.replace(" ¶ ", "\n"))));
  }

  @Override
  void refresh() {
    editor.hold(value.get());
    remark.setText(aside.get());
  }

  @Override
  void focusEditor() {
    editor.requestFocus();
  }

  @Override
  Optional<String> finishTyping() {
    return editor.commit();
  }
}
