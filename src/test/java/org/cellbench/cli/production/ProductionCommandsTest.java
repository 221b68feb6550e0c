package org.cellbench.cli.production;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonArray;
import java.nio.file.Files;
import java.util.List;
import org.cellbench.chip.Chip;
import org.cellbench.chip.Chips;
import org.cellbench.cli.CommandLineFixture;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** {@code batch}, {@code user-eeprom}, {@code backups} and {@code compare}. */
class ProductionCommandsTest extends CommandLineFixture {
  private static final String BOARD = " -c virtual:isl94202?cells=7&state=@board.json";
  private static final String BATCH =
      "batch @pack.json --record @record.csv -c virtual:isl94202?cells=";

  @BeforeEach
  void makeAProfile() {
    run("profile new --from nmc-7s -o @pack.json").exits(0);
  }

  @Test
  void threeVirtualBoardsAreNumberedAndTheNextBatchGoesOn() throws Exception {
    Run first = run(BATCH + "7 --serial sn-08 --yes --json").exits(0);
    assertThat(first.jsonLines())
        .map(line -> line.get("serial").getAsString())
        .containsExactly("SN-08", "SN-09", "SN-10");
    assertThat(first.jsonLines().get(0).getAsJsonArray("cells")).hasSize(7);
    assertThat(run(BATCH + "7 --serial SN-08 --count 1 --yes").exits(0).out())
        .startsWith("PASS SN-11");

    Run miswired = run(BATCH + "5 --serial SN-08 --count 1 --yes").exits(1);
    assertThat(miswired.out()).startsWith("FAIL:").contains("5 cells");
    assertThat(Files.readAllLines(folder.resolve("record.csv"))).hasSize(6);
  }

  @ParameterizedTest
  @CsvSource({
    "'', --yes",
    "' --yes --serial ABC', not a serial number",
    "' --yes --overwrite', Add --serial",
    "' --yes --count 0', 1 or more"
  })
  void aBadOrderTouchesNothing(String options, String hint) {
    assertThat(run(BATCH + "7" + options).exits(2).err()).contains(hint);
    assertThat(folder.resolve("record.csv")).doesNotExist();
  }

  @Test
  void theUserEepromIsWrittenAloneAndEachStateIsListed() {
    assertThat(run("backups").exits(0).out()).contains("no backups yet");
    run("user-eeprom --text rev-B --yes" + BOARD).exits(0);
    assertThat(run("user-eeprom" + BOARD).exits(0).out())
        .startsWith("72 65 76 2D 42 00 00 00  \"rev-B\"");
    assertThat(run("user-eeprom --hex 0102 --yes" + BOARD).exits(2).err()).contains("has 8");
    run("program @pack.json --yes" + BOARD).exits(0);

    JsonArray backups = run("backups --json").json().getAsJsonArray("backups");
    assertThat(backups)
        .map(one -> one.getAsJsonObject().get("userEeprom").getAsString())
        .containsExactly("72 65 76 2D 42 00 00 00", "00 00 00 00 00 00 00 00");
    assertThat(backups)
        .map(one -> one.getAsJsonObject().get("reason").getAsString())
        .containsExactly("program", "user-eeprom");
    String name = backups.get(0).getAsJsonObject().get("profile").getAsString();
    assertThat(name).isNotBlank();
    assertThat(run("backups").out())
        .contains("Before programming \"" + name + '"', "Before writing the user EEPROM");
    // Only the cell count sets the virtual board apart from the factory's.
    String newest = backups.get(0).getAsJsonObject().get("file").getAsString();
    assertThat(
            run(List.of("compare", newest, "factory", "--json")).exits(1).json().get("differences"))
        .hasToString("[{\"setting\":\"CELLS\",\"a\":\"7\",\"b\":\"3\"}]");
    run("compare @pack.json eeprom" + BOARD).exits(0);
    assertThat(run("compare factory registers" + BOARD).exits(1).out())
        .containsPattern("UV +2.699 V +2.900 V");
    assertThat(run("compare factory eeprom").exits(2).err()).contains("Add -c URI");
  }

  @Test
  void everyChipsRegistersCompareWithItsStartingPoint() {
    for (Chip chip : Chips.all()) {
      String start =
          chip.startingPoints().get(0).substring(chip.id().length() + 1).replace(".json", "");
      String connection = " -c virtual:" + chip.id();
      run("profile new --force -o @start.csv --chip %s --from %s".formatted(chip.id(), start))
          .exits(0);
      run("read -o @read.hex" + connection).exits(0);
      run("compare @read.hex registers" + connection).exits(0);
      assertThat(run("compare @start.csv registers" + connection).exits(1).out())
          .contains("start.csv", "Registers");
    }
  }
}
