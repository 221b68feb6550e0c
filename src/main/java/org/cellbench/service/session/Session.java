package org.cellbench.service.session;

import java.nio.file.Path;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.cellbench.bus.BusException;
import org.cellbench.bus.Endpoint;
import org.cellbench.chip.Chip;
import org.cellbench.chip.Progress;
import org.cellbench.profile.Profile;
import org.cellbench.register.Image;
import org.cellbench.service.connection.Bench;
import org.cellbench.service.connection.Connection;
import org.cellbench.service.connection.Connector;
import org.cellbench.service.connection.Target;
import org.cellbench.service.connection.TraceEntry;
import org.cellbench.service.doctor.Diagnosis;
import org.cellbench.service.doctor.Doctor;
import org.cellbench.service.files.OutputFiles;
import org.cellbench.service.monitoring.Monitor;
import org.cellbench.service.monitoring.Recorder;
import org.cellbench.service.monitoring.Snapshot;
import org.cellbench.service.process.Threads;
import org.cellbench.service.production.Batch;
import org.cellbench.units.Board;
import org.cellbench.units.InputException;
import org.jspecify.annotations.Nullable;

/**
 * The window's connection service. Its one thread owns the connection, polls it, runs queued work
 * and reconnects; everyone else gets immutable values.
 */
public final class Session implements AutoCloseable {
  /** Also feeds the chip's watchdog, whose shortest setting is 1 s. */
  private static final long POLL_MILLIS = 150;

  private static final Duration LONGEST_EXIT = Duration.ofSeconds(45);

  /** Called on the session's thread. */
  public interface Listener {
    void linkChanged(LinkStatus status);

    /** A new time line begins: what was sampled before is of another pack. */
    void restarted();

    void sampled(Snapshot snapshot, boolean controlling);

    void benchChanged(Bench.State state);

    /** Runs after each connection or reconnection, before any queued work. */
    void connected(Connection connection) throws BusException, InputException;

    void recordingFailed(String message);

    /** Something that the user did not ask for in so many words, and should know. */
    void remarked(String text);
  }

  /** How a profile came to change. */
  public enum Edit {
    /** Another was opened or made. */
    REPLACED,
    EDITED,
    /** A threshold was moved while the pack is watched. */
    TUNED
  }

  /** Work that needs the chip. */
  public interface Job<T> {
    T run(Connection connection) throws BusException, InputException;
  }

  /** What a time line is of. */
  private record Source(String uri, Chip chip, Optional<Endpoint> virtualBoard) {}

  private final Connector connector;
  private final Consumer<TraceEntry> trace;
  private final Listener listener;
  private final ScheduledExecutorService thread =
      Executors.newSingleThreadScheduledExecutor(Threads.daemon("cellbench-connection"));
  private final VirtualBoards boards;
  private final Recorder recorder = new Recorder();
  private Optional<Profile> profile = Optional.empty();
  private volatile boolean closing;
  private LinkStatus status = LinkStatus.NONE;
  private Monitor monitor = new Monitor();
  private Optional<Source> source = Optional.empty();
  private @Nullable Connection connection;
  private Optional<Image> controlDebt = Optional.empty();
  private boolean balancingDebt;

  @SuppressWarnings("FutureReturnValueIgnored") // The poll catches everything, and ends with us.
  public Session(Connector connector, Consumer<TraceEntry> trace, Listener listener) {
    this.connector = connector;
    this.trace = trace;
    this.listener = listener;
    boards = new VirtualBoards(connector);
    thread.scheduleWithFixedDelay(this::poll, POLL_MILLIS, POLL_MILLIS, TimeUnit.MILLISECONDS);
  }

  /**
   * If it is for the connected chip, its board turns readings into amperes and degrees, and a
   * virtual pack follows it.
   */
  public void follow(Profile changed, Edit edit) {
    if (closing) {
      return;
    }
    thread.execute(
        () -> {
          profile = Optional.of(changed);
          boards.follow(changed, edit);
          if (status.open() && boards.outgrown() && open(status.target().orElseThrow())) {
            listener.remarked(boards.news());
          }
        });
  }

  /** Long work must treat this as a cancel. */
  public boolean closing() {
    return closing;
  }

  /** Completes with whether it connected; the listener hears why not. */
  public CompletableFuture<Boolean> connect(Target target) {
    return call(() -> open(target));
  }

  private boolean open(Target target) {
    drop();
    announce(
        new LinkStatus(
            LinkStatus.State.CONNECTING,
            Optional.of(target),
            "Connecting to " + target.uri(),
            false,
            false));
    try {
      Connection opened = boards.connect(target, trace);
      connection = opened;
      Optional<Source> next =
          Optional.of(new Source(target.uri(), opened.chip(), boards.identity()));
      if (!next.equals(source)) {
        source = next;
        monitor = new Monitor();
        recorder
            .stop()
            .ifPresent(
                file ->
                    listener.recordingFailed(
                        "The recording to " + file + " has ended, since this is another pack."));
        listener.restarted();
      }
      resume(opened);
      return true;
    } catch (BusException | InputException e) {
      drop();
      announce(
          new LinkStatus(
              LinkStatus.State.FAILED,
              Optional.of(target),
              String.valueOf(e.getMessage()),
              false,
              false));
      return false;
    }
  }

  /** Fails if control was taken and could not be given back. */
  public CompletableFuture<Void> disconnect() {
    return run(
        () -> {
          Connection open = connection;
          connection = null;
          controlDebt = Optional.empty();
          announce(LinkStatus.NONE);
          if (open != null) {
            open.close();
          }
        });
  }

