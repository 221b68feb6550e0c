package org.cellbench.ui.state;

import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import javafx.application.Platform;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.ReadOnlyObjectProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.beans.property.SimpleObjectProperty;
import org.cellbench.chip.Chip;
import org.cellbench.chip.Chips;
import org.cellbench.chip.Control;
import org.cellbench.service.connection.Bench;
import org.cellbench.service.connection.Connection;
import org.cellbench.service.connection.Connector;
import org.cellbench.service.connection.Target;
import org.cellbench.service.connection.TraceBuffer;
import org.cellbench.service.home.Home;
import org.cellbench.service.monitoring.Snapshot;
import org.cellbench.service.session.LinkStatus;
import org.cellbench.service.session.Session;
import org.cellbench.ui.controls.Dialogs;
import org.cellbench.units.InputException;

/** The window's connection: what is on it, what it has sampled, and the way to give it work. */
public final class ChipLink implements AutoCloseable {
  private final Connector connector;
  private final StatusLine statusLine;
  private final Dialogs dialogs;
  private final UserPreferences preferences;
  private final Consumer<Chip> onChipKnown;
  private final Session session;
  private final ChipWriter writer;
  private final LiveData live = new LiveData();
  private final Notices notices = new Notices();
  private final TraceBuffer trace = new TraceBuffer();
  private final ObjectProperty<LinkStatus> link = new SimpleObjectProperty<>(LinkStatus.NONE);
  private final ObjectProperty<Chip> chip = new SimpleObjectProperty<>(Chips.byDefault());
  private final ObjectProperty<Capabilities> capabilities =
      new SimpleObjectProperty<>(Capabilities.expectedOf(chip.get()));
  private final BooleanProperty writing = new SimpleBooleanProperty();
  private String name = "";
  private String saidOfLink = "";

  /** {@code onChipKnown} hears of the chip at each connection and reconnection. */
  public ChipLink(
      Connector connector,
      StatusLine statusLine,
      Dialogs dialogs,
      UserPreferences preferences,
      Consumer<Chip> onChipKnown) {
    this.connector = connector;
    this.statusLine = statusLine;
    this.dialogs = dialogs;
    dialogs.nameChipBy(this::naming);
    this.preferences = preferences;
    this.onChipKnown = onChipKnown;
    writer = new ChipWriter(this, statusLine, dialogs);
    session = new Session(connector, trace, new SessionEvents());
  }

  /** Sets the screens up for a chip that is not connected yet. */
  public void expect(Chip expected) {
    chip.set(expected);
    capabilities.set(Capabilities.expectedOf(expected));
  }

  public ChipWriter writer() {
    return writer;
  }

  public Notices notices() {
    return notices;
  }

  public LiveData live() {
    return live;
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

  public ReadOnlyObjectProperty<LinkStatus> status() {
    return link;
  }

  /**
   * A sentence that names the chip which a write reaches, whatever the bar offers; empty if none is
   * open.
   */
  public String naming() {
    return link.get().open() ? "Chip: " + name + "." : "";
  }

  /** What is said of a write, with the name of its chip. */
  public String named(String text) {
    return (text + " " + naming()).strip();
  }

  /** The chip that is connected, or was last. */
  public ReadOnlyObjectProperty<Chip> chip() {
    return chip;
  }

  public ReadOnlyObjectProperty<Capabilities> capabilities() {
    return capabilities;
  }

  /** Set while an EEPROM is being written: the connection cannot be changed meanwhile. */
  public BooleanProperty writing() {
    return writing;
  }

  public void connect(Target target) {
    Background.whenDone(
        session.connect(target),
        connected -> {
          if (connected) {
            preferences.remember(target::rememberIn);
            tellOfLink("Connected: " + name + ".", false);
          }
        },
        statusLine::complain);
  }

  /** Lets the driver choose the gain of the current's amplifier, or gives the old one back. */
  public void useAutoGain(boolean on) {
    Background.whenDone(
        session.useAutoGain(on),
        done ->
            statusLine.say(
                named(
                    on
                        ? "The current gain now follows the current."
                        : "The current gain is as it was.")),
        statusLine::complain);
  }

  private void show(LinkStatus next) {
    boolean wasLost = link.get().state() == LinkStatus.State.LOST;
    if (!next.open()) {
      live.disconnected();
      notices.shown().clear();
    }
    if (next.connected()) {
      name = next.text();
    }
    link.set(next);
    if (next.state() == LinkStatus.State.LOST && wasLost) {
      return;
    }
    statusLine.withdraw(saidOfLink);
    if (next.state() == LinkStatus.State.FAILED) {
      tellOfLink("Not connected. " + next.text(), true);
    } else if (next.state() == LinkStatus.State.LOST && !statusLine.message().get().problem()) {
      tellOfLink("The connection is lost. " + next.text(), true);
    } else if (next.connected() && wasLost) {
      tellOfLink("Connected again: " + name + ".", false);
    }
  }

  private void tellOfLink(String text, boolean problem) {
    saidOfLink = text;
    if (problem) {
      statusLine.complain(text);
    } else {
      statusLine.say(text);
    }
  }

  /** Runs on the connection's thread; a failure goes to the status bar. */
  public <T> void onChip(Session.Job<T> job, Consumer<T> done) {
    onChip(job, done, statusLine::complain);
  }

  public <T> void onChip(Session.Job<T> job, Consumer<T> done, Consumer<String> failed) {
    Background.whenDone(session.submit(job), done, failed);
  }

  /** Reads the EEPROM again, and looks again for anything odd about the chip. */
  public void inspectChip() {
    onChip(
        connection -> {
          inspect(connection, true);
          return true;
        },
        done -> {});
  }

  /** On the connection's thread. */
  private void inspect(Connection connection, boolean look) throws InputException {
    Inspection found =
        look ? Inspection.of(connection) : new Inspection(Optional.empty(), List.of());
    boolean doubted = connection.doubted();
    Platform.runLater(
        () -> {
          live.eeprom().set(found.eeprom());
          notices.replace(found.notices(), doubted);
        });
  }

  /** Not for the JavaFX thread: it waits for the chip to be handed back. */
  @Override
  public void close() {
    session.close();
  }

  /** Carries the session's news over to the JavaFX thread. */
  private final class SessionEvents implements Session.Listener {
    @Override
    public void linkChanged(LinkStatus status) {
      Platform.runLater(() -> show(status));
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
      // It may be another board than the one for which the user took that risk.
      connection.ignoreOtherHosts(false);
      inspect(connection, !connection.isShared());
      Platform.runLater(
          () -> {
            chip.set(found);
            onChipKnown.accept(found);
            capabilities.set(offered);
            live.control().set(control);
            notices.addMissing(state);
          });
    }

    @Override
    public void autoGainChanged(Optional<Boolean> on) {
      Platform.runLater(() -> live.autoGain().set(on));
    }

    @Override
    public void rescaled(double time, String change) {
      Platform.runLater(
          () -> {
            live.history().note(time, "Board changed");
            statusLine.remark(
                change
                    + " Readings from here on use it"
                    + (live.recording().get().isPresent() ? ", and the recording says so." : "."));
          });
    }

    @Override
    public void remarked(String text) {
      Platform.runLater(() -> statusLine.remark(text));
    }

    @Override
    public void recordingFailed(String text) {
      Platform.runLater(
          () -> {
            live.recording().set(Optional.empty());
            statusLine.complain(text);
            dialogs.tell("The recording has ended", text);
          });
    }
  }
}
