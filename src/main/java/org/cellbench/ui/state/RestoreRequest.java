package org.cellbench.ui.state;

import java.nio.file.Path;
import java.util.Optional;

/** The backup to put back: a named one, or else the one from before the last programming. */
public record RestoreRequest(Optional<Path> backup) {
  public static final RestoreRequest LAST = new RestoreRequest(Optional.empty());

  public static RestoreRequest of(Path backup) {
    return new RestoreRequest(Optional.of(backup));
  }
}
