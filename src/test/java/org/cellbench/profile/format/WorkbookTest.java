package org.cellbench.profile.format;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.cellbench.ForeignFiles.OTHER;
import static org.cellbench.ForeignFiles.each;
import static org.cellbench.ForeignFiles.sheet;
import static org.cellbench.ForeignFiles.workbook;

import java.util.Arrays;
import java.util.List;
import org.cellbench.chip.Chips;
import org.cellbench.units.InputException;
import org.junit.jupiter.api.Test;

/** Renesas's configuration workbook, and its sheet as CSV. */
class WorkbookTest extends ReadingFixture {
  private static final String DESIGN = sheet(DEFAULTS, "C", "E");
  private static final String CSV =
      ",,,\n,Setting,Register Address,Digital Value,Hex Value\n"
          + each(DEFAULTS, ",\"4,25 V\",0x%1$02X,%2$d,0x%2$02X\n,,,,\n");

  private static SettingsFile book(byte[] bytes) throws InputException {
    return ProfileFiles.read(bytes, Chips.byDefault());
  }

  @Test
  void eachSheetWithTheHeadingsIsADesign() throws Exception {
    assertThat(book(workbook("Notes", "", "8S", DESIGN)).settings().profile().image())
        .hasToString(DEFAULTS);
    SettingsFile two = book(workbook("Notes", "", "8S", DESIGN, "7S NMC", sheet(OTHER, "H", "AB")));
    assertThat(titles(two)).containsExactly("8S", "7S NMC");
    assertThat(two.needsChoice()).isTrue();
    assertThat(two.pick("7s nmc").profile().image()).hasToString(OTHER);
  }

  @Test
  void namesWhatIsWrongWithAWorkbook() throws Exception {
    String broken = DESIGN.replace("t=\"str\"><f>DEC2HEX(A1)</f><v>0x1E", "t=\"e\"><v>#NUM!");
    assertThatThrownBy(() -> book(workbook("8S", broken)).settings())
        .hasMessageContaining("8S: cell E5: \"#NUM!\"");
    assertThatThrownBy(() -> book(workbook("8S", DESIGN.replaceAll("<v>.*?</v>", ""))).settings())
        .hasMessageContaining("column E has no values");
    assertThatThrownBy(() -> book(workbook("Notes", ""))).hasMessageContaining("no sheet");
    assertThatThrownBy(() -> book(Arrays.copyOf(workbook("8S", DESIGN), 900)))
        .hasMessageContaining("no whole .xlsx");
    assertThatThrownBy(() -> book(workbook("8S", " ".repeat(30_000_000))))
        .hasMessageContaining("unpacks to over 30 MB");
  }

  @Test
  void readsTheSheetAsCsv() throws Exception {
    for (String text :
        List.of(
            CSV,
            CSV.replace(",", ";"),
            CSV.replace(",", "\t").replace("0x", ""),
            CSV.replace("Hex Value", "\"Hex\nValue\""),
            "hex value,register address\n" + each(DEFAULTS, "%2$X,%1$d\n"))) {
      assertThat(bytes(text)).isEqualTo(DEFAULTS);
    }
    assertThat(remarks(CSV.replace(",42,", ",43,"))).contains("differ from them in 1 row");
    assertRefused(CSV.replace("30,0x1E", "30,"), "lacks 1 byte");
    assertRefused(
        "Address,Hex Value,Hex Value\n" + each(DEFAULTS, "%1$d,%2$X,00\n"), "2  column C");
  }
}
