package org.cellbench.ui.logimport;

import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import javafx.beans.value.ObservableValue;
import org.cellbench.service.log.ColumnChoice;
import org.cellbench.service.log.ColumnMemory;
import org.cellbench.service.log.LogOptions;
import org.cellbench.service.log.LogPreview;
import org.cellbench.ui.controls.Dialogs;
import org.cellbench.ui.state.Background;

/** Settles a log's columns before it is read: by the guess, an earlier answer, or a new one. */
public final class LogImport {
  /** To add to the notes of a log that was read with chosen columns. */
  public static final String AS_CHOSEN = "The columns are as you chose them for this header.";

  private record Start(LogOptions options, LogPreview preview) {}

  private final Background background;
  private final Dialogs dialogs;
  private final ObservableValue<Boolean> dark;
  private final ColumnMemory memory;
  private Runnable onClosed = () -> {};

  public LogImport(Background background, Dialogs dialogs, ObservableValue<Boolean> dark) {
    this.background = background;
    this.dialogs = dialogs;
    this.dark = dark;
    memory = new ColumnMemory(background.home());
  }

  /** For a window other than the main one, to come to the front again. */
  public void setOnClosed(Runnable action) {
    onClosed = action;
  }

  /**
   * Calls neither callback if the user cancels.
   *
   * @param known what is known besides the columns; worked out off the JavaFX thread
   * @param always whether to ask even if nothing is in doubt
   */
  public void settle(
      Path file,
      Callable<LogOptions> known,
      boolean always,
      Consumer<List<ColumnChoice>> then,
      Consumer<String> failed) {
    background.onDisk(
        () -> {
          LogOptions bare = known.call();
          LogPreview guess = LogPreview.of(file, bare);
          LogOptions options = bare.withColumns(memory.recall(guess));
          return new Start(options, options.equals(bare) ? guess : LogPreview.of(file, options));
        },
        start -> {
          if (!always && !start.preview.needsAnswer()) {
            then.accept(start.options.columns());
            return;
          }
          new ImportDialog(file, start.options, start.preview, background, dialogs, dark)
              .show(
                  choices -> {
                    background.onDisk(() -> memory.remember(start.preview, choices));
                    then.accept(choices);
                  },
                  onClosed);
        },
        failed);
  }
}
