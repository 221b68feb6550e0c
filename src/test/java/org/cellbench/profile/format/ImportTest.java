package org.cellbench.profile.format;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.cellbench.Samples;
import org.cellbench.chip.Chip;
import org.cellbench.chip.Chips;
import org.cellbench.profile.Profile;
import org.cellbench.profile.ProfileWithRemarks;
import org.cellbench.units.InputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Files that other tools write, all holding the ISL94202's defaults of Table 2. */
class ImportTest {
  private static final Chip CHIP = Chips.byDefault();
  private static final String DEFAULTS = Samples.FACTORY;

  /** As objcopy writes those bytes. */
  private static final String HEX =
      """
      :100000002A1ED40DFF18FF097F0E0006FF0DAA0758
      :10001000010801081402A044A044C860550A700DEC
      :100020001000AB0102080208F20B930AB6043E0569
      :10003000B6043E05F20B930AB6043E05F20B930A92
      :0C00400064061006AA060FFCFF830040B7
      :00000001FF
      """;

  static final String DUMP =
      """
      No size specified (using byte-data access)
           0  1  2  3  4  5  6  7  8  9  a  b  c  d  e  f    0123456789abcdef
      00: 2a 1e d4 0d ff 18 ff 09 7f 0e 00 06 ff 0d aa 07    *???.?.???.?.???
      10: 01 08 01 08 14 02 a0 44 a0 44 c8 60 55 0a 70 0d    ???????D?D?`U?p?
      20: 10 00 ab 01 02 08 02 08 f2 0b 93 0a b6 04 3e 05    ?.????????????>?
      30: b6 04 3e 05 f2 0b 93 0a b6 04 3e 05 f2 0b 93 0a    ??>???????>?????
      40: 64 06 10 06 aa 06 0f fc ff 83 00 40                d???????.?.@
      """;

  private static ProfileFiles.Opened open(String text) throws InputException {
    return ProfileFiles.parse(text.getBytes(UTF_8), CHIP);
  }

  private static String written(Format format) {
    return new String(format.write(Profile.factory(CHIP)), UTF_8)
        .replace("\uFEFF", "")
        .replace("\r", "");
  }

  static Stream<String> files() {
    return Stream.of(
        HEX,
        ":020000040000FA\n" + HEX.replace(":00000001FF", ":0400000500000000F7\n:00000001FF"),
        DUMP,
        DUMP.replaceAll(" +", " "),
        DUMP.replaceAll(" +", "\t"),
        DUMP.indent(4)
            + "50: XX XX XX XX XX XX XX XX XX XX XX XX XX XX XX XX    XXXXXXXXXXXXXXXX\n",
        DEFAULTS,
        DEFAULTS.replace(" ", ""),
        DEFAULTS.replace(" ", ":"),
        DEFAULTS.replace(" ", "\n"),
        "Pack 4\n\n" + DEFAULTS.replace(" ", "\n"),
        "[0x" + DEFAULTS.replace(" ", ", 0x") + "]",
        "\\x" + DEFAULTS.replace(" ", "\\x"),
        "uint8_t cfg[76] = { // from the kit\n 0x" + DEFAULTS.replace(" ", ",\n 0x") + " };",
        written(Format.C_HEADER),
        written(Format.JSON),
        "```json\n" + written(Format.JSON) + "```\n",
        written(Format.CSV));
  }

  @ParameterizedTest
  @MethodSource("files")
  void readsTheSameInAnyEncodingCaseAndLineEnding(String text) throws Exception {
    for (String cased :
        List.of(text, text.toUpperCase(Locale.ROOT), text.toLowerCase(Locale.ROOT))) {
      for (String ending : List.of("\n", "\r\n", "\r")) {
        String changed = cased.replace("\n", ending);
        for (byte[] bytes :
            List.of(
                ("\uFEFF" + changed).getBytes(UTF_8),
                changed.getBytes(UTF_16),
                changed.getBytes(UTF_16LE),
                changed.getBytes(Charset.forName("windows-1252")))) {
          assertThat(ProfileFiles.parse(bytes, CHIP).profile().image()).hasToString(DEFAULTS);
        }
      }
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"GBK", "x-windows-949", "windows-31j"})
  void anotherCodePageGivesTheSettingsAndAWarning(String charset) throws Exception {
    ProfileWithRemarks read =
        ProfileFiles.parse(written(Format.CSV).getBytes(Charset.forName(charset)), CHIP).content();
    assertThat(read.profile().image()).hasToString(DEFAULTS);
    assertThat(read.remarks()).anyMatch(remark -> remark.remedy().contains("UTF-8"));
  }

