package org.cellbench.service.log;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.cellbench.profile.format.AtomicFiles;
import org.cellbench.service.home.Home;
import org.cellbench.units.InputException;

/** The columns that the user chose in the window, by the header that they were chosen for. */
public final class ColumnMemory {
  private static final int MOST_HEADERS = 100;

  private record Answer(String header, List<String> columns) {}

  private final Path file;

  public ColumnMemory(Home home) {
    file = home.folder().resolve("log-columns.json");
  }

  /** Empty if there is no answer, or it is damaged: the user is then asked again. */
  public List<ColumnChoice> recall(LogPreview log) {
    for (Answer answer : load()) {
      if (answer.header.equals(log.header())) {
        try {
          return ColumnChoice.parse(answer.columns);
        } catch (InputException e) {
          return List.of();
        }
      }
    }
    return List.of();
  }

  public void remember(LogPreview log, List<ColumnChoice> choices) throws InputException {
    var newest = new Answer(log.header(), choices.stream().map(ColumnChoice::text).toList());
    List<Answer> all =
        Stream.concat(
                Stream.of(newest), load().stream().filter(old -> !old.header.equals(newest.header)))
            .limit(MOST_HEADERS)
            .toList();
    Gson gson = new GsonBuilder().setPrettyPrinting().disableHtmlEscaping().create();
    AtomicFiles.write(Home.prepare(file), gson.toJson(all).getBytes(UTF_8));
  }

  private List<Answer> load() {
    try {
      return Arrays.stream(new Gson().fromJson(Files.readString(file), Answer[].class))
          .map(read -> new Answer(String.valueOf(read.header), List.copyOf(read.columns)))
          .toList();
    } catch (IOException | RuntimeException e) {
      return List.of();
    }
  }
}
