package org.cellbench.ui.state;

import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Consumer;
import javafx.application.Platform;
import org.cellbench.service.files.OutputFiles;
import org.cellbench.service.home.Home;
import org.cellbench.service.process.Threads;
import org.cellbench.ui.controls.Dialogs;
import org.cellbench.units.InputException;

/** Work on the disk and long calculations, kept off the JavaFX thread. Callbacks run on it. */
public final class Background implements AutoCloseable {
  /** Work on the disk that has no result. */
  public interface DiskWork {
    void run() throws InputException;
  }

  /** A save, run on the disk's thread. */
  public interface Saving {
    void with(OutputFiles files) throws InputException;
  }

  private final ExecutorService disk =
      Executors.newSingleThreadExecutor(Threads.daemon("cellbench-disk"));
  private final StatusLine statusLine;
  private final Dialogs dialogs;
  private final Home home;

  public Background(StatusLine statusLine, Dialogs dialogs, Home home) {
    this.home = home;
    this.statusLine = statusLine;
    this.dialogs = dialogs;
  }

  /** Where cellbench keeps its own files. */
  public Home home() {
    return home;
  }

  /** Saves atomically, and says how that went and where any old file is kept. */
  public void save(Path file, byte[] content, Runnable then) {
    save(file, files -> files.write(file, content), then, this::tellNotSaved);
  }

  /** The same, for content that takes a while to make. */
  public void save(Path file, OutputFiles.Content content) {
    save(file, files -> files.write(file, content.make()), () -> {}, this::tellNotSaved);
  }

  public void save(Path file, Saving saving, Runnable then, Consumer<String> failed) {
    onDisk(
        () -> {
          List<String> kept = new ArrayList<>();
          saving.with(new OutputFiles(home, kept::add));
          return kept;
        },
        kept -> {
          statusLine.say("Saved " + file + ".");
          then.run();
          kept.forEach(statusLine::add);
        },
        failed);
  }

  public void tellNotSaved(String problem) {
    dialogs.tell("The file was not saved", problem);
  }

  /** For a file that another thread writes, such as a recording. */
  public OutputFiles files() {
    return new OutputFiles(home, kept -> Platform.runLater(() -> statusLine.say(kept)));
  }

  public void onDisk(DiskWork work) {
    onDisk(
        () -> {
          work.run();
          return true;
        },
        done -> {});
  }

  public <T> void onDisk(Callable<T> work, Consumer<T> done) {
    onDisk(work, done, statusLine::complain);
  }

  public <T> void onDisk(Callable<T> work, Consumer<T> done, Consumer<String> failed) {
    whenDone(Threads.call(disk, work), done, failed);
  }

  /** For long work, which must not hold up a save. */
  public <T> void inBackground(Callable<T> work, Consumer<T> done, Consumer<String> failed) {
    whenDone(
        Threads.call(task -> Threads.daemon("cellbench-work").newThread(task).start(), work),
        done,
        failed);
  }

  /** Both callbacks run on the JavaFX thread. */
  @SuppressWarnings("FutureReturnValueIgnored") // Both outcomes are handed on.
  public static <T> void whenDone(
      CompletableFuture<T> work, Consumer<T> done, Consumer<String> failed) {
    work.whenComplete(
        (result, failure) ->
            Platform.runLater(
                failure == null
                    ? () -> done.accept(result)
                    : () -> failed.accept(StatusLine.describe(failure))));
  }

  /** Waits for what is still being saved. */
  @Override
  public void close() {
    Threads.finish(disk, Duration.ofSeconds(10));
  }
}
