package org.cellbench.service.session;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import org.cellbench.bus.VirtualClock;
import org.cellbench.chip.Chips;
import org.cellbench.profile.Profile;
import org.cellbench.profile.ProfileEdits;
import org.cellbench.profile.format.ProfileFiles;
import org.cellbench.service.connection.Bench;
import org.cellbench.service.connection.Connection;
import org.cellbench.service.connection.Connector;
import org.cellbench.service.connection.Target;
import org.cellbench.service.connection.TraceEntry;
import org.cellbench.service.home.Home;
import org.cellbench.service.monitoring.FlagEvent;
import org.cellbench.service.monitoring.Snapshot;
import org.cellbench.units.InputException;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

/** A session on the virtual clock, and what its listener has heard. */
abstract class SessionFixture implements Session.Listener {
  @TempDir Path folder;
  final VirtualClock clock = new VirtualClock();
  final List<String> told = new CopyOnWriteArrayList<>();
  final List<FlagEvent> events = new CopyOnWriteArrayList<>();
  volatile Snapshot last;
  int restarts;
  Session session;

  @BeforeEach
  final void startSession() {
    session = new Session(new Connector(clock, home()), TraceEntry.UNTRACED, this);
  }

  @AfterEach
  final void closeSession() {
    session.close();
  }

  final Home home() {
    return new Home(folder.resolve("home"));
  }

  static Profile shipped(String name) throws InputException {
    return ProfileFiles.shipped(Chips.named(name.split("-", 2)[0]), name + ".json");
  }

  static Profile set(Profile profile, String name, String value) throws InputException {
    return ProfileEdits.set(profile, profile.chip().map().setting(name), value).profile();
  }

  final void connect(String uri) throws Exception {
    assertThat(session.connect(Target.of(uri, Target.chipIn(uri).orElseThrow())).get()).isTrue();
  }

  final <T> T onChip(Session.Job<T> job) throws Exception {
    return session.submit(job).get();
  }

  final void onBench(Consumer<Bench> action) throws Exception {
    onChip(
        connection -> {
          action.accept(connection.bench().orElseThrow());
          return true;
        });
  }

  /** The sample after a second of pack time. */
  final Snapshot look() throws Exception {
    onChip(
        connection -> {
          clock.sleep(Duration.ofSeconds(1));
          return true;
        });
    return last;
  }

  @Override
  public void linkChanged(LinkStatus status) {}

  @Override
  public void restarted() {
    restarts++;
  }

  @Override
  public void sampled(Snapshot snapshot, boolean controlling) {
    last = snapshot;
    events.addAll(snapshot.events());
  }

  @Override
  public void benchChanged(Bench.State state) {}

  @Override
  public void connected(Connection connection) {}

  @Override
  public void recordingFailed(String message) {
    told.add(message);
  }

  @Override
  public void rescaled(double time, String change) {
    told.add(change);
  }

  @Override
  public void autoGainChanged(Optional<Boolean> on) {}

  @Override
  public void remarked(String text) {
    told.add(text);
  }
}
