package org.cellbench.ui.state;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import javafx.application.Platform;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.ReadOnlyObjectProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.collections.FXCollections;
import javafx.collections.ObservableList;
import org.cellbench.bus.BusException;
import org.cellbench.chip.Chip;
import org.cellbench.chip.Chips;
import org.cellbench.chip.Control;
import org.cellbench.profile.Profile;
import org.cellbench.profile.ProfileWithRemarks;
import org.cellbench.profile.format.AtomicFiles;
import org.cellbench.profile.format.ProfileFiles;
import org.cellbench.service.connection.Bench;
import org.cellbench.service.connection.Connection;
import org.cellbench.service.connection.Connector;
import org.cellbench.service.connection.Target;
import org.cellbench.service.connection.TraceBuffer;
import org.cellbench.service.home.Home;
import org.cellbench.service.home.Preferences;
import org.cellbench.service.monitoring.Snapshot;
import org.cellbench.service.process.Threads;
import org.cellbench.service.registers.Waiver;
import org.cellbench.service.registers.WriteReport;
import org.cellbench.service.session.LinkStatus;
import org.cellbench.service.session.Session;
import org.cellbench.ui.controls.Dialogs;
import org.cellbench.ui.files.ProfileActions;
import org.cellbench.units.InputException;

/**
 * What the screens share: the document, the connection and what it has sampled. Everything here is
 * for the JavaFX thread, which it keeps from ever waiting on a bus or a disk.
 */
public final class Workbench implements AutoCloseable {
  /** A line for the status bar. */
  public record Message(String text, boolean problem) {}

  /** Work on the disk that has no result. */
  public interface DiskWork {
    void run() throws InputException;
  }

  private final Connector connector;
  private final Session session;
  private final ExecutorService disk =
      Executors.newSingleThreadExecutor(Threads.daemon("cellbench-disk"));
  private final Dialogs dialogs;
  private final Document document;
  private final ProfileActions profileActions;
  private final LiveData live = new LiveData();
  private final TraceBuffer trace = new TraceBuffer();
  private final ObjectProperty<LinkStatus> link = new SimpleObjectProperty<>(LinkStatus.NONE);
  private final ObjectProperty<Chip> chip = new SimpleObjectProperty<>(Chips.byDefault());
  private final ObjectProperty<Capabilities> capabilities =
      new SimpleObjectProperty<>(Capabilities.expectedOf(chip.get()));
  private final ObjectProperty<ScreenId> screen = new SimpleObjectProperty<>(ScreenId.SETTINGS);
  private final ObjectProperty<Message> message =
      new SimpleObjectProperty<>(new Message("", false));
  private final ObjectProperty<Preferences> preferences;
  private final ObjectProperty<Optional<Optional<Path>>> restoreRequest =
      new SimpleObjectProperty<>(Optional.empty());
  private final ObservableList<Notice> notices = FXCollections.observableArrayList();
  private final BooleanProperty dark;
  private final BooleanProperty writing = new SimpleBooleanProperty();

  public Workbench(Connector connector, Dialogs.Picker picker) throws InputException {
    this.connector = connector;
    dialogs = new Dialogs(picker);
    preferences = new SimpleObjectProperty<>(Preferences.load(connector.home()));
    dark = new SimpleBooleanProperty(preferences.get().dark());
    document = new Document(ProfileFiles.shipped(chip.get(), chip.get().startingPoints().get(0)));
    session = new Session(connector, trace, new SessionEvents());
    profileActions = new ProfileActions(this, document);
    session.useBoardOf(document.profile().get());
    document.profile().addListener((property, before, profile) -> session.useBoardOf(profile));
    dark.addListener((property, before, on) -> remember(old -> old.withDark(on)));
  }

  /** Hardware is never touched unasked, so a remembered adapter is only put in the bar. */
  public void start(Optional<Path> profile, Optional<Target> asked) {
    profile.ifPresentOrElse(profileActions::open, profileActions::recoverDraft);
    Optional<Target> last = preferences.get().lastTarget();
    if (asked.isPresent() || last.isEmpty() || last.get().isVirtual()) {
      connect(asked.or(() -> last).orElse(Target.virtual(chip.get())));
    } else {
      chip.set(last.get().chip());
      capabilities.set(Capabilities.expectedOf(chip.get()));
      if (profile.isEmpty()) {
        adopt(chip.get());
      }
      say("Press Connect to use " + last.get().uri() + " again, or choose a virtual device.");
    }
  }

