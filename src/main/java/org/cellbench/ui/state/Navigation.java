package org.cellbench.ui.state;

import java.util.Optional;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleObjectProperty;

/** Which screen is shown, and what one screen has asked of another. */
public final class Navigation {
  private final ObjectProperty<ScreenId> screen = new SimpleObjectProperty<>(ScreenId.SETTINGS);
  private final ObjectProperty<Optional<RestoreRequest>> restoreRequest =
      new SimpleObjectProperty<>(Optional.empty());

  public ObjectProperty<ScreenId> screen() {
    return screen;
  }

  /** A restore that the Program screen is to begin. */
  public ObjectProperty<Optional<RestoreRequest>> restoreRequest() {
    return restoreRequest;
  }

  public void restore(RestoreRequest request) {
    screen.set(ScreenId.PROGRAM);
    restoreRequest.set(Optional.of(request));
  }
}
