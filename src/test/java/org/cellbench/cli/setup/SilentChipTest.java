package org.cellbench.cli.setup;

import static org.assertj.core.api.Assertions.assertThat;

import org.cellbench.cli.CommandLineFixture;
import org.cellbench.service.Fixture;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SilentChipTest extends CommandLineFixture {
  @ParameterizedTest
  @CsvSource({"doctor, isl94202", "doctor, isl94208", "explain, isl94202", "explain, isl94208"})
  void theAdviceNamesWhatPeopleFound(String command, String chip) {
    plugIn((target, unused) -> new Fixture(folder));

    Run run = run(command + " -c mcp2221 --chip " + chip).exits(3);

    assertThat((run.out() + run.err()).replaceAll("\\s+", " "))
        .contains("no supply", "RGO is shorted", "damaged");
  }
}
