package org.cellbench.cli.print;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class WindowsArgumentsTest {
  private static final String[] GIVEN = {"--shunt", "1mO"};

  @Test
  void theTypedLineReplacesWhatTheCodePageSpoiled() {
    assertThat(WindowsArguments.asTyped(GIVEN, " --shunt  1mΩ -o \"C:\\Łukasz B\\a.json\" \"\""))
        .containsExactly("--shunt", "1mΩ", "-o", "C:\\Łukasz B\\a.json", "");
  }

  // The examples of Microsoft's "Parsing C command-line arguments".
  @Test
  void backslashesCountOnlyBeforeAQuote() {
    assertThat(WindowsArguments.asTyped(GIVEN, "Ω a\\\\\\b d\"e f\"g a\\\\\\\"b a\\\\\\\\\"b c\""))
        .containsExactly("Ω", "a\\\\\\b", "de fg", "a\\\"b", "a\\\\b c");
  }

  @Test
  void aPlainLineIsLeftToJava() {
    assertThat(WindowsArguments.asTyped(GIVEN, "*.json")).isSameAs(GIVEN);
    assertThat(WindowsArguments.asTyped(GIVEN, null)).isSameAs(GIVEN);
  }
}
