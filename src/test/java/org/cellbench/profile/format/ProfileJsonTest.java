package org.cellbench.profile.format;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import org.cellbench.Samples;
import org.cellbench.chip.Chip;
import org.cellbench.chip.Chips;
import org.cellbench.profile.Profile;
import org.cellbench.profile.ProfileWithRemarks;
import org.cellbench.register.Image;
import org.cellbench.units.Board;
import org.cellbench.units.BoardPart;
import org.cellbench.units.InputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ProfileJsonTest {
  private static final Chip CHIP = Chips.byDefault();
  private static final String HEAD =
      "{\"format\": \"cellbench-profile\", \"version\": 1, \"chip\": \"isl94202\",\n";

  @TempDir Path folder;

  private ProfileWithRemarks open(byte[] bytes) throws Exception {
    return ProfileFiles.open(Files.write(folder.resolve("p.json"), bytes), CHIP).content();
  }

  private ProfileWithRemarks open(String text) throws Exception {
    return open(text.getBytes(UTF_8));
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "x-UTF-16LE-BOM", "UTF-16", "UTF-16LE", "windows-1252"})
  void whatPeopleTypeAndSaveReadsTheSame(String charset) throws Exception {
    String typed =
        """
        // For the prototype
        { "Format": "Cellbench-Profile", "VERSION": 1, "chip": "ISL94202", "name": "Prüfpack",
          "board": { "Shunt": "0,5 mohm", },
          "settings": { /* two */ "ov": "3650mV", "Ovr": "3,45 v", "dsct": "100 µs",
            "DOC": "96A", "cot": "25°C", "cells": "8", },
        }
        """;
    ProfileWithRemarks read = open(typed.replace("\n", "\r\n").getBytes(Charset.forName(charset)));
    assertThat(read.profile().name()).isEqualTo("Prüfpack");
    // 25 °C is 0.9074 V at the ADC (Table 70), which is code 0x810.
    assertThat(read.profile().image())
        .hasToString(
            Samples.FACTORY
                .replace("2A 1E D4 0D", "2A 1C 7F 0B")
                .replace("A0 44 A0 44 C8 60", "A0 54 A0 44 64 60")
                .replace("3E 05 B6 04", "3E 05 10 08")
                .replace("FF 83", "FF FF"));
    assertThat(read.remarks()).anyMatch(remark -> remark.text().contains("factory default"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "\"OVRR\": \"4 V\" | Did you mean OVR",
        "\"OV\": \"4 V\", \"ov\": \"4.1 V\" | twice",
        "\"SLT\": \"1 s\", \"SDT\": \"2 s\" | twice",
        "\"OV\": 4.2 | no unit",
        "\"OV\": \"5 V\" | 4.8 V",
        "\"OV\": [] | OV",
        "\"OV\": null | OV"
      })
  void aBadSettingNamesTheFileAndTheLine(String setting, String hint) {
    assertThatThrownBy(() -> open(HEAD + "\"settings\": {\n" + setting + "\n}}"))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("p.json", "line 3", hint);
  }

  @Test
  void aNewerVersionAndInputPastTheLimitsAreRefused() {
    assertThatThrownBy(() -> open(HEAD.replace("1,", "2,") + "\"settings\": {}}"))
        .hasMessageContainingAll("line 1", "newer");
    assertThatThrownBy(() -> open(HEAD + "\"notes\": " + "[".repeat(100_000)))
        .hasMessageContaining("32");
    assertThatThrownBy(() -> open(HEAD + " ".repeat(1_000_000))).hasMessageContaining("over 1 MB");
  }

  @Test
  void anyImageComesBackFromItsProfileOnAnyBoard() throws Exception {
    Random random = new Random(94202);
    for (Chip chip : Chips.all()) {
      for (int round = 0; round < 40; round++) {
        byte[] bytes = new byte[chip.map().settingsSize()];
        random.nextBytes(bytes);
        Board board =
            BoardPart.BETA.set(chip.assumedBoard(), String.valueOf(2500 + random.nextInt(2000)));
        if (board.parts().contains(BoardPart.SHUNT)) {
          board = BoardPart.SHUNT.set(board, (100 + random.nextInt(9000)) + " uOhm");
        }
        Profile profile = Profile.of(chip, board, Image.of(bytes));
        assertThat(ProfileFiles.parse(Format.JSON.write(profile), chip).profile())
            .isEqualTo(profile);
      }
    }
  }

  @Test
  void aReservedBitIsDroppedWithAWarning() throws Exception {
    ProfileWithRemarks read = open(Samples.bytes(Samples.FACTORY.replace("83 00 40", "83 08 40")));
    assertThat(read.profile().image()).hasToString(Samples.FACTORY);
    assertThat(read.remarks()).singleElement().asString().contains("0x4A.3");
  }

  @Test
  void savingKeepsCommentsAndLeavesNoOtherFile() throws Exception {
    Profile profile =
        open(HEAD + "\"settings\": {\n\"OV\": \"4.2 V\" // from the cell maker\n}}").profile();
    AtomicFiles.write(
        folder.resolve("p.json"), ProfileFiles.contentFor(folder.resolve("p.json"), profile));
    assertThat(folder.resolve("p.json"))
        .content(UTF_8)
        .contains("from the cell maker", "\n    \"UV\": \"2.699 V\",\n");
    assertThat(folder.toFile().list()).containsExactly("p.json");
  }

  @Test
  void aWorkbookExportWithShiftedColumnsIsRefused() {
    assertThatThrownBy(() -> open("00\r\n01\r\n10\r\n11\r\n".repeat(19)))
        .hasMessageContaining("shifted");
  }
}
