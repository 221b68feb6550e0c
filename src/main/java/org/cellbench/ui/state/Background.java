package org.cellbench.ui.state;

import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Consumer;
import javafx.application.Platform;
import org.cellbench.profile.format.AtomicFiles;
import org.cellbench.service.process.Threads;
import org.cellbench.ui.controls.Dialogs;
import org.cellbench.units.InputException;

/** Work on the disk and long calculations, kept off the JavaFX thread. Callbacks run on it. */
public final class Background implements AutoCloseable {
  /** Work on the disk that has no result. */
  public interface DiskWork {
    void run() throws InputException;
  }

  private final ExecutorService disk =
      Executors.newSingleThreadExecutor(Threads.daemon("cellbench-disk"));
  private final StatusLine statusLine;
  private final Dialogs dialogs;

  public Background(StatusLine statusLine, Dialogs dialogs) {
    this.statusLine = statusLine;
    this.dialogs = dialogs;
  }

  /** Saves atomically, and says how that went. */
  public void save(Path file, byte[] content, Runnable then) {
    onDisk(
        () -> {
          AtomicFiles.write(file, content);
          return file;
        },
        written -> {
          statusLine.say("Saved " + written + ".");
          then.run();
        },
        problem -> dialogs.tell("The file was not saved", problem));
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