  @Test
  void readsWhatASpreadsheetMakesOfTheTable() throws Exception {
    List<String> rows = new ArrayList<>(written(Format.CSV).lines().skip(1).toList());
    Collections.sort(rows);
    StringBuilder saved = new StringBuilder("sep=;\nOur pack;;;\n;;;\nValue;Name;Mine;Section\n");
    for (String row : rows) {
      String[] cells = row.split(",", -1);
      String value =
          cells[2].replace('.', ',').replaceFirst("^'", "").replaceFirst("^\\d$", "$0,00");
      saved.append("\"%s\";%s ;checked;%s\n;;;\n".formatted(value, cells[1], cells[0]));
    }
    ProfileFiles.Opened opened = open(saved.toString());
    assertThat(opened.profile().image()).hasToString(DEFAULTS);
    assertThat(opened.format()).as("saving over it would lose a column").isEmpty();
  }

  static Stream<Arguments> mistakes() {
    String csv = written(Format.CSV);
    return Stream.of(
        Arguments.of(
            DUMP.replace("2a 1e d4 0d", "           ").replace("14 02", "XX XX"),
            "6 bytes of the ISL94202's settings: 0x00-0x03, 0x14, 0x15."),
        Arguments.of(
            DUMP.replace(
                "ff 83 00 40                d???????.?.@", "ff 83                      ab cd"),
            "0x4A, 0x4B"),
        Arguments.of(DUMP.replace("2a 1e d4 0d ", ""), "line 3"),
        Arguments.of(DUMP + DUMP.replace("2a", "2b"), "2 sets of settings"),
        Arguments.of("     0,8  1,9  2,a  3,b\n00: 1e2a d41e 0dd4 ff0d\n", "word mode"),
        Arguments.of(HEX.replace("2A1E", "2B1E"), "line 1: the record's checksum"),
        Arguments.of(HEX.replace(":00000001FF", ""), "end record"),
        Arguments.of(HEX.replace(":10001000", "10001000"), "0x10-0x1F"),
        Arguments.of(":020000040800F2\n" + HEX, "data at 0x8000000"),
        Arguments.of(DEFAULTS.substring(3), "75 bytes"),
        Arguments.of(DEFAULTS + " 00", "77 bytes"),
        Arguments.of(DEFAULTS.substring(0, DEFAULTS.length() - 1), "last byte has one digit"),
        Arguments.of(csv.replaceFirst("profile,chip,.*\n", ""), "the name \"chip\""),
        Arguments.of(DEFAULTS.replace("D4", "XX"), "0x02"),
        Arguments.of(DEFAULTS.replaceAll("(..) (..) ?", "$2$1 "), "\"1E2A\" is not a hex byte"),
        Arguments.of(DEFAULTS.replace("2A", "2G").replace(" ", "\n"), "75 bytes"),
        Arguments.of(csv.replaceFirst("settings,UV,.*\n", ""), "no row for UV."),
        Arguments.of(csv + "settings,ov,4.1 V,\n", "given twice"),
        Arguments.of(csv.replace("4.250 V", "4.25"), "OV: \"4.25\" has no unit"),
        Arguments.of(csv.replace("section,", ""), "section,name,value"),
        Arguments.of(written(Format.HTML), "cannot be read back"),
        Arguments.of("PK\3\4 a workbook", "Save the sheet as CSV"));
  }

  @ParameterizedTest
  @MethodSource("mistakes")
  void namesWhatIsWrong(String text, String message) {
    assertThatThrownBy(() -> open(text))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }

  @Test
  void spacesAfterSeparatorsLeaveAQuotedNameAlone() throws Exception {
    String csv =
        written(Format.CSV)
            .replace(",", ", ")
            .replace("profile, name, ,", "profile, name, \"7S, \"\"B\"\"\",");
    assertThat(open(csv).profile().name()).isEqualTo("7S, \"B\"");
  }

  @Test
  void aStrayByteThatGarblesANameIsWarnedOf() throws Exception {
    String json =
        "{format: 'cellbench-profile', version: 1, chip: 'isl94202', settings: {}, name: 'Zoé ?'}";
    byte[] bytes = json.getBytes(UTF_8);
    bytes[bytes.length - 3] = (byte) 0xE9;
    assertThat(ProfileFiles.parse(bytes, CHIP).content().remarks())
        .anyMatch(remark -> remark.remedy().contains("UTF-8"));
  }

  @Test
  void whatCannotBeSeenInAValueIsPassedOver() throws Exception {
    String json = written(Format.JSON).replace("4.250 V", "\\u001b[32m4.250 V\\u001b[0m\\u0000");
    assertThat(open(json).profile().image()).hasToString(DEFAULTS);
  }

  @Test
  void writesIntelHexAsObjcopyDoes() {
    assertThat(written(Format.INTEL_HEX)).isEqualTo(HEX);
  }
}
