package org.cellbench.service.session;

import static java.nio.charset.StandardCharsets.UTF_16;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.OffsetDateTime;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import org.cellbench.chip.Chips;
import org.cellbench.chip.Progress;
import org.cellbench.profile.Profile;
import org.cellbench.service.files.OutputFiles;
import org.cellbench.service.monitoring.Description;
import org.cellbench.service.monitoring.FlagEvent;
import org.cellbench.service.monitoring.Recording;
import org.cellbench.service.proving.ProofRun;
import org.cellbench.service.registers.RegisterWriter;
import org.cellbench.service.registers.Waiver;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DescribedRecordingTest extends SessionFixture {
  private static final String NAME = "=1+1, \"Größe\";=2\n| a_b 100% \uD83D\uDD0B end";

  private Path record(Profile profile) throws Exception {
    Path file = folder.resolve("pack.csv");
    session.follow(profile, Session.Edit.REPLACED);
    connect("virtual:" + profile.chip().id());
    session.startRecording(file, new OutputFiles(home(), told::add)).get();
    return file;
  }

  private List<FlagEvent> watchUntil(String change) throws Exception {
    for (int second = 0; second < 60; second++) {
      look();
      if (events.stream().anyMatch(event -> event.change().equals(change))) {
        return events.stream().filter(event -> event.change().equals(change)).toList();
      }
    }
    throw new AssertionError("There was no " + change + " among " + events);
  }

  @Test
  void theGapThatAProofLeavesIsExplained() throws Exception {
    Path file = record(shipped("isl94202-nmc-7s"));
    look();
    onChip(chip -> ProofRun.prove(chip, Optional.empty(), Progress.NONE));
    session.stopRecording().get();
    assertThat(Recording.open(file, Chips.byDefault()).description().orElseThrow().notes())
        .anyMatch(note -> note.text().matches("A proof ran.*Passed: OV, UV.*"));
  }

  @Test
  void aTuningSessionReadsBackAsItWasSeen() throws Exception {
    Profile profile = shipped("isl94202-nmc-7s").withText(NAME, "");
    profile = set(set(profile, "OV", "4.25 V"), "OVDT", "2 s");
    Path file = record(profile);
    onBench(bench -> bench.start("full-charge"));
    FlagEvent trip = watchUntil("OVF set").get(0);
    assertThat(trip.evidence())
        .matches("Cell 6 was at 4\\.25\\d V; the limit is OV \\(4\\.250 V\\)\\.");
    assertThat(look().sample().cellStatistics().getMax()).isLessThan(4.24);

    Profile raised = set(profile, "OVR", "4.24 V");
    onChip(
        chip ->
            RegisterWriter.write(chip, raised, OptionalInt.empty(), Waiver.NONE, Progress.NONE));
    FlagEvent recovery = watchUntil("OVF cleared").get(0);
    assertThat(recovery.title()).startsWith("No longer: over-voltage");
    assertThat(recovery.evidence())
        .matches("Cell 6 is now at 4\\.\\d+ V, under OVR \\(4\\.240 V\\)\\.");
    session.disconnect().get();
    connect("virtual:isl94202");
    session.follow(raised.withBoard(raised.board().withShunt(0.002)), Session.Edit.REPLACED);
    look();
    assertThat(told).containsExactly("The board has changed: shunt from 1 mOhm to 2 mOhm.");
    connect("virtual:isl94208");
    assertThat(told).last().asString().contains("pack.csv has ended");

    Recording read = Recording.open(file, Chips.named("max17843"));
    assertThat(read.notes()).isEmpty();
    assertThat(read.events())
        .extracting(FlagEvent::evidence)
        .contains(trip.evidence(), recovery.evidence());
    Description about = read.description().orElseThrow();
    assertThat(about.profile()).isEqualTo(NAME.replace('\n', ' '));
    assertThat(OffsetDateTime.parse(about.started()).getYear()).isGreaterThan(2020);
    assertThat(about.notes())
        .extracting(Description.Note::text)
        .satisfiesExactly(
            write ->
                assertThat(write).contains("Changed OVR from", "to 4.240 V", "Wrote 1 setting"),
            gap -> assertThat(gap).contains("Connected again"),
            board -> assertThat(board).contains("to 2 mOhm"));
    assertThat(about.explainAt(trip.time() + 0.001).orElseThrow().toString())
        .contains("holds CFET off");
    assertThat(about.registersAt(read.history().end()).orElseThrow().board().shunt())
        .isEqualTo(0.002);

    List<String> rows = Files.readAllLines(file);
    int width = rows.get(0).split(",").length;
    assertThat(rows)
        .allMatch(row -> row.split(",", -1).length == width && !row.matches(".*([;|\"]|,[=+@]).*"));
  }

  @Test
  void aTripThatNoSampleCaughtIsNotGivenAReading() throws Exception {
    record(shipped("isl94202-lifepo4-8s"));
    look();
    onBench(bench -> bench.start("short-circuit"));
    assertThat(watchUntil("DSCF set").get(0).evidence())
        .contains("between two samples", "The current was at 0.00 A");
  }

  @ParameterizedTest
  @CsvSource({"isl94212-nmc-12s, OV", "max17843-nmc-12s, ALRTOV"})
  void aChainsEventsReadBackTheSame(String name, String flag) throws Exception {
    Path file = record(shipped(name));
    onBench(bench -> bench.turn("cell14", 110));
    FlagEvent trip = watchUntil("Device 2 " + flag + " set").get(0);
    assertThat(trip.evidence()).containsPattern("4\\.45\\d V");
    session.stopRecording().get();
    assertThat(Recording.open(file, Chips.byDefault()).events())
        .extracting(FlagEvent::evidence)
        .contains(trip.evidence());
  }

  @Test
  void theDescriptionOutlastsASpreadsheetAndItsDamageCostsNoSample() throws Exception {
    Path file = record(shipped("isl94202-lto-6s"));
    look();
    session.stopRecording().get();
    String text = Files.readString(file);
    long samples = text.lines().count() - 1;

    Files.writeString(
        file,
        text.replace(",", "\t")
            .replaceAll("(at=.* end)", "\"$1\"")
            .replace(' ', '\u00A0')
            .replace("\n", "\r\n"),
        UTF_16);
    assertThat(Recording.open(file, Chips.byDefault()).description().orElseThrow().settings())
        .containsEntry("CELLS", "6");
    for (String damaged :
        List.of(
            text.replace(" end", ""),
            text.replace("registers=", "registers=F"),
            text.replace("1_mOhm", "%zz"),
            text.replace("=isl94202", "=bq1"))) {
      Files.writeString(file, damaged);
      Recording read = Recording.open(file, Chips.byDefault());
      assertThat(read.samples()).isEqualTo(samples);
      assertThat(read.notes()).singleElement().asString().contains("description");
      assertThat(read.description().flatMap(about -> about.explainAt(1e9))).isEmpty();
    }
  }
}
