package org.cellbench.service.session;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import org.cellbench.chip.Progress;
import org.cellbench.profile.Profile;
import org.cellbench.service.files.OutputFiles;
import org.cellbench.service.log.LogOptions;
import org.cellbench.service.margins.Margin;
import org.cellbench.service.margins.Margins;
import org.cellbench.service.registers.RegisterWriter;
import org.cellbench.service.registers.Waiver;
import org.junit.jupiter.api.Test;

class RecordedMarginsTest extends SessionFixture {
  @Test
  void eachSampleIsHeldAgainstTheLimitOfItsTimeUnlessAProfileIsGiven() throws Exception {
    Profile profile = shipped("isl94202-lifepo4-8s");
    Path file = folder.resolve("pack.csv");
    session.follow(profile, Session.Edit.REPLACED);
    connect("virtual:isl94202");
    session.startRecording(file, new OutputFiles(home(), told::add)).get();
    look();
    for (String volts : List.of("3.5 V", "3.7 V")) {
      Profile tuned = set(profile, "OV", volts);
      onChip(
          chip ->
              RegisterWriter.write(chip, tuned, OptionalInt.empty(), Waiver.NONE, Progress.NONE));
      look();
    }
    session.stopRecording().get();

    LogOptions options = LogOptions.of(profile.chip());
    Margins own = Margins.ofLog(file, options, Optional.empty()).margins().orElseThrow();
    assertThat(overVoltage(own).margin()).isCloseTo(0.2, within(0.006));
    assertThat(own.notes()).anyMatch(note -> note.startsWith("OV changed on the way"));
    Margins given = Margins.ofLog(file, options, Optional.of(profile)).margins().orElseThrow();
    assertThat(overVoltage(given).margin()).isCloseTo(0.35, within(0.006));
    assertThat(given.notes()).anyMatch(note -> note.contains("had another OV,"));
  }

  /** The virtual cells rest at 3.3 V. */
  private static Margin overVoltage(Margins margins) {
    return margins.closest().stream()
        .filter(one -> one.setting().equals("OV"))
        .findAny()
        .orElseThrow();
  }
}
