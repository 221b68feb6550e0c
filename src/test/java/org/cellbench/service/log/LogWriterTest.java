package org.cellbench.service.log;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cellbench.chip.DeviceSample;
import org.cellbench.chip.Reading;
import org.cellbench.chip.Reading.Quality;
import org.cellbench.chip.Sample;
import org.cellbench.service.files.OutputFiles;
import org.cellbench.service.home.Home;
import org.cellbench.units.InputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LogWriterTest {
  @TempDir Path folder;
  @TempDir Path home;

  @Test
  void aRowIsOnDiskAtOnceInTheDocumentedFormat() throws Exception {
    Map<String, Reading> sensors = new LinkedHashMap<>();
    sensors.put("XT1", Reading.of(25));
    sensors.put("XT2", Reading.none(Quality.OPEN));
    var device =
        new DeviceSample(
            List.of(Reading.of(3.301), Reading.of(3.29912345)),
            sensors,
            List.of("OVF", "OVLOF"),
            List.of("DCHING"),
            Map.of("CFET", false),
            "Normal",
            List.of(1, 2));
    Path file = folder.resolve("log.csv");
    try (LogWriter log = LogWriter.create(file, files())) {
      log.write(new Sample(0.1, Reading.of(6.6), Reading.of(-3.2), List.of(device)));
      assertThat(Files.readAllLines(file))
          .containsExactly(
              "time_s,current_A,cell1_V,cell2_V,xt1_C,xt2_C,pack_V,cfet_on,mode,faults,flags,balancing,missing",
              "0.1,-3.2,3.301,3.299123,25,,6.6,0,Normal,OVF OVLOF,DCHING,1 2,xt2_C:open");
    }
  }

  @Test
  void theHeaderGrowsWithTheCellCount() throws Exception {
    Path file =
        record(List.of(Samples.cells(0, 3.1), Samples.cells(1, 3.2, 3.3), Samples.cells(2, 3.4)));
    assertThat(Files.readAllLines(file))
        .containsExactly(
            "time_s,current_A,cell1_V,cell2_V,pack_V,mode,faults,flags,balancing,missing",
            "0,,3.1,,,,,,,cell2_V:unused",
            "1,,3.2,3.3,,,,,,",
            "2,,3.4,,,,,,,cell2_V:unused");
    assertThat(folder.toFile().list()).containsExactly("log.csv");
  }

  @Test
  void anyRecordingReopensWhole() throws Exception {
    var random = new Random(1);
    for (int run = 0; run < 30; run++) {
      List<Sample> written = IntStream.range(0, 12).mapToObj(i -> sample(i / 8.0, random)).toList();
      List<Sample> read = new ArrayList<>();
      assertThat(LogReader.read(record(written), read::add)).isEmpty();
      assertThat(read).isEqualTo(written);
    }
  }

  @Test
  void aMissingFolderIsReportedBeforeAnySample() {
    assertThatThrownBy(() -> LogWriter.create(folder.resolve("none/log.csv"), files()))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("no such file or folder");
  }

  private OutputFiles files() {
    return new OutputFiles(new Home(home), kept -> {});
  }

  private Path record(List<Sample> samples) throws InputException {
    Path file = folder.resolve("log.csv");
    try (LogWriter log = LogWriter.create(file, files())) {
      for (Sample sample : samples) {
        log.write(sample);
      }
    }
    return file;
  }

  private static Sample sample(double time, Random random) {
    List<DeviceSample> devices =
        Stream.generate(() -> device(random)).limit(1 + random.nextInt(3)).toList();
    return new Sample(time, reading(random), reading(random), devices);
  }

  private static DeviceSample device(Random random) {
    return new DeviceSample(
        Stream.generate(() -> reading(random)).limit(1 + random.nextInt(12)).toList(),
        Map.of(random.nextBoolean() ? "XT1" : "IC", reading(random), "ITEMP", reading(random)),
        List.of("OVF", "CELLF").subList(0, random.nextInt(3)),
        List.of("CHING", "LD_PRSNT").subList(0, random.nextInt(3)),
        random.nextBoolean() ? Map.of() : Map.of("DFET", random.nextBoolean()),
        random.nextBoolean() ? "" : "Idle, then \"doze\"",
        List.of(3, 8).subList(0, random.nextInt(3)));
  }

  private static Reading reading(Random random) {
    Quality quality = List.of(Quality.values()).get(random.nextInt(Quality.values().length));
    return quality == Quality.GOOD || random.nextBoolean()
        ? Reading.of((random.nextInt(10_000) - 5000) / 1000.0)
        : Reading.none(quality);
  }
}
