package org.cellbench.service.files;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.cellbench.service.home.Home;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class OutputFilesTest {
  @TempDir Path folder;
  @TempDir Path home;

  @Test
  void theNewestTwentyOfAFileAreKeptAndOtherFilesAreNotPushedOut() throws Exception {
    write("tuned", "tuned");
    Path tuned = write("tuned", "new").orElseThrow();
    assertThat(write("out", "first")).isEmpty();
    assertThat(write("out", "first")).isEmpty();
    List<Path> kept = new ArrayList<>();
    for (int run = 0; run < 22; run++) {
      kept.add(write("out", "run " + run).orElseThrow());
    }
    assertThat(kept.stream().filter(Files::exists)).containsExactlyElementsOf(kept.subList(2, 22));
    assertThat(kept.get(21)).hasContent("run 20");
    assertThat(tuned).hasContent("tuned");
    assertThat(folder.toFile().list()).containsExactlyInAnyOrder("tuned", "out");
  }

  @Test
  void logsPushOutOnlyLogs() throws Exception {
    Path shelf = Files.createDirectories(home.resolve("replaced"));
    Path profile = sized(shelf.resolve("20200101-000000-000000-aaaaaaaa-p.json"), 3000);
    Path foreign = sized(shelf.resolve("0 put here by hand"), 9_000_000);
    List<Path> logs = new ArrayList<>();
    for (int i = 10; i < 31; i++) {
      logs.add(sized(shelf.resolve("20210101-000000-000000-000000" + i + "-l.csv"), 10_000_000));
    }
    write("out", "a");
    write("out", "b");
    assertThat(logs.stream().filter(Files::exists)).containsExactlyElementsOf(logs.subList(1, 21));
    assertThat(profile).exists();
    assertThat(foreign).exists();
  }

  @Test
  void aLargeFileOrOneWithNoRoomAtHomeStaysBesideTheNewOne() throws Exception {
    sized(folder.resolve("large"), 10_000_001);
    assertThat(write("large", "new").orElseThrow())
        .hasFileName("large.replaced")
        .hasSize(10_000_001);

    Files.writeString(home.resolve("replaced"), "no folder can be made");
    assertThat(write("large", "newer").orElseThrow())
        .hasFileName("large.replaced")
        .hasContent("new");
    assertThat(folder.resolve("large")).hasContent("newer");
  }

  @Test
  @DisabledOnOs(OS.WINDOWS)
  void aLinkStaysOneEvenWhenItsFileIsMovedAside() throws Exception {
    Path real = sized(folder.resolve("real"), 10_000_001);
    Path link = Files.createSymbolicLink(folder.resolve("link"), real);
    write("link", "new");
    assertThat(link).isSymbolicLink();
    assertThat(real).hasContent("new");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "{\"format\": \"cellbench-backup\", \"version\": ١, \"chip\": \"isl9",
        "{\"chip\":\"isl94202\",\r\n\"Format\" :\"Cellbench-Backup\"}",
        "time,serial,crc32,cell1_V\r\n",
        "Week 12\nresult,cell1_V,crc32,serial,time\n",
        "sep=;\r\n\"time\";\"serial\";\"crc32\";\"cell1_V\"\r\n"
      })
  void aBackupOrARecordIsKnownWhenDamagedOrSavedElsewhere(String text) throws Exception {
    for (byte[] bytes : List.of(text.getBytes(UTF_8), text.getBytes(UTF_16))) {
      Path file = Files.write(folder.resolve("any"), bytes);
      assertThatThrownBy(() -> write("any", "new")).hasMessageContaining("never replaces");
      assertThat(file).hasBinaryContent(bytes);
    }
  }

  @Test
  void aProfileThatSpeaksOfBackupsIsNone() throws Exception {
    write("p", "{\"format\": \"cellbench-profile\", \"notes\": \"format: cellbench-backup\"}");
    assertThat(write("p", "new")).isPresent();
  }

  private Optional<Path> write(String name, String text) throws Exception {
    return new OutputFiles(new Home(home), kept -> {})
        .write(folder.resolve(name), text.getBytes(UTF_8));
  }

  private static Path sized(Path file, long size) throws Exception {
    try (RandomAccessFile sparse = new RandomAccessFile(file.toFile(), "rw")) {
      sparse.setLength(size);
    }
    return file;
  }
}
