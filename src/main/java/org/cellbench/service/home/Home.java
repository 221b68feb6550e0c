package org.cellbench.service.home;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.cellbench.units.InputException;

/** The per-user folder that holds backups, journals and preferences. */
public record Home(Path folder) {
  public static Home ofUser() {
    return of(
        System.getenv(), System.getProperty("os.name"), Path.of(System.getProperty("user.home")));
  }

  static Home of(Map<String, String> environment, String system, Path user) {
    Function<String, Optional<Path>> variable =
        name ->
            Optional.ofNullable(environment.get(name))
                .filter(value -> !value.isBlank())
                .map(Path::of);
    Path data;
    if (system.startsWith("Windows")) {
      data = variable.apply("APPDATA").orElse(user.resolve("AppData/Roaming"));
    } else if (system.startsWith("Mac")) {
      data = user.resolve("Library/Application Support");
    } else {
      data = variable.apply("XDG_DATA_HOME").orElse(user.resolve(".local/share"));
    }
    return new Home(
        variable.apply("CELLBENCH_HOME").orElse(data.resolve("cellbench")).toAbsolutePath());
  }

  public Path backups() {
    return folder.resolve("backups");
  }

  public Path journals() {
    return folder.resolve("journals");
  }

  /** Makes the file's folder, and returns the file. */
  public static Path prepare(Path file) throws InputException {
    Path parent = requireNonNull(file.getParent());
    try {
      Files.createDirectories(parent);
      return file;
    } catch (IOException e) {
      throw new InputException(
          "Cannot make the folder %s (%s). Set CELLBENCH_HOME to a folder that you can write."
              .formatted(parent, e.getClass().getSimpleName()),
          e);
    }
  }

  /** The JSON files in a folder, by name; none if there is no such folder. */
  public static List<Path> jsonFiles(Path folder) throws InputException {
    if (!Files.isDirectory(folder)) {
      return List.of();
    }
    try (Stream<Path> files = Files.list(folder)) {
      return files.filter(file -> file.toString().endsWith(".json")).sorted().toList();
    } catch (IOException e) {
      throw InputException.ofFile("list", folder, e);
    }
  }
}