  public <T> CompletableFuture<T> submit(Job<T> job) {
    return call(
        () -> {
          if (connection == null) {
            throw new BusException(
                BusException.Kind.NO_ADAPTER,
                "No chip is connected.",
                "Choose an adapter above, and connect.");
          }
          try {
            return job.run(connection);
          } finally {
            poll();
          }
        });
  }

  /** Examines the open connection if it is the one meant, since its adapter is taken. */
  public CompletableFuture<Diagnosis> diagnose(Target target, Progress progress) {
    return call(
        () ->
            connection != null && connection.target().uri().equals(target.uri())
                ? Doctor.examine(connection, progress)
                : Doctor.examine(connector, target, trace, progress));
  }

  /** Gives the adapter to a batch, which connects to each board itself. Ends disconnected. */
  public CompletableFuture<Void> runBatch(
      Target target, Batch.Order order, Batch.Operator operator) {
    return run(
        () -> {
          Batch batch = new Batch(boards.freshBoards(), target, trace, order);
          drop();
          announce(
              new LinkStatus(
                  LinkStatus.State.BATCH,
                  Optional.of(target),
                  "A batch is using " + target.uri(),
                  target.isVirtual(),
                  false));
          try {
            batch.run(operator);
          } finally {
            announce(LinkStatus.NONE);
          }
        });
  }

  public CompletableFuture<Void> startRecording(Path file, OutputFiles files) {
    return run(() -> recorder.start(file, files));
  }

  public CompletableFuture<Void> stopRecording() {
    return run(recorder::stop);
  }

  private void poll() {
    if (!status.open() || closing) {
      return;
    }
    try {
      if (connection != null) {
        connection.bench().ifPresent(bench -> listener.benchChanged(bench.state()));
      }
      if (connection == null || !status.connected()) {
        resume(reach());
      } else {
        sample(connection);
      }
    } catch (BusException e) {
      lose(
          String.valueOf(e.getMessage()),
          e.kind() == BusException.Kind.UNPLUGGED || e.kind() == BusException.Kind.TIMEOUT);
    } catch (InputException | RuntimeException e) {
      lose(
          e instanceof InputException
              ? String.valueOf(e.getMessage())
              : "Reading the chip failed (" + e + ").",
          false);
    }
  }

  /** Tries once, so that a silent chip does not hold up queued work. */
  private Connection reach() throws BusException, InputException {
    if (connection == null) {
      connection = connector.connect(status.target().orElseThrow(), trace);
      connection.takeover().inherit(controlDebt);
      if (balancingDebt) {
        connection.balancing().inheritAStop();
      }
      controlDebt = Optional.empty();
    }
    // A chain may come back shorter than it was, which only a full read finds out.
    if (connection.survey().isEmpty()) {
      connection.driver().readConstantBytes();
    }
    return connection;
  }

  private void resume(Connection open) throws BusException, InputException {
    open.takeover().release();
    // It may have been reset, or be another board.
    open.readRegisters();
    listener.connected(open);
    sample(open);
    open.bench().ifPresent(bench -> listener.benchChanged(bench.state()));
    announce(
        new LinkStatus(
            LinkStatus.State.CONNECTED,
            Optional.of(open.target()),
            open.description(),
            open.isVirtual(),
            open.doubted()));
  }

  private void sample(Connection open) throws BusException {
    Board board =
        profile
            .filter(one -> one.chip().equals(open.chip()))
            .map(Profile::board)
            .orElse(open.chip().assumedBoard());
    Snapshot snapshot = monitor.next(open, board);
    try {
      recorder.write(snapshot.sample());
    } catch (InputException e) {
      listener.recordingFailed(String.valueOf(e.getMessage()));
    }
    listener.sampled(snapshot, open.takeover().active());
  }

  /** A virtual device stays open: reopening it would put a new pack on the bench. */
  private void lose(String why, boolean adapterGone) {
    if (adapterGone && connection != null && !connection.isVirtual()) {
      Optional<Image> debt = connection.takeover().handOver();
      balancingDebt = connection.balancing().owesAStop();
      drop();
      controlDebt = debt;
    }
    announce(
        new LinkStatus(
            LinkStatus.State.LOST, status.target(), why, status.virtual(), status.doubted()));
  }

  private void drop() {
    Connection open = connection;
    connection = null;
    controlDebt = Optional.empty();
    if (open != null) {
      try {
        open.close();
      } catch (BusException unreachable) {
        // Nothing more can be sent; the chip's watchdog ends the overrides.
      }
    }
  }

  private void announce(LinkStatus next) {
    if (!next.equals(status)) {
      status = next;
      listener.linkChanged(next);
    }
  }

  private interface Work {
    void run() throws BusException, InputException;
  }

  private CompletableFuture<Void> run(Work work) {
    return call(() -> {
          work.run();
          return true;
        })
        .thenRun(() -> {});
  }

  private <T> CompletableFuture<T> call(Callable<T> work) {
    return Threads.call(thread, work);
  }

  /** Lets running work hand the chip back, gives up control, and closes the adapter. */
  @Override
  public synchronized void close() {
    if (closing) {
      return;
    }
    closing = true;
    thread.execute(
        () -> {
          drop();
          recorder.stop();
        });
    Threads.finish(thread, LONGEST_EXIT);
  }
}
