package org.cellbench.ui;

import java.nio.file.Path;
import java.util.Optional;
import org.cellbench.service.Target;
import org.cellbench.units.InputException;

public final class WindowLauncher {
  public static Optional<String> open(Optional<Path> profile, Optional<Target> target)
      throws InputException {
    return Optional.of("x");
  }
}
