package org.cellbench.ui.files;

import java.nio.file.Path;
import java.util.List;
import java.util.function.BiPredicate;
import java.util.function.Consumer;
import org.cellbench.chip.Chip;
import org.cellbench.profile.format.ScenarioFiles;
import org.cellbench.service.capture.Capture;
import org.cellbench.service.monitoring.FileKinds;
import org.cellbench.ui.state.Background;
import org.cellbench.ui.state.Navigation;

/** The one Open: finds what a file is by its content, and hands it to the screen for that. */
final class FileOpener {
  /** {@code test} runs on the disk's thread, and {@code open} on the JavaFX thread. */
  private record Kind(BiPredicate<Path, Chip> test, Consumer<Path> open) {}

  private final Background background;
  private final List<Kind> kinds;

  /** The first kind that fits is taken. Settings come last, and say what is wrong with the rest. */
  FileOpener(Background background, Navigation navigation, Consumer<Path> openSettings) {
    this.background = background;
    kinds =
        List.of(
            new Kind((file, chip) -> ScenarioFiles.resembles(file), navigation::openScenario),
            new Kind((file, chip) -> Capture.resembles(file), navigation::openCapture),
            new Kind(FileKinds::isRecording, navigation::openRecording),
            new Kind((file, chip) -> true, openSettings));
  }

  void open(Path file, Chip chip) {
    background.onDisk(
        () -> kinds.stream().filter(kind -> kind.test.test(file, chip)).findFirst().orElseThrow(),
        kind -> kind.open.accept(file));
  }
}
