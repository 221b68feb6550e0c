package org.cellbench.service.home;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.cellbench.profile.format.AtomicFiles;
import org.cellbench.units.InputException;

/**
 * What the window remembers between runs.
 *
 * @param recentUris connections that worked, the last one first
 */
public record Preferences(
    boolean dark, String chip, List<String> recentUris, List<String> recentFiles) {
  public static final Preferences NONE = new Preferences(false, "", List.of(), List.of());

  private static final int MOST_RECENT = 8;

  /** Nothing here is worth an error: a damaged file gives the defaults. */
  public static Preferences load(Home home) {
    try {
      Preferences read = new Gson().fromJson(Files.readString(file(home)), Preferences.class);
      return new Preferences(
          read.dark,
          requireNonNull(read.chip),
          List.copyOf(read.recentUris),
          List.copyOf(read.recentFiles));
    } catch (IOException | RuntimeException e) {
      return NONE;
    }
  }

  public void save(Home home) throws InputException {
    AtomicFiles.write(
        Home.prepare(file(home)),
        new GsonBuilder()
            .setPrettyPrinting()
            .disableHtmlEscaping()
            .create()
            .toJson(this)
            .getBytes(UTF_8));
  }

  public Preferences withDark(boolean on) {
    return new Preferences(on, chip, recentUris, recentFiles);
  }

  public Preferences withConnection(String chipId, String uri) {
    return new Preferences(dark, chipId, first(uri, recentUris), recentFiles);
  }

  public Preferences withFile(Path file) {
    return new Preferences(
        dark, chip, recentUris, first(file.toAbsolutePath().toString(), recentFiles));
  }

  private static List<String> first(String newest, List<String> others) {
    return Stream.concat(Stream.of(newest), others.stream()).distinct().limit(MOST_RECENT).toList();
  }

  private static Path file(Home home) {
    return home.folder().resolve("preferences.json");
  }
}
