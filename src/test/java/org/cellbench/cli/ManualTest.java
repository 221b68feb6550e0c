package org.cellbench.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Runs the commands in the manual's {@code sh} blocks: each page's in order, in a fresh folder. */
class ManualTest extends CommandLineFixture {
  private static final Pattern BLOCK = Pattern.compile("(?ms)^```sh\n(.*?)^```");
  private static final Pattern ANY_BLOCK = Pattern.compile("(?ms)^```\\w*\n(.*?)^```");
  private static final Pattern COMMAND =
      Pattern.compile("(?:# Exit status (\\d+):\n)?(?:\\./)?cellbench (.*)\n");
  private static final Pattern WORD = Pattern.compile("(?:\"[^\"]*\"|[^\\s\"])+");
  private static final Pattern FILE_NAME = Pattern.compile("(?<=^|=)[\\w./-]+\\.[a-z]{1,5}(?=$|&)");
  private static final Pattern LINK = Pattern.compile("]\\((?!https?:)([^)#]*)(?:#([^)]*))?\\)");

  static List<Path> pages() throws IOException {
    try (Stream<Path> docs = Files.list(Path.of("docs"))) {
      return Stream.concat(Stream.of(Path.of("README.md")), docs.sorted())
          .filter(page -> page.toString().endsWith(".md"))
          .toList();
    }
  }

  @ParameterizedTest
  @MethodSource("pages")
  void itsCommandsWork(Path page) throws Exception {
    try (Stream<Path> profiles = Files.walk(Path.of("profiles"))) {
      for (Path profile : profiles.toList()) {
        Files.copy(profile, folder.resolve(profile));
      }
    }
    for (MatchResult block : BLOCK.matcher(Files.readString(page)).results().toList()) {
      assertThat(COMMAND.matcher(block.group(1)).replaceAll("")).as("not a command").isEmpty();
      for (MatchResult command : COMMAND.matcher(block.group(1)).results().toList()) {
        Run run =
            run(
                WORD.matcher(command.group(2))
                    .results()
                    .map(word -> inFolder(word.group()))
                    .toList());
        assertThat(run.status())
            .as("%s%n%s", command.group(), run.err())
            .isEqualTo(command.group(1) == null ? 0 : Integer.parseInt(command.group(1)));
      }
    }
  }

  /**
   * cmd.exe knows neither single quotes nor comments, PowerShell splits at a comma, and both it and
   * sh expand a dollar between double quotes.
   */
  @ParameterizedTest
  @MethodSource("pages")
  void itsCommandsMeanTheSameInEveryShell(Path page) throws Exception {
    for (MatchResult block : ANY_BLOCK.matcher(Files.readString(page)).results().toList()) {
      for (MatchResult command : COMMAND.matcher(block.group(1)).results().toList()) {
        assertThat(WORD.matcher(command.group(2)).results().map(MatchResult::group))
            .as("Use double quotes, and put \"# Exit status N:\" on the line before")
            .allMatch(word -> word.matches("[\\p{L}\\w./:=+%-]+|[>|]|\"[^\"$`!\\\\]*\""));
      }
    }
  }

  /** A JVM cannot change its folder, so each file name is given the test's. */
  private String inFolder(String word) {
    return FILE_NAME
        .matcher(word.replace("\"", ""))
        .replaceAll(name -> Matcher.quoteReplacement(folder.resolve(name.group()).toString()));
  }

  @ParameterizedTest
  @MethodSource("pages")
  void itsLinksLeadSomewhere(Path page) throws Exception {
    for (MatchResult link : LINK.matcher(Files.readString(page)).results().toList()) {
      Path target = link.group(1).isEmpty() ? page : page.resolveSibling(link.group(1));
      assertThat(target).exists();
      if (link.group(2) != null) {
        assertThat(Files.readAllLines(target))
            .filteredOn(line -> line.startsWith("#"))
            .map(
                line ->
                    line.toLowerCase(Locale.ROOT)
                        .replaceAll("[^\\w -]", "")
                        .strip()
                        .replace(' ', '-'))
            .contains(link.group(2));
      }
    }
  }

  @Test
  void everyCommandAndPageIsListed() throws Exception {
    String reference = Files.readString(Path.of("docs/command-line.md"));
    assertThat(Commands.names()).allMatch(name -> reference.contains("`" + name));
    String readme = Files.readString(Path.of("README.md"));
    assertThat(pages().stream().skip(1))
        .allMatch(page -> readme.contains("(docs/" + page.getFileName()));
  }
}
