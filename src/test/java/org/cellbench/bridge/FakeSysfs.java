package org.cellbench.bridge;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Lays out files as Linux does under /sys. */
public record FakeSysfs(Path root) {
  public void attribute(String path, String text) throws IOException {
    Files.createDirectories(root.resolve(path).getParent());
    Files.writeString(root.resolve(path), text + "\n");
  }

  public void link(String path, String target) throws IOException {
    Files.createDirectories(root.resolve(path).getParent());
    Files.createSymbolicLink(root.resolve(path), Files.createDirectories(root.resolve(target)));
  }
}
