package org.cellbench.ui.files;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.cellbench.ui.shell.WindowFixture;
import org.cellbench.ui.state.ScreenId;
import org.junit.jupiter.api.Test;

/** Nothing that the window writes loses a file. */
class SavingWindowTest extends WindowFixture {
  @Test
  void saveAsksAboutAChangeOnDisk() throws Exception {
    open("virtual:isl94202");
    Path file = Files.copy(Path.of("profiles/isl94202-nmc-7s.json"), folder.resolve("p.json"));
    ProfileActions actions = workbench.profileActions();
    run(() -> actions.open(file));
    awaitText("#status", "Opened");
    enter("#edit-OV", "4.1");
    run(actions::save);
    run(actions::save);
    awaitText("#status", "Saved");
    await(() -> Files.readString(file).contains("\"OV\": \"4.100 V\""));

    String theirs = Files.readString(file).replace("\"OV\": \"4.100 V\"", "\"OV\": \"4.149 V\"");
    enter("#edit-OV", "4.2");
    Files.writeString(file, theirs);
    run(actions::save);
    press("Drop my edits and reopen");
    awaitText("#edit-OV", "4.149 V");
    assertThat(file).hasContent(theirs);

    enter("#edit-OV", "4.2");
    Files.writeString(file, theirs + "// theirs");
    run(actions::save);
    press("Replace it");
    awaitText("#status", "The old p.json is kept as");
    assertThat(file).content().contains("\"OV\": \"4.200 V\"");
    assertThat(lastKept()).hasContent(theirs + "// theirs");
  }

  @Test
  void aPictureAndARecordingKeepWhatTheyReplace() throws Exception {
    open("virtual:isl94202");
    show(ScreenId.LIVE);
    picks.add(Files.writeString(folder.resolve("a.png"), "old picture"));
    press("#chart-save");
    awaitText("#status", "The old a.png is kept as");
    assertThat(lastKept()).hasContent("old picture");
    assertThat(Files.readAllBytes(folder.resolve("a.png"))).startsWith(0x89, 'P', 'N', 'G');

    picks.add(Files.writeString(folder.resolve("a.csv"), "old log"));
    press("#record");
    awaitText("#status", "The old a.csv is kept as");
    assertThat(lastKept()).hasContent("old log");

    picks.add(folder.resolve("none/a.png"));
    press("#chart-save");
    awaitText(".dialog-pane", "no such file or folder");
    press("OK");
  }

  private Path lastKept() throws Exception {
    try (Stream<Path> kept = Files.list(home().folder().resolve("replaced"))) {
      return kept.max(Path::compareTo).orElseThrow();
    }
  }
}
