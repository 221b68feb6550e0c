package org.cellbench.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.cellbench.bus.Endpoint;
import org.cellbench.service.home.Home;
import org.cellbench.virtual.VirtualDevices;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class NoFileIsLostTest extends CommandLineFixture {
  private static final Path SAVED = Path.of("src/test/resources/saved/version-1");
  private static final String BATCH = "batch -c virtual:isl94202 @p.json --count 1 --yes --record ";

  static Stream<String> writers() {
    return Stream.of(
        "read -c virtual:isl94202 -o @out.csv",
        "profile new --force -o @out.csv",
        "profile new --chemistry nmc --cells 7 --discharge 10A --force -o @out.csv",
        "profile convert profiles/isl94202-nmc-7s.json @out.csv",
        "monitor -c virtual:isl94202 -n 1 --csv @out.csv",
        "monitor -c virtual:isl94202 -n 1 --trace @out.csv",
        "supervise -c virtual:isl94208 profiles/isl94208-nmc-6s.json -y --for 0 --csv @out.csv",
        "diagnose -c virtual:isl94212?devices=1 -o @out.csv");
  }

  @ParameterizedTest
  @MethodSource("writers")
  void whatIsReplacedIsKeptButABackupOrARecordStays(String command) throws Exception {
    Path out = Files.writeString(folder.resolve("out.csv"), "a week's work");
    String said = run(command).exits(0).err();
    try (Stream<Path> kept = Files.list(folder.resolve("home/replaced"))) {
      Path copy = kept.findFirst().orElseThrow();
      assertThat(copy).hasContent("a week's work");
      assertThat(said).contains(copy.toString());
    }
    assertThat(out).content().doesNotContain("a week's work");

    Path backup = Home.jsonFiles(SAVED.resolve("home/backups")).get(0);
    for (Path precious : List.of(backup, SAVED.resolve("record.csv"))) {
      Files.write(out, Files.readAllBytes(precious));
      assertThat(run(command).exits(2).err()).contains("never replaces");
      assertThat(out).hasSameBinaryContentAs(precious);
    }
  }

  @Test
  void anEditInPlaceSaysWhereTheOldProfileIs() throws Exception {
    assertThat(run("profile new -o @p.json --json").exits(0).json().has("replaced")).isFalse();
    String before = Files.readString(folder.resolve("p.json"));
    Run run = run("profile set @p.json name=Tuned --json").exits(0);
    assertThat(Path.of(run.json().get("replaced").getAsString())).hasContent(before);
  }

  @Test
  void anEditMadeWhileCalibratingStays() throws Exception {
    Path file = Files.copy(Path.of("profiles/isl94208-nmc-6s.json"), folder.resolve("p.json"));
    plugIn(
        (target, time) -> {
          run("profile set @p.json name=Meanwhile").exits(0);
          return VirtualDevices.open(Endpoint.parse("virtual:isl94208?volts=3.7"), time);
        });
    Run run = run("calibrate -c virtual:isl94208 @p.json 3.71 3.71 3.71 3.71 3.71 3.71").exits(0);
    assertThat(run.err()).contains("The old p.json is kept as");
    assertThat(file).content().contains("Meanwhile", "\"cell1\": \"10 mV\"");
  }

  @Test
  void twoOutputsOfOneCommandCannotShareAName() {
    run("profile new --from lifepo4-8s -o @p.json").exits(0);
    for (String command :
        List.of("monitor -c virtual:isl94202 -n 1 --csv ", "read -c virtual:isl94202 -o ", BATCH)) {
      assertThat(run(command + "@x.csv --trace @x.csv").exits(2).err()).contains("its own name");
    }
  }

  @Test
  void aHugeFileIsNoRecord() throws Exception {
    run("profile new --from lifepo4-8s -o @p.json").exits(0);
    try (RandomAccessFile huge = new RandomAccessFile(folder.resolve("r.csv").toFile(), "rw")) {
      huge.setLength(1_000_000_000);
      assertThat(run(BATCH + "@r.csv").exits(2).err()).contains("not a batch record");
      huge.write(Files.readAllBytes(SAVED.resolve("record.csv")));
      assertThat(run(BATCH + "@r.csv").exits(2).err()).contains("100 MB");
      assertThat(huge.length()).isEqualTo(1_000_000_000);
    }
  }

  @Test
  void aGarbledArgumentIsNotSaved() {
    run("profile new -o @p.json").exits(0);
    assertThat(run("profile set @p.json name=Caf\uFFFD").exits(2).err())
        .contains("garbled", OS.WINDOWS.isCurrentOs() ? "chcp" : "LC_ALL");
    assertThat(folder.resolve("p.json")).content().doesNotContain("Caf");
  }
}
