package org.cellbench.ui.settings;

import atlantafx.base.theme.Styles;
import java.util.Optional;
import java.util.function.Consumer;
import javafx.application.Platform;
import javafx.scene.control.TextField;
import javafx.scene.input.KeyCode;
import javafx.scene.input.KeyEvent;
import org.cellbench.units.InputException;

/**
 * A text field that is checked as it is typed, commits on Enter or leaving, and reverts on Escape.
 */
final class TypedValue extends TextField {
  /** Checks text without applying it, and returns what would apply it. */
  interface Check {
    Runnable prepare(String text) throws InputException;
  }

  private final Check check;
  private final Consumer<Optional<String>> onProblem;
  private final Runnable onSettled;
  private String held = "";

  /** {@code onSettled} runs when the text is the held value again, and must {@link #hold} it. */
  TypedValue(String name, Check check, Consumer<Optional<String>> onProblem, Runnable onSettled) {
    this.check = check;
    this.onProblem = onProblem;
    this.onSettled = onSettled;
    setId("edit-" + name);
    setAccessibleText(name);
    textProperty().addListener((property, before, text) -> validate());
    setOnAction(event -> commit());
    focusedProperty()
        .addListener(
            (property, before, focused) -> {
              // Not when the whole window loses focus: the user may be looking up the rest.
              if (!focused && (getScene() == null || !equals(getScene().getFocusOwner()))) {
                Platform.runLater(this::commit);
              }
            });
    addEventHandler(
        KeyEvent.KEY_PRESSED,
        event -> {
          if (event.getCode() == KeyCode.ESCAPE) {
            setText(held);
          }
        });
  }

  /** Shows the profile's value. Typed text stays, unless that value has changed under it. */
  void hold(String value) {
    if (!value.equals(held)) {
      held = value;
      setText(value);
      validate();
    }
  }

  boolean typing() {
    return !getText().equals(held);
  }

  private void validate() {
    Optional<String> problem = Optional.empty();
    try {
      if (typing()) {
        check.prepare(getText());
      } else {
        onSettled.run();
      }
    } catch (InputException e) {
      problem = Optional.of(String.valueOf(e.getMessage()));
    }
    pseudoClassStateChanged(Styles.STATE_DANGER, problem.isPresent());
    if (problem.isPresent() || !typing()) {
      onProblem.accept(problem);
    }
  }

  /** Returns what is wrong, if the text cannot be used. */
  Optional<String> commit() {
    if (typing()) {
      try {
        Runnable apply = check.prepare(getText());
        setText(held);
        apply.run();
        positionCaret(getLength());
      } catch (InputException e) {
        return Optional.of(getAccessibleText() + ": " + e.getMessage());
      }
    }
    return Optional.empty();
  }
}
