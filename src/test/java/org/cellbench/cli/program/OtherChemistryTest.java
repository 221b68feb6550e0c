package org.cellbench.cli.program;

import static org.assertj.core.api.Assertions.assertThat;

import org.cellbench.cli.CommandLineFixture;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Limits for one kind of cell, written over another kind's. */
class OtherChemistryTest extends CommandLineFixture {
  private static final String BOARD = " -c virtual:isl94202?state=@board.bin ";
  private static final String LIFEPO4 = "profiles/isl94202-lifepo4-8s.json";

  @BeforeEach
  void programForLifepo4() {
    // The factory's limits are those of NMC, and say nothing about the cells.
    assertThat(said("program --yes" + BOARD + LIFEPO4)).doesNotContain("held limits");
  }

  @ParameterizedTest
  @ValueSource(strings = {"write", "program --yes", "batch --yes --count 1 --record @record.csv"})
  void nmcLimitsOverLifepo4LimitsGetAWarningAndATunedLimitNone(String command) {
    run("profile convert " + LIFEPO4 + " @tuned.json").exits(0);
    run("profile set @tuned.json OV=3.75V").exits(0);
    assertThat(said(command + BOARD + "@tuned.json")).doesNotContainIgnoringCase("warning");

    run("profile convert profiles/isl94202-nmc-7s.json @nmc.json").exits(0);
    run("profile set @nmc.json CELLS=8").exits(0);
    assertThat(said(command + BOARD + "@nmc.json"))
        .contains("limits for NMC cells", "to 4.224 V, which would overcharge LiFePO4 cells");
  }

  private String said(String line) {
    Run run = run(line).exits(0);
    return (run.out() + run.err()).replaceAll("\\s+", " ");
  }
}
