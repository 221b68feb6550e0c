package org.cellbench.ui.live;

import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import javafx.beans.property.DoubleProperty;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.ReadOnlyObjectProperty;
import javafx.beans.property.SimpleDoubleProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.collections.FXCollections;
import javafx.collections.ObservableList;
import org.cellbench.chip.Chip;
import org.cellbench.chip.Readout;
import org.cellbench.chip.Sample;
import org.cellbench.chip.Supervisor;
import org.cellbench.register.Context;
import org.cellbench.service.log.History;
import org.cellbench.service.log.Lane;
import org.cellbench.service.monitoring.Description;
import org.cellbench.service.monitoring.FlagEvent;
import org.cellbench.service.monitoring.Recording;
import org.cellbench.service.monitoring.Snapshot;
import org.cellbench.service.session.LinkStatus;
import org.cellbench.ui.chart.ChartThreshold;
import org.cellbench.ui.chart.Panel;
import org.cellbench.ui.state.ChipLink;
import org.cellbench.ui.state.Document;
import org.cellbench.ui.state.LiveData;
import org.cellbench.units.Board;

/** What Live shows: the connected pack, or a recording in its place. Its parts all ask here. */
final class LiveSource {
  private final Document document;
  private final ChipLink chipLink;
  private final LiveData live;
  private final ObjectProperty<Optional<Opened>> opened =
      new SimpleObjectProperty<>(Optional.empty());

  private final DoubleProperty explained = new SimpleDoubleProperty(Double.POSITIVE_INFINITY);

  private NavigableMap<Double, List<ChartThreshold>> past = new TreeMap<>();
  private List<Object> pastFor = List.of();

  /** A recording, and what to call it. */
  record Opened(Recording recording, String title) {}

  LiveSource(Document document, ChipLink chipLink) {
    this.document = document;
    this.chipLink = chipLink;
    live = chipLink.live();
  }

  ReadOnlyObjectProperty<Optional<Opened>> opened() {
    return opened;
  }

  /** The time in a recording whose thresholds and explanation are shown. */
  DoubleProperty explained() {
    return explained;
  }

  /** The chip that a recording names, or else the one that was last connected. */
  Chip chip() {
    return description().map(Description::chip).orElse(chipLink.chip().get());
  }

  Optional<Description> description() {
    return recording().flatMap(Recording::description);
  }

  void show(Recording recording, String title) {
    explained.set(Double.POSITIVE_INFINITY);
    opened.set(Optional.of(new Opened(recording, title)));
  }

  void backToLive() {
    opened.set(Optional.empty());
  }

  boolean isLive() {
    return opened.get().isEmpty();
  }

  /** Whether some devices of the chain on the screen are beyond a break, and so unseen. */
  boolean isBroken() {
    return isLive()
        && live.snapshot()
            .get()
            .flatMap(Snapshot::chain)
            .filter(chain -> chain.broken())
            .isPresent();
  }

  /** Another program's log may say nothing of faults, which does not mean that there were none. */
  boolean tellsFaults() {
    return isLive()
        || description().isPresent()
        || history().lanes().stream()
            .anyMatch(lane -> lane.kind() == Lane.Kind.MODE || lane.kind() == Lane.Kind.FAULT);
  }

  /** Whether the latest readings are old ones, of a chip that no longer answers. */
  boolean isLost() {
    return isLive() && chipLink.status().get().state() == LinkStatus.State.LOST;
  }

  String title() {
    LinkStatus link = chipLink.status().get();
    return opened
        .get()
        .map(Opened::title)
        .orElse(
            link.connected()
                ? link.text()
                : isLost()
                    ? "Waiting for the chip"
                    : "Connect above to see a pack, or open a recording");
  }

  History history() {
    return recording().map(Recording::history).orElse(live.history());
  }

  /** Newest first. */
  ObservableList<FlagEvent> events() {
    if (isLive()) {
      return live.events();
    }
    var events = FXCollections.observableArrayList(recording().orElseThrow().events());
    FXCollections.reverse(events);
    return events;
  }

  Optional<Sample> latest() {
    return isLive()
        ? live.snapshot().get().map(Snapshot::sample)
        : recording().flatMap(Recording::last);
  }

  List<ChartThreshold> thresholds() {
    if (!isLive()) {
      return description().map(this::recordedThresholds).orElse(List.of());
    }
    Stream<ChartThreshold> ofChip =
        live.snapshot().get().stream()
            .flatMap(now -> live.registers().map(held -> Thresholds.of(now.chip(), held)).stream())
            .flatMap(List::stream);
    return Stream.concat(ofChip, supervisorLevels(document.profile().get().board())).toList();
  }

  /** The thresholds from each time on, as far as they are known. */
  NavigableMap<Double, List<ChartThreshold>> pastThresholds() {
    NavigableMap<Double, Readout> changes = live.thresholdChanges().all();
    List<Object> key =
        List.of(
            history(),
            history().era(),
            live.device().get(),
            chip(),
            isLive() && !changes.isEmpty() ? changes.lastKey() : -1);
    if (!key.equals(pastFor)) {
      pastFor = key;
      past = new TreeMap<>();
      if (isLive()) {
        changes.forEach((time, held) -> past.put(time, thresholdsIn(chip(), held)));
      }
      for (Description.State state : description().map(Description::states).orElse(List.of())) {
        past.put(
            state.time(),
            state.registers().map(held -> thresholdsIn(chip(), held)).orElse(List.of()));
      }
    }
    return past;
  }

  private List<ChartThreshold> thresholdsIn(Chip chip, Readout held) {
    int device = Math.min(live.device().get(), held.devices().size() - 1);
    if (device < 0) {
      return List.of();
    }
    Context look = held.context(device);
    return Stream.concat(
            Thresholds.of(chip, look).stream(),
            chip.supervisedLevels(look).stream().map(LiveSource::line))
        .toList();
  }

  private List<ChartThreshold> recordedThresholds(Description about) {
    return about
        .registersAt(explained.get())
        .map(held -> thresholdsIn(about.chip(), held))
        .orElse(List.of());
  }

  private Optional<Recording> recording() {
    return opened.get().map(Opened::recording);
  }

  /** Only while it runs: a line must not suggest a limit that nothing enforces. */
  private Stream<ChartThreshold> supervisorLevels(Board board) {
    return chipLink.capabilities().get().host().supervisor().stream()
        .filter(supervisor -> supervisor.status().running())
        .flatMap(supervisor -> supervisor.levels(board).stream())
        .map(LiveSource::line);
  }

  private static ChartThreshold line(Supervisor.Level level) {
    return new ChartThreshold(level.name(), Panel.CELLS, level.volts(), level.recovery());
  }
}
