package org.cellbench.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Not through Main, which would hide the default locale. */
class LocaleTest extends CommandLineFixture {
  private static final Pattern LOCAL_FORM =
      Pattern.compile("%(\\d+\\$)?[-+,0-9.]*[dfegS]|to(Lower|Upper)Case\\(\\)");

  @Test
  void filesAndJsonAreTheSameInEveryLocale() throws Exception {
    List<String> expected = writtenIn(Locale.US);
    for (String tag : List.of("ar-EG", "fa-IR", "th-TH-u-nu-thai", "tr-TR", "de-DE")) {
      assertThat(writtenIn(Locale.forLanguageTag(tag))).as(tag).isEqualTo(expected);
    }
  }

  @Test
  void noStatementFormatsWithTheDefaultLocale() throws Exception {
    List<String> found = new ArrayList<>();
    try (Stream<Path> all = Files.walk(Path.of("src/main/java"))) {
      for (Path source : all.filter(Files::isRegularFile).toList()) {
        String code = Files.readString(source);
        LOCAL_FORM
            .matcher(code)
            .results()
            .filter(
                use ->
                    !code.substring(code.lastIndexOf(";\n", use.start()) + 1, use.start())
                        .contains("Locale.ROOT"))
            .forEach(use -> found.add(source.getFileName() + ": " + use.group()));
      }
    }
    assertThat(found).as("use a string conversion, Numbers or Locale.ROOT").isEmpty();
  }

  @Test
  void filesThatTheFirstReleaseWroteInArabicOpen() throws Exception {
    Path saved = Path.of("src/test/resources/saved/version-1-arabic-names");
    for (String name : List.of("profile.json", "profile.csv", "profile.h", "record.csv")) {
      Files.copy(saved.resolve(name), folder.resolve(name));
    }
    run("profile diff @profile.json @profile.csv").exits(0);
    run("profile diff @profile.json @profile.h").exits(0);
    run("batch -c virtual:isl94202?cells=5 @profile.json -y --count 1 --serial A001 --record"
            + " @record.csv")
        .exits(0);
    assertThat(Files.readAllLines(folder.resolve("record.csv")).get(2))
        .contains(",A002,0x1F220BBC,", "٥S LiFePO4");
  }

  private List<String> writtenIn(Locale locale) throws Exception {
    Locale usual = Locale.getDefault();
    Locale.setDefault(locale);
    try {
      List<String> written = new ArrayList<>();
      for (String command :
          List.of(
              "profile new --chemistry lifepo4 --cells 5 --discharge 10A -o @p.json",
              "profile convert @p.json @p.csv",
              "profile convert @p.json @p.h",
              "profile convert @p.json @p.hex",
              "profile convert @p.json @p.html",
              "chain -c virtual:isl94212?devices=3&break=2")) {
        written.add(run(command + " --json").out());
      }
      for (String name : List.of("p.json", "p.csv", "p.h", "p.hex", "p.html")) {
        written.add(Files.readString(folder.resolve(name)));
        Files.delete(folder.resolve(name));
      }
      return written;
    } finally {
      Locale.setDefault(usual);
    }
  }
}
