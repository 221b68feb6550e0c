package org.cellbench.ui.controls;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WindowWordingTest {
  private static final Pattern COMMAND_LINE =
      Pattern.compile(
          "`cellbench|[ (]--[a-z]|\\bURI\\b|\\?[a-z]+=|command line|\\bforce (it|the)|with"
              + " adc=|Bench screen");

  /** The window never reaches these, or shows their options only in the import dialog. */
  private static final Pattern EXEMPT =
      Pattern.compile(".*/(cli|service/serving|service/log|ui/logimport)/.*|.*/WindowWording.java");

  private static final Pattern COMMENT = Pattern.compile("(?m)^\\s*(/\\*|\\*|//).*$");
  private static final Pattern JOINT = Pattern.compile("\"\\s*\\+\\s*\"");
  private static final Pattern STRING = Pattern.compile("(?<!')\"((?:[^\"\\\\\\n]++|\\\\.)*+)\"");

  @Test
  void noSentenceOutsideTheCommandLineReachesTheWindowInItsTerms() throws IOException {
    List<String> sentences = new ArrayList<>();
    try (Stream<Path> files = Files.walk(Path.of("src/main"))) {
      for (Path file : files.filter(one -> one.toString().matches(".*\\.(java|fxml)")).toList()) {
        if (!EXEMPT.matcher(file.toString().replace('\\', '/')).matches()) {
          String source =
              JOINT.matcher(COMMENT.matcher(Files.readString(file)).replaceAll("")).replaceAll("");
          STRING
              .matcher(source)
              .results()
              .map(found -> found.group(1))
              .filter(text -> text.strip().contains(" "))
              .filter(COMMAND_LINE.asPredicate())
              .forEach(sentences::add);
        }
      }
    }
    assertThat(sentences).isNotEmpty();
    assertThat(sentences.stream().map(WindowWording::of).filter(COMMAND_LINE.asPredicate()))
        .as("These need a rule in WindowWording")
        .isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "No reading. `cellbench explain` says why.|No reading. The Live screen says why.",
        "Mend it; `cellbench explain` and the Live screen say how.|Mend it; the Live screen says"
            + " how.",
        "Restore the backup (`cellbench restore`), or go on.|Restore the backup in Program, or go"
            + " on.",
        "If it is one after all, use --force.|If it is one after all, press \"Allow writes...\".",
        "Saved /tmp/a --force URI.json.|Saved /tmp/a --force URI.json."
      })
  void adviceNamesTheControlAndOtherTextStays(String given, String shown) {
    assertThat(WindowWording.of(given)).isEqualTo(shown);
  }
}
