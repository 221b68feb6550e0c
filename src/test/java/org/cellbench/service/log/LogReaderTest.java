package org.cellbench.service.log;

import static java.nio.charset.StandardCharsets.UTF_16;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.cellbench.chip.Sample;
import org.cellbench.units.InputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class LogReaderTest {
  private static final String CLEAN =
      "time_s,current_A,cell1_V,cell2_V,xt1_C\n0,-1.5,3.301,3.25,25\n1200,2,3.302,3.5,30\n";
  private static final List<Sample> EXPECTED =
      List.of(Samples.pack(0, -1.5, 25, 3.301, 3.25), Samples.pack(1200, 2, 30, 3.302, 3.5));

  @TempDir Path folder;
  private final List<Sample> samples = new ArrayList<>();

  static Stream<String> savedForms() {
    String european = CLEAN.replace(',', ';').replace('.', ',');
    return Stream.of(
        CLEAN.strip(),
        CLEAN.replace("\n", "\r"),
        CLEAN.replace("\n", ",,\r\n,,,,\r\n"),
        CLEAN.replace(',', '\t'),
        CLEAN.replace(",", " , ").replace('-', '−'),
        CLEAN.replaceAll("(?m)^", ","),
        CLEAN.replace("1200", "\"1,200\"").replace("3.5", "3.5 V").replace("3.25", "3.25E+00"),
        CLEAN.replace("\n1200", "\n# load off\n1200"),
        CLEAN.replace("\n1200", "\ntime_s,current_A,cell1_V,cell2_V,xt1_C\n1200"),
        "Pack 7, \"first run\n\n" + CLEAN,
        "# " + CLEAN,
        CLEAN.replace("_C\n", "_C\n[s],-,V,,°C\n"),
        "sep=;\n" + european,
        european.replace("1200", "1.200"),
        european.replace("1200", "1 200,0"),
        european.replaceAll("([^;\n]+)", "\"$1\"").replace(';', ','),
        """
        "Cell 2
        (mV)";CELL 1 [mV];Time (min);XT1 (°F);Current / mA
        3250;3301;0;77;-1500
        3500;3302;20;86;2000
        """);
  }

  @ParameterizedTest
  @MethodSource("savedForms")
  void aSpreadsheetChangesNothing(String text) throws Exception {
    assertThat(read(text)).isEmpty();
    assertThat(samples).isEqualTo(EXPECTED);
  }

  @Test
  void unicodeTextFromASpreadsheetIsRead() throws Exception {
    LogReader.read(Files.writeString(folder.resolve("a.txt"), CLEAN, UTF_16), samples::add);
    assertThat(samples).isEqualTo(EXPECTED);
  }

  @Test
  void timeAndCellsAreEnoughAndOtherColumnsAreNamed() throws Exception {
    assertThat(read("Time,time_s,Cell 1,Remark\n12:00,5,3.3,ok\n"))
        .containsExactly("These columns were not read: \"Time\", \"Remark\".");
    assertThat(samples).containsExactly(Samples.cells(5, 3.3));
  }

  @Test
  void fetsMayBeTrueOrFalse() throws Exception {
    read("time_s,cell1_V,cfet_on,DFET\n0,3.3,TRUE,false\n");
    assertThat(samples.get(0).devices().get(0).fets())
        .containsEntry("CFET", true)
        .containsEntry("DFET", false);
  }

  @Test
  void aRowCutAnywhereIsLeftOutWithANote() throws Exception {
    String last = "1,3.302,,OVF,cell2_V:open";
    for (int length = 1; length < last.length(); length++) {
      samples.clear();
      String cut = last.substring(0, length);
      List<String> notes = read("time_s,cell1_V,cell2_V,faults,missing\n0,3.3,3.4,,\n" + cut);
      assertThat(samples.get(0)).isEqualTo(Samples.cells(0, 3.3, 3.4));
      if (!cut.endsWith("OVF,")) {
        assertThat(samples).hasSize(1);
        assertThat(notes).singleElement().asString().startsWith("Line 3 was left out");
      }
    }
  }

  static Stream<Arguments> badLogs() {
    return Stream.of(
        arguments("time_s,cell1_V\n#REF!,3\n", "\"#REF!\" is not a number"),
        arguments("", "the file is empty"),
        arguments("PK\3\4\0\0", "save it as CSV"),
        arguments("time_s,cell1_V\n", "no whole row"),
        arguments("when,cell1_V\n0,3\n", "line 1: no column is known to hold the time"),
        arguments("time,cell1_V\n0,3\n", "names no unit. Add --column \"time=time@s\""),
        arguments("time_s,cell1_V,Cell 1\n0,3.3,3.3\n", "both hold cell1_V"),
        arguments("time_s,cell1_V,current\n0,3,1500\n", "\"current\" names no unit"),
        arguments("Title\n\ntime_s,cell1_V\n0,3.x.\n", "line 4: column 2 (cell1_V): \"3.x.\""),
        arguments("time_s,cell1_V\n,3\n", "line 2: column 1 (time_s)"),
        arguments("time_s,cell1_V\n0,3301\n", "end the heading with mV"),
        arguments("time_s,cell1_V\n0,3 mV\n", "not in the unit of its heading"),
        arguments("time_s,cell1_V\n1e999,3\n", "too large"),
        arguments("time_s,cell1_V\n0,3,3\n", "save the file with semicolons"),
        arguments("time_s,cell1_V,cell2_V\n0\n", "line 2: the row has 1 field"),
        arguments("time_s,cell1_V\n2,3\n1,3\n", "line 3: the time goes back"),
        arguments("time_s;cell1_mV\n1,500;3300\n", "could be a decimal or 1500"),
        arguments("time_s;current_A;cell1_V\n0;1.500;3,3\n", "could be a decimal or 1500"),
        arguments("time_s,cell1_V,note\n0,3,\"a\n1,3,b\n", "line 2: a quotation mark"),
        arguments("x".repeat(200_000), "line 1: the row is longer"),
        arguments("time_s,cell1_V\n0,3\n" + "1".repeat(200_000), "line 3: the row is longer"),
        arguments("time_s,cell1_V\n0,3\n" + ",".repeat(200_000), "line 3: the row is longer"));
  }

  @ParameterizedTest(name = "{1}")
  @MethodSource("badLogs")
  void anErrorNamesThePlaceAndTheFix(String text, String message) {
    assertThatThrownBy(() -> read(text))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("log.csv: ", message);
  }

  @Test
  void damageGivesSamplesOrAnErrorButNeverACrash() throws IOException {
    var random = new Random(2);
    String noise = "\",;.\n\r-e#' 0\0:";
    for (int run = 0; run < 300; run++) {
      var text = new StringBuilder(CLEAN);
      for (int i = 0; i < 3; i++) {
        text.setCharAt(random.nextInt(text.length()), noise.charAt(random.nextInt(noise.length())));
      }
      samples.clear();
      try {
        read(text.toString());
        assertThat(samples).isNotEmpty();
      } catch (InputException e) {
        assertThat(e).hasMessageContaining("log.csv: ");
      }
    }
  }

  private List<String> read(String text) throws IOException, InputException {
    return LogReader.read(Files.writeString(folder.resolve("log.csv"), text), samples::add);
  }
}
