package org.cellbench.profile.format;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.cellbench.profile.UserScenario;
import org.cellbench.units.InputException;
import org.cellbench.units.TextDecoding;

/** Opens scenario files, as forgivingly as profiles. */
public final class ScenarioFiles {
  /** Those in profiles/scenarios, without the extension, in the order to offer them. */
  public static final List<String> SHIPPED =
      List.of("motor-start", "short-and-reset", "cold-morning", "nmc-limits", "lifepo4-limits");

  private static final int LARGEST = 1_000_000;
  private static final Pattern OWN_FORMAT =
      Pattern.compile("(?i)format\\W{1,200}" + ScenarioReader.FORMAT);

  private ScenarioFiles() {}

  public static UserScenario open(Path file) throws InputException {
    try (InputStream in = Files.newInputStream(file)) {
      return read(file, in);
    } catch (IOException e) {
      throw InputException.ofFile("read", file, e);
    }
  }

  /** One of {@link #SHIPPED}. */
  public static UserScenario shipped(String id) throws InputException {
    Path name = Path.of(id + ".json");
    try (InputStream in =
        requireNonNull(ScenarioFiles.class.getResourceAsStream("/profiles/scenarios/" + name))) {
      return read(name, in);
    } catch (IOException e) {
      throw InputException.ofFile("read", name, e);
    }
  }

  /** Whether a file is meant as a scenario. It may still have mistakes in it. */
  public static boolean resembles(Path file) {
    if (!Files.isRegularFile(file)) {
      return false;
    }
    try (InputStream in = Files.newInputStream(file)) {
      return declares(TextDecoding.decode(in.readNBytes(LARGEST)));
    } catch (IOException e) {
      return false;
    }
  }

  /** A profile's notes and comments may speak of scenarios too. */
  static boolean declares(String text) {
    return OWN_FORMAT.matcher(text).find()
        && !Pattern.compile("(?i)format\\W{1,200}" + ProfileJsonReader.FORMAT).matcher(text).find();
  }

  private static UserScenario read(Path file, InputStream in) throws IOException, InputException {
    byte[] bytes = in.readNBytes(LARGEST + 1);
    try {
      if (bytes.length > LARGEST) {
        throw new InputException(
            "it is over 1 MB, which is the most for a scenario. Check that this is the right"
                + " file.");
      }
      String text = ProfileParser.asTyped(bytes);
      if (!text.contains("{")) {
        throw new InputException(
            (text.isBlank() ? "it is empty." : "this is not a scenario, which is JSON.")
                + " Start from one in profiles/scenarios.");
      }
      return ScenarioReader.read(JsonNode.parse(new JsonCleaner(text).json()), file);
    } catch (InputException e) {
      throw e.at(file.toString());
    }
  }
}
