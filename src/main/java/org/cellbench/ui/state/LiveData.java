package org.cellbench.ui.state;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.IntegerProperty;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.ReadOnlyBooleanProperty;
import javafx.beans.property.ReadOnlyObjectProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.beans.property.SimpleIntegerProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.collections.FXCollections;
import javafx.collections.ObservableList;
import org.cellbench.chip.Control;
import org.cellbench.chip.DeviceSample;
import org.cellbench.chip.EepromContents;
import org.cellbench.register.Context;
import org.cellbench.service.connection.Bench;
import org.cellbench.service.log.History;
import org.cellbench.service.monitoring.FlagEvent;
import org.cellbench.service.monitoring.Recording;
import org.cellbench.service.monitoring.Snapshot;
import org.cellbench.service.monitoring.ThresholdChanges;

/** What has been sampled from the connected pack. It outlasts an unplug. */
public final class LiveData {
  private final ObjectProperty<Optional<Snapshot>> snapshot =
      new SimpleObjectProperty<>(Optional.empty());
  private final ObjectProperty<Optional<EepromContents>> eeprom =
      new SimpleObjectProperty<>(Optional.empty());
  private final ObjectProperty<Optional<Bench.State>> bench =
      new SimpleObjectProperty<>(Optional.empty());
  private final ObjectProperty<Optional<Control>> control =
      new SimpleObjectProperty<>(Optional.empty());
  private final ObjectProperty<Optional<Path>> recording =
      new SimpleObjectProperty<>(Optional.empty());
  private final ObjectProperty<Optional<Boolean>> autoGain =
      new SimpleObjectProperty<>(Optional.empty());
  private final BooleanProperty controlling = new SimpleBooleanProperty();
  private final IntegerProperty device = new SimpleIntegerProperty();
  private final ObservableList<FlagEvent> events = FXCollections.observableArrayList();
  private final ThresholdChanges thresholdChanges = new ThresholdChanges();
  private final History history = new History();

  public ReadOnlyObjectProperty<Optional<Snapshot>> snapshot() {
    return snapshot;
  }

  /** As last read. */
  public ObjectProperty<Optional<EepromContents>> eeprom() {
    return eeprom;
  }

  public ObjectProperty<Optional<Bench.State>> bench() {
    return bench;
  }

  /** What the chip offers to control; only for its descriptions, never to act. */
  public ObjectProperty<Optional<Control>> control() {
    return control;
  }

  /** The file being recorded to. */
  public ObjectProperty<Optional<Path>> recording() {
    return recording;
  }

  /**
   * Whether the gain follows the current; empty if the chip has none to choose, or is not
   * connected.
   */
  public ObjectProperty<Optional<Boolean>> autoGain() {
    return autoGain;
  }

  public ReadOnlyBooleanProperty controlling() {
    return controlling;
  }

  /** The device of a chain that the screens show, counted from 0. */
  public IntegerProperty device() {
    return device;
  }

  /** Newest first. */
  public ObservableList<FlagEvent> events() {
    return events;
  }

  public History history() {
    return history;
  }

  public ThresholdChanges thresholdChanges() {
    return thresholdChanges;
  }

  /** The registers of the device that is shown. */
  public Optional<Context> registers() {
    return snapshot
        .get()
        .filter(now -> device.get() < now.readout().devices().size())
        .map(now -> now.readout().context(device.get()));
  }

  /** Its readings. */
  public Optional<DeviceSample> readings() {
    return snapshot
        .get()
        .filter(now -> device.get() < now.sample().devices().size())
        .map(now -> now.sample().devices().get(device.get()));
  }

  public void add(Snapshot next, boolean inControl) {
    Recording.append(history, next.sample(), next.events());
    List<String> moved = thresholdChanges.add(next);
    if (!moved.isEmpty()) {
      history.note(
          next.sample().time(),
          (moved.size() > 2 ? "Thresholds" : String.join(", ", moved)) + " changed");
    }
    next.events().forEach(event -> events.add(0, event));
    events.remove(Math.min(events.size(), Recording.MOST_EVENTS), events.size());
    controlling.set(inControl);
    snapshot.set(Optional.of(next));
  }

  /** Old readings must not pass for present ones. The history stays. */
  void disconnected() {
    snapshot.set(Optional.empty());
    eeprom.set(Optional.empty());
    bench.set(Optional.empty());
    autoGain.set(Optional.empty());
    controlling.set(false);
  }

  void restart() {
    disconnected();
    history.clear();
    thresholdChanges.clear();
    events.clear();
    device.set(0);
  }
}
