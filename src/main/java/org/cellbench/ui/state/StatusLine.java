package org.cellbench.ui.state;

import java.util.concurrent.CompletionException;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.ReadOnlyObjectProperty;
import javafx.beans.property.SimpleObjectProperty;
import org.cellbench.bus.BusException;
import org.cellbench.ui.controls.WindowWording;
import org.cellbench.units.InputException;

/** The line at the foot of the window: the last thing that happened. */
public final class StatusLine {
  /** What it says, and whether that is a problem. */
  public record Message(String text, boolean problem) {}

  private final ObjectProperty<Message> message =
      new SimpleObjectProperty<>(new Message("", false));

  private String remark = "";

  public ReadOnlyObjectProperty<Message> message() {
    return message;
  }

  public void say(String text) {
    message.set(new Message(text, false));
  }

  /** Adds a sentence to what it says. */
  void add(String text) {
    message.set(new Message(message.get().text() + " " + text, message.get().problem()));
  }

  /** Adds what happened by itself, in place of the last such remark. */
  void remark(String text) {
    Message now = message.get();
    String rest = remark.isEmpty() ? now.text() : now.text().replace(remark, "").strip();
    remark = text;
    message.set(new Message((rest + " " + text).strip(), now.problem() && !rest.isEmpty()));
  }

  /**
   * Takes a problem down, when the user has done something about it. If it stands, it is told
   * again.
   */
  public void settle() {
    if (message.get().problem()) {
      say("");
    }
  }

  /** Takes back a statement that is no longer true, if it is still shown. */
  void withdraw(String text) {
    if (!text.isEmpty() && message.get().text().startsWith(text)) {
      say("");
    }
  }

  public void complain(String text) {
    message.set(new Message(text, true));
  }

  public void fail(Throwable failure) {
    complain(describe(failure));
  }

  static String describe(Throwable failure) {
    Throwable cause =
        failure instanceof CompletionException && failure.getCause() != null
            ? failure.getCause()
            : failure;
    return cause instanceof BusException || cause instanceof InputException
        ? WindowWording.of(String.valueOf(cause.getMessage()))
        : "Something unexpected went wrong: " + cause;
  }
}