  public Document document() {
    return document;
  }

  public ProfileActions profileActions() {
    return profileActions;
  }

  public LiveData live() {
    return live;
  }

  public Dialogs dialogs() {
    return dialogs;
  }

  public Session session() {
    return session;
  }

  public TraceBuffer trace() {
    return trace;
  }

  public Connector connector() {
    return connector;
  }

  public Home home() {
    return connector.home();
  }

  public ReadOnlyObjectProperty<LinkStatus> link() {
    return link;
  }

  /** The chip that is connected, or was last. */
  public ReadOnlyObjectProperty<Chip> chip() {
    return chip;
  }

  public ReadOnlyObjectProperty<Capabilities> capabilities() {
    return capabilities;
  }

  public ObjectProperty<ScreenId> screen() {
    return screen;
  }

  public BooleanProperty dark() {
    return dark;
  }

  /** Set while an EEPROM is being written: the connection cannot be changed meanwhile. */
  public BooleanProperty writing() {
    return writing;
  }

  public ReadOnlyObjectProperty<Message> message() {
    return message;
  }

  public ReadOnlyObjectProperty<Preferences> preferences() {
    return preferences;
  }

  public ObservableList<Notice> notices() {
    return notices;
  }

  /** A restore that the Program screen is to begin: of a named backup, or of the default one. */
  public ObjectProperty<Optional<Optional<Path>>> restoreRequest() {
    return restoreRequest;
  }

  public void restore(Optional<Path> backup) {
    screen.set(ScreenId.PROGRAM);
    restoreRequest.set(Optional.of(backup));
  }

  public void connect(Target target) {
    whenDone(
        session.connect(target),
        connected -> {
          if (connected) {
            remember(old -> old.withTarget(target));
            say("Connected: " + link.get().text() + ".");
          }
        },
        this::complain);
  }

  public void say(String text) {
    message.set(new Message(text, false));
  }

  public void complain(String text) {
    message.set(new Message(text, true));
  }

  public void fail(Throwable failure) {
    complain(describe(failure));
  }

  /** Gives the profile as it stands on the screen, unless something typed there is not valid. */
  public void withProfile(Consumer<Profile> action) {
    Optional<String> problem = document.finishTyping();
    if (problem.isPresent()) {
      screen.set(ScreenId.SETTINGS);
      complain(problem.get() + " Mend it first, or press Escape in that field.");
    } else {
      action.accept(document.profile().get());
    }
  }

  /** Runs on the connection's thread; a failure goes to the status bar. */
  public <T> void onChip(Session.Job<T> job, Consumer<T> done) {
    onChip(job, done, this::complain);
  }

  public <T> void onChip(Session.Job<T> job, Consumer<T> done, Consumer<String> failed) {
    whenDone(session.submit(job), done, failed);
  }

  /** Runs a write. If a check refuses it, asks, and runs it again in spite of what was shown. */
  public void writeToChip(Function<Waiver, Session.Job<WriteReport>> write, Runnable succeeded) {
    writeToChip(write, Waiver.NONE, succeeded);
  }

  private void writeToChip(
      Function<Waiver, Session.Job<WriteReport>> write, Waiver waiver, Runnable succeeded) {
    say("Checking and writing...");
    onChip(
        write.apply(waiver),
        report -> {
          message.set(new Message(report.summary(), !report.outcome().good()));
          if (report.outcome().good()) {
            succeeded.run();
          }
          askToOverride(report, waiver).ifPresent(wider -> writeToChip(write, wider, succeeded));
        },
        problem -> {
          dialogs.tell("The write failed", problem);
          complain(problem);
        });
  }

