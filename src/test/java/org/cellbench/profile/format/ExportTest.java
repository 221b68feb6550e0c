package org.cellbench.profile.format;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import java.io.ByteArrayInputStream;
import java.util.EnumSet;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.cellbench.chip.Chip;
import org.cellbench.chip.Chips;
import org.cellbench.profile.Profile;
import org.cellbench.profile.ProfileEdits;
import org.cellbench.register.Image;
import org.cellbench.units.InputException;
import org.cellbench.units.Parameter;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.w3c.dom.Document;

/** What is written, for every chip in the catalogue. */
class ExportTest {
  static Stream<Chip> chips() {
    return Chips.all().stream();
  }

  static Stream<String> awkwardTexts() {
    return Stream.of(
        "*/ int x = 1; /*",
        "ends in \\",
        "*\\\n/ #error",
        "why??/\nnot",
        "=1+1",
        "-2+3",
        "@SUM(A1)",
        "\t=A1",
        "a;=1+1",
        "'quoted'",
        "007",
        "TRUE",
        "1-2",
        "Mar 5",
        " padded ",
        "a,\"b\"\nsection,name,value\n00: 11 22\n:00000001FF",
        "</h1><script>alert(1)</script> &amp;",
        "= { 0x00 }",
        "Größe 电池 100 %s");
  }

  private static String written(Format format, String text) {
    return new String(format.write(Profile.factory(Chips.byDefault()).withText(text, text)), UTF_8);
  }

  @ParameterizedTest
  @MethodSource("chips")
  void anyImageComesBackBitForBit(Chip chip) throws Exception {
    Random random = new Random(chip.id().hashCode());
    for (int round = 0; round < 10; round++) {
      byte[] bytes = new byte[chip.map().settingsSize()];
      random.nextBytes(bytes);
      Profile profile = Profile.of(chip, chip.assumedBoard(), Image.of(bytes));
      for (Format format : EnumSet.complementOf(EnumSet.of(Format.HTML))) {
        assertThat(ProfileFiles.parse(format.write(profile), chip).profile().image())
            .as("%s", format)
            .isEqualTo(profile.image());
      }
    }
  }

  @ParameterizedTest
  @MethodSource("chips")
  void theTableHoldsAllThatTheProfileDoes(Chip chip) throws Exception {
    Profile profile = ProfileFiles.shipped(chip, chip.startingPoints().get(0));
    for (Parameter parameter : chip.parameters()) {
      double most = parameter.unit().toBase(parameter.max());
      profile = profile.withBoard(profile.board().withTyped(parameter, parameter.text(most)));
    }
    if (chip.mostDevices() > 1) {
      profile = ProfileEdits.set(profile, 1, chip.map().settings().get(0), "0x1").profile();
    }
    Profile back = ProfileFiles.parse(Format.CSV.write(profile), Chips.byDefault()).profile();
    assertThat(back.notes()).isEqualTo(profile.notes());
    assertThat(List.of(back.board(), back.image(), back.overrides()))
        .containsExactly(profile.board(), profile.image(), profile.overrides());
  }

  @ParameterizedTest
  @MethodSource("chips")
  void aFileIsNeverTakenForAnotherChips(Chip chip) throws Exception {
    for (Format format : Format.values()) {
      byte[] file = format.write(Profile.factory(chip));
      for (Chip other : Chips.all()) {
        try {
          assertThat(ProfileFiles.parse(file, other).profile().chip())
              .as("%s for %s", format, other.id())
              .isEqualTo(chip);
        } catch (InputException refused) {
          assertThat(refused)
              .hasMessageContaining(
                  format == Format.HTML ? "cannot be read back" : "--chip " + chip.id());
        }
      }
    }
    if (!chip.equals(Chips.byDefault())) {
      assertThatThrownBy(() -> ProfileFiles.parse(ImportTest.DUMP.getBytes(UTF_8), chip))
          .hasMessageContaining("Check which chip");
    }
  }

  @Test
  void aFormatSaysWhatItLeavesOut() throws Exception {
    Chip chip = Chips.byDefault();
    Profile shipped = ProfileFiles.shipped(chip, "isl94202-nmc-7s.json");
    assertThat(Format.INTEL_HEX.losses(shipped))
        .singleElement()
        .asString()
        .contains("name, notes, board");
    assertThat(Format.CSV.losses(shipped)).isEmpty();
    assertThat(Format.INTEL_HEX.losses(Profile.factory(chip))).isEmpty();
  }

  @ParameterizedTest
  @MethodSource("awkwardTexts")
  void textStaysTextInATable(String text) throws Exception {
    String csv = written(Format.CSV, text);
    Profile back = ProfileFiles.parse(csv.getBytes(UTF_8), Chips.byDefault()).profile();
    assertThat(List.of(back.name(), back.notes())).containsOnly(text);
    for (CsvRecord row : CsvReader.builder().ofCsvRecord(csv)) {
      assertThat(row.getFields())
          .noneMatch(cell -> cell.matches("(?s)[=+\\-@\t].*|007|TRUE|1-2|Mar 5"));
    }
  }

  @ParameterizedTest
  @MethodSource("awkwardTexts")
  void textStaysACommentInAHeader(String text) throws Exception {
    String header = written(Format.C_HEADER, text);
    String plain = written(Format.C_HEADER, "");
    assertThat(header).doesNotContain("??").doesNotContainPattern("\\\\\\s*\n");
    assertThat(header.substring(2, header.indexOf("*/"))).doesNotContain("/*");
    assertThat(header.substring(header.indexOf("*/")))
        .isEqualTo(plain.substring(plain.indexOf("*/")));
    assertThat(ProfileFiles.parse(header.getBytes(UTF_8), Chips.byDefault()).profile().image())
        .isEqualTo(Chips.byDefault().map().factoryImage());
  }

  @Test
  void theHeaderCommentsEachValue() {
    assertThat(written(Format.C_HEADER, ""))
        .contains(
            "0x2A, /* 0x00: OV = 4.250 V */",
            "0x83, /* 0x49: CELLS = 3 */",
            "ISL94202_SETTINGS_SIZE 76u");
  }

  @ParameterizedTest
  @MethodSource("awkwardTexts")
  void textStaysTextInAReport(String text) throws Exception {
    Document page =
        DocumentBuilderFactory.newInstance()
            .newDocumentBuilder()
            .parse(new ByteArrayInputStream(written(Format.HTML, text).getBytes(UTF_8)));
    assertThat(page.getElementsByTagName("h1").item(0).getTextContent()).isEqualTo(text);
    assertThat(page.getElementsByTagName("script").getLength()).isZero();
    assertThat(page.getDocumentElement().getTextContent())
        .contains("4.250 V", "0xE2A", "00: 2A 1E D4 0D");
  }
}
