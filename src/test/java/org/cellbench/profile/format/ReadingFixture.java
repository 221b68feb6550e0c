package org.cellbench.profile.format;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.cellbench.Samples;
import org.cellbench.chip.Chips;
import org.cellbench.register.Finding;
import org.cellbench.units.InputException;

/** Reads texts as the ISL94202's settings. */
abstract class ReadingFixture {
  static final String DEFAULTS = Samples.FACTORY;

  static SettingsFile read(String text) throws InputException {
    return ProfileFiles.read(text.getBytes(UTF_8), Chips.byDefault());
  }

  static String bytes(String text) throws InputException {
    return read(text).settings().profile().image().toString();
  }

  static String remarks(String text) throws InputException {
    return read(text).settings().content().remarks().stream().map(Finding::text).collect(joining());
  }

  static List<String> titles(SettingsFile file) {
    return file.sets().stream().map(SettingsSet::title).toList();
  }

  static void assertRefused(String text, String message) {
    assertThatThrownBy(() -> bytes(text))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }
}