  /** The waiver to try again with, if an error refused the write and the user overrides it. */
  public Optional<Waiver> askToOverride(WriteReport report, Waiver tried) {
    return report.outcome() == WriteReport.Outcome.REFUSED
            && !tried.allows(report.findings())
            && dialogs.confirmOverride(report.findings())
        ? Optional.of(tried.and(report.findings()))
        : Optional.empty();
  }

  /** Saves atomically, and says how that went. */
  public void save(Path file, byte[] content, Runnable then) {
    onDisk(
        () -> {
          AtomicFiles.write(file, content);
          return file;
        },
        written -> {
          say("Saved " + written + ".");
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
    onDisk(work, done, this::complain);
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
  public <T> void whenDone(CompletableFuture<T> work, Consumer<T> done, Consumer<String> failed) {
    work.whenComplete(
        (result, failure) ->
            Platform.runLater(
                failure == null
                    ? () -> done.accept(result)
                    : () -> failed.accept(describe(failure))));
  }

  private static String describe(Throwable failure) {
    Throwable cause =
        failure instanceof CompletionException && failure.getCause() != null
            ? failure.getCause()
            : failure;
    return cause instanceof BusException || cause instanceof InputException
        ? String.valueOf(cause.getMessage())
        : "Something unexpected went wrong: " + cause;
  }

  /** Reads the EEPROM again, and looks again for anything odd about the chip. */
  public void inspectChip() {
    onChip(
        connection -> {
          inspect(connection);
          return true;
        },
        done -> {});
  }

  /** On the connection's thread. */
  private void inspect(Connection connection) throws InputException {
    Inspection found = Inspection.of(connection);

    boolean doubted = connection.doubted();
    Platform.runLater(
        () -> {
          live.eeprom().set(found.eeprom());
          notices.removeIf(notice -> notice.kind() != Notice.Kind.DOUBT || !doubted);
          notices.addAll(found.notices());
        });
  }

  public void remember(UnaryOperator<Preferences> change) {
    Preferences changed = change.apply(preferences.get());
    preferences.set(changed);
    onDisk(() -> changed.save(home()));
  }

  /** Not for the JavaFX thread: it waits for the chip to be handed back. */
  @Override
  public void close() {
    session.close();
    Threads.finish(disk, Duration.ofSeconds(10));
  }

  private void adopt(Chip connected) {
    chip.set(connected);
    if (document.pristine() && !document.profile().get().chip().equals(connected)) {
      onDisk(
          () -> ProfileFiles.shipped(connected, connected.startingPoints().get(0)),
          profile -> {
            if (document.pristine()) {
              document.replace(new ProfileWithRemarks(profile, List.of()), Optional.empty(), false);
            }
          });
    }
  }

  /** Carries the session's news over to the JavaFX thread. */
  private final class SessionEvents implements Session.Listener {
    @Override
    public void linkChanged(LinkStatus status) {
      Platform.runLater(
          () -> {
            if (!status.open()) {
              live.disconnected();
              notices.clear();
            }
            link.set(status);
          });
    }

    @Override
    public void restarted() {
      Platform.runLater(live::restart);
    }

    @Override
    public void sampled(Snapshot snapshot, boolean controlling) {
      Platform.runLater(() -> live.add(snapshot, controlling));
    }

    @Override
    public void benchChanged(Bench.State state) {
      Platform.runLater(() -> live.bench().set(Optional.of(state)));
    }

    @Override
    public void connected(Connection connection) throws InputException {
      Chip found = connection.chip();
      Capabilities offered = Capabilities.of(connection);
      Optional<Control> control = connection.takeover().offered();
      Notice.Kind kind = connection.doubted() ? Notice.Kind.DOUBT : Notice.Kind.PLAIN;
      List<Notice> state =
          connection.foundState().stream().map(finding -> new Notice(finding, kind)).toList();
      inspect(connection);
      Platform.runLater(
          () -> {
            adopt(found);
            capabilities.set(offered);
            live.control().set(control);
            state.stream().filter(notice -> !notices.contains(notice)).forEach(notices::add);
          });
    }

    @Override
    public void recordingFailed(String text) {
      Platform.runLater(
          () -> {
            live.recording().set(Optional.empty());
            complain(text);
          });
    }
  }
}
