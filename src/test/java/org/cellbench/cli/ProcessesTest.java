package org.cellbench.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.cellbench.Main;
import org.cellbench.service.files.OutputFiles;
import org.cellbench.service.home.Home;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What only a process of its own shows: its standard output, its locks and its launcher. */
@EnabledOnOs(OS.LINUX)
@Timeout(120)
class ProcessesTest {
  @TempDir Path folder;

  @Test
  void aFullDiskIsAnErrorAndAClosedPipeIsNone() throws Exception {
    Process full = cellbench("--version").redirectOutput(new File("/dev/full")).start();
    Process piped = cellbench("--version").start();
    piped.getInputStream().close();

    assertThat(full.getErrorStream()).asString(UTF_8).contains("Cannot write to standard output");
    assertThat(full.waitFor()).isEqualTo(2);
    assertThat(piped.getErrorStream()).isEmpty();
    assertThat(piped.waitFor()).isZero();
  }

  @Test
  void anEditWaitsForOneThatIsUnderWay() throws Exception {
    Path file = Files.copy(Path.of("profiles/isl94202-nmc-7s.json"), folder.resolve("p.json"));
    byte[] first = (Files.readString(file) + "// the first edit\n").getBytes(UTF_8);
    ProcessBuilder second = cellbench("profile", "set", "p.json", "name=The second edit");
    second.command().add(1, "-Xlog:class+load");
    CompletableFuture<Process> started = new CompletableFuture<>();

    new OutputFiles(new Home(folder.resolve("another home")), kept -> {})
        .update(
            file,
            () -> {
              started.complete(startUntilItWaits(second));
              return first;
            });

    started.get().getInputStream().readAllBytes();
    assertThat(started.get().waitFor()).isZero();
    assertThat(file).content().contains("the first edit", "The second edit");
  }

  private static Process startUntilItWaits(ProcessBuilder builder) {
    try {
      Process process = builder.start();
      assertThat(process.inputReader().lines().anyMatch(line -> line.contains("FileLockImpl")))
          .isTrue();
      return process;
    } catch (IOException e) {
      throw new AssertionError(e);
    }
  }

  @ParameterizedTest
  @CsvSource({"LANG, xx_YY.UTF-8", "LC_ALL, xx_YY.UTF-8", "LC_TIME, xx_YY", "LC_ALL, POSIX"})
  void theLauncherFallsBackToUtf8(String variable, String value) throws Exception {
    Path java = Files.writeString(folder.resolve("java"), "#!/bin/sh\nlocale charmap 2>&1\n");
    assertThat(java.toFile().setExecutable(true)).isTrue();
    ProcessBuilder launcher = new ProcessBuilder("sh", "-eu", "installer/start.sh");
    Map<String, String> environment = launcher.environment();
    environment.keySet().removeIf(name -> name.startsWith("LC_"));
    environment.putAll(
        Map.of(
            "java", java.toString(), "jar", "none", "cache", folder.toString(), "LANG", "C.UTF-8"));
    environment.put(variable, value);

    assertThat(launcher.start().getInputStream()).hasContent("UTF-8");
  }

  private ProcessBuilder cellbench(String... arguments) {
    List<String> command =
        new ArrayList<>(
            List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-cp",
                System.getProperty("java.class.path"),
                Main.class.getName()));
    command.addAll(List.of(arguments));
    ProcessBuilder builder = new ProcessBuilder(command).directory(folder.toFile());
    builder.environment().put("CELLBENCH_HOME", folder.resolve("home").toString());
    return builder;
  }
}
