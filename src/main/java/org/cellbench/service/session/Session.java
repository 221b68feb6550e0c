package org.cellbench.service.session;

import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.cellbench.bus.BusException;
import org.cellbench.bus.Endpoint;
import org.cellbench.chip.AutoGain;
import org.cellbench.chip.Chip;
import org.cellbench.chip.Control;
import org.cellbench.chip.Progress;
import org.cellbench.profile.Profile;
import org.cellbench.register.Image;
import org.cellbench.service.connection.Bench;
import org.cellbench.service.connection.Connection;
import org.cellbench.service.connection.Connector;
import org.cellbench.service.connection.Target;
import org.cellbench.service.connection.TraceEntry;
import org.cellbench.service.doctor.BugReport;
import org.cellbench.service.doctor.Diagnosis;
import org.cellbench.service.doctor.Doctor;
import org.cellbench.service.files.OutputFiles;
import org.cellbench.service.monitoring.BoardText;
import org.cellbench.service.monitoring.Monitor;
import org.cellbench.service.monitoring.Recorder;
import org.cellbench.service.monitoring.Snapshot;
import org.cellbench.service.process.Threads;
import org.cellbench.service.production.Batch;
import org.cellbench.service.proving.Proof;
import org.cellbench.service.registers.WriteReport;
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

    /** From this time on, another board turns the codes into readings. */
    void rescaled(double time, String change);

    /** Empty for a chip that has no gain to choose. */
    void autoGainChanged(Optional<Boolean> on);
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
  private final Map<Chip, Profile> profiles = new HashMap<>();
  private Optional<Board> lastBoard = Optional.empty();
  private volatile boolean closing;
  private LinkStatus status = LinkStatus.NONE;
  private Monitor monitor = new Monitor();
  private Optional<Source> source = Optional.empty();
  private @Nullable Connection connection;
  private Optional<Image> controlDebt = Optional.empty();
  private boolean balancingDebt;
  private OptionalInt gainDebt = OptionalInt.empty();

  @SuppressWarnings("FutureReturnValueIgnored") // The poll catches everything, and ends with us.
  public Session(Connector connector, Consumer<TraceEntry> trace, Listener listener) {
    this.connector = connector;
    this.trace = trace;
    this.listener = listener;
    boards = new VirtualBoards(connector);
    thread.scheduleWithFixedDelay(this::poll, POLL_MILLIS, POLL_MILLIS, TimeUnit.MILLISECONDS);
  }

  /**
   * The last profile for a chip gives the board that turns its readings into amperes and degrees,
   * and a virtual pack follows it.
   */
  public void follow(Profile changed, Edit edit) {
    if (closing) {
      return;
    }
    thread.execute(
        () -> {
          profiles.put(changed.chip(), changed);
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
            "Connecting to " + target.title(),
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
        lastBoard = Optional.empty();
        recorder
            .stop()
            .ifPresent(
                file ->
                    listener.recordingFailed(
                        "The recording to "
                            + file
                            + " has ended, since another pack is connected now. What it holds is"
                            + " whole."));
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
          gainDebt = OptionalInt.empty();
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
            T result = job.run(connection);
            noteWrite(result);
            return result;
          } finally {
            poll();
          }
        });
  }

  /** A recording sees changed settings for itself, but not who wrote what, or an EEPROM's. */
  private void noteWrite(Object result) {
    if (result instanceof WriteReport report
        && (report.outcome() == WriteReport.Outcome.DONE
            || report.outcome() == WriteReport.Outcome.FAILED)) {
      recorder.note(report.summary());
    } else if (result instanceof Control.Result control) {
      recorder.note(control.message());
    } else if (result instanceof Proof proof) {
      recorder.note(
          "A proof ran, in which no sample was taken. "
              + proof.headline()
              + ". "
              + proof.summary());
    }
  }

  public CompletableFuture<Boolean> useAutoGain(boolean on) {
    return submit(
        open -> {
          AutoGain gain = AutoGain.of(open.chip(), open.driver());
          try {
            if (on) {
              gain.start();
            } else {
              gain.stop();
            }
            recorder.note("Automatic gain is " + (on ? "on." : "off."));
            return on;
          } finally {
            listener.autoGainChanged(open.driver().autoGain().map(AutoGain::running));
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

  public CompletableFuture<BugReport> report(Target target, Progress progress) {
    return call(
        () ->
            connection != null && connection.target().uri().equals(target.uri())
                ? BugReport.examine(connector, connection, progress)
                : BugReport.examine(connector, target, trace, progress));
  }

  /** Gives the adapter to a batch, which connects to each board itself. Ends disconnected. */
  public CompletableFuture<Void> runBatch(
      Target target, Batch.Order order, Batch.Operator operator) {
    return run(
        () -> {
          Batch batch = new Batch(boards.freshBoards(), target, trace, order);
          // Whatever is connected next is another board.
          source = Optional.empty();
          drop();
          announce(
              new LinkStatus(
                  LinkStatus.State.BATCH,
                  Optional.of(target),
                  "A batch is using " + target.title(),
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
    return submit(
            open -> {
              recorder.start(
                  file, files, open.description(), profileFor(open).map(Profile::name).orElse(""));
              return true;
            })
        .thenRun(() -> {});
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
      if (gainDebt.isPresent()) {
        AutoGain.of(connection.chip(), connection.driver()).resume(gainDebt.getAsInt());
      }
      gainDebt = OptionalInt.empty();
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
    listener.autoGainChanged(open.driver().autoGain().map(AutoGain::running));
    recorder.note("Connected again, after a gap.");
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
    Board board = profileFor(open).map(Profile::board).orElse(open.chip().assumedBoard());
    Snapshot snapshot = monitor.next(open, board);
    lastBoard
        .filter(before -> !before.convertsLike(board))
        .flatMap(before -> BoardText.change(open.chip(), before, board))
        .ifPresent(change -> listener.rescaled(snapshot.sample().time(), change));
    lastBoard = Optional.of(board);
    try {
      recorder.write(snapshot);
    } catch (InputException e) {
      listener.recordingFailed(String.valueOf(e.getMessage()));
    }
    listener.sampled(snapshot, open.takeover().active());
  }

  private Optional<Profile> profileFor(Connection open) {
    return Optional.ofNullable(profiles.get(open.chip()));
  }

  /** A virtual device stays open: reopening it would put a new pack on the bench. */
  private void lose(String why, boolean adapterGone) {
    if (adapterGone && connection != null && connection.bench().isEmpty()) {
      Optional<Image> debt = connection.takeover().handOver();
      balancingDebt = connection.balancing().owesAStop();
      OptionalInt gain =
          connection.driver().autoGain().map(AutoGain::handOver).orElse(OptionalInt.empty());
      drop();
      controlDebt = debt;
      gainDebt = gain;
    }
    announce(
        new LinkStatus(
            LinkStatus.State.LOST, status.target(), why, status.virtual(), status.doubted()));
  }

  private void drop() {
    Connection open = connection;
    connection = null;
    gainDebt = OptionalInt.empty();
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
