package org.cellbench.units;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.Reader;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TextDecodingTest {
  private static final String TEXT = "COT = 45 °C\r\nSCDT = 200 µs „Groß“ €\n";

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    "UTF-8, false",
    "UTF-8, true",
    "UTF-16LE, false",
    "UTF-16LE, true",
    "UTF-16BE, false",
    "UTF-16BE, true",
    "UTF-32LE, true",
    "UTF-32BE, true",
    "windows-1252, false"
  })
  void everyEncodingGivesTheSameText(String charset, boolean marked) throws IOException {
    assertReads(((marked ? "\uFEFF" : "") + TEXT).getBytes(charset), TEXT);
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "windows-1252"})
  void theOnlyTellingCharacterMayComeLate(String charset) throws IOException {
    String text = "x".repeat(100_000) + "°C";
    assertReads(text.getBytes(charset), text);
  }

  @Test
  void tinyFilesAreText() throws IOException {
    assertReads(new byte[0], "");
    assertReads(new byte[] {'1'}, "1");
    assertReads(new byte[] {(byte) 0xFF, (byte) 0xFE}, "");
  }

  private void assertReads(byte[] bytes, String expected) throws IOException {
    assertThat(TextDecoding.decode(bytes)).isEqualTo(expected);
    var streamed = new StringWriter();
    try (Reader reader = TextDecoding.open(Files.write(folder.resolve("text"), bytes))) {
      reader.transferTo(streamed);
    }
    assertThat(streamed).hasToString(expected);
  }
}
