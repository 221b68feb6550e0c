package org.cellbench.ui.state;

import java.nio.file.Path;
import java.util.Optional;
import javafx.beans.binding.Bindings;
import javafx.beans.binding.ObjectBinding;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.value.ObservableValue;
import javafx.collections.FXCollections;
import javafx.collections.ObservableMap;

/** Which screen is shown, and what one screen has asked of another. */
public final class Navigation {
  private final ObjectProperty<ScreenId> screen = new SimpleObjectProperty<>(ScreenId.SETTINGS);
  private final ObjectProperty<Optional<ProgramRequest>> programRequest =
      new SimpleObjectProperty<>(Optional.empty());
  private final ObjectProperty<Optional<Path>> captureRequest =
      new SimpleObjectProperty<>(Optional.empty());
  private final ObjectProperty<Optional<Path>> recordingRequest =
      new SimpleObjectProperty<>(Optional.empty());

  private final ObjectProperty<Optional<Path>> scenarioRequest =
      new SimpleObjectProperty<>(Optional.empty());
  private final ObservableMap<ScreenId, UndoHistory> histories = FXCollections.observableHashMap();
  private final ObjectBinding<Optional<UndoHistory>> history =
      Bindings.createObjectBinding(
          () -> Optional.ofNullable(histories.get(screen.get())), screen, histories);

  /** A screen undoes only what it shows. One that has no history here undoes nothing. */
  public void undoOn(ScreenId owner, UndoHistory steps) {
    histories.put(owner, steps);
  }

  /** That of the screen which is shown. */
  public ObservableValue<Optional<UndoHistory>> undoHistory() {
    return history;
  }

  public ObjectProperty<ScreenId> screen() {
    return screen;
  }

  /** A review that the Program screen is to begin. It empties this when it takes the request. */
  public ObjectProperty<Optional<ProgramRequest>> programRequest() {
    return programRequest;
  }

  public void review(ProgramRequest request) {
    screen.set(ScreenId.PROGRAM);
    programRequest.set(Optional.of(request));
  }

  /** A recording that the Live screen is to open. It empties this when it takes the file. */
  public ObjectProperty<Optional<Path>> recordingRequest() {
    return recordingRequest;
  }

  public void openRecording(Path file) {
    screen.set(ScreenId.LIVE);
    recordingRequest.set(Optional.of(file));
  }

  /** A capture that the Trace screen is to open. It empties this when it takes the file. */
  public ObjectProperty<Optional<Path>> captureRequest() {
    return captureRequest;
  }

  public void openCapture(Path file) {
    screen.set(ScreenId.TRACE);
    captureRequest.set(Optional.of(file));
  }

  /** A scenario that Settings is to rehearse. It empties this when it takes the file. */
  public ObjectProperty<Optional<Path>> scenarioRequest() {
    return scenarioRequest;
  }

  public void openScenario(Path file) {
    screen.set(ScreenId.SETTINGS);
    scenarioRequest.set(Optional.of(file));
  }
}
