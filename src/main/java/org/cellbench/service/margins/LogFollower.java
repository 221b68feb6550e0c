package org.cellbench.service.margins;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.cellbench.chip.Chip;
import org.cellbench.chip.DeviceSample;
import org.cellbench.chip.Reading;
import org.cellbench.chip.Readout;
import org.cellbench.chip.Safeguard;
import org.cellbench.chip.Sample;
import org.cellbench.profile.Profile;
import org.cellbench.register.Context;
import org.cellbench.service.log.History;
import org.cellbench.service.monitoring.Recording;

/** Takes the margins of a log while it is read. */
final class LogFollower implements Recording.Follower {
  private final Optional<Profile> profile;
  private final List<Safeguard> ofProfile;
  private final Tally tally = new Tally();
  private final Glimpse glimpse = new Glimpse();
  private final List<String> cellNames = new ArrayList<>();
  private final Set<String> differing = new LinkedHashSet<>();
  private final Set<String> unmeasured = new LinkedHashSet<>();
  private final Set<String> unused = new LinkedHashSet<>();
  private Optional<Context> recorded = Optional.empty();
  private boolean judging;

  LogFollower(Optional<Profile> profile) {
    this.profile = profile;
    ofProfile = profile.map(one -> one.chip().safeguards(one.context())).orElse(List.of());
    tally.use(ofProfile);
    judging = profile.isPresent();
  }

  @Override
  public void accept(Sample sample, History history, Chip chip, Optional<Readout> registers) {
    if (changed(registers)) {
      recorded = registers.map(held -> held.context(0));
      follow(recorded.map(chip::safeguards).orElse(List.of()));
    }
    if (!judging) {
      return;
    }
    glimpse.begin(sample.time(), history.flow(), history.paused());
    double amps = valueOf(sample.current(), "Current");
    glimpse.current(amps, amps);
    int cell = 0;
    int read = 0;
    for (DeviceSample device : sample.devices()) {
      for (Reading reading : device.cells()) {
        if (cell == cellNames.size()) {
          cellNames.add("Cell " + (cell + 1));
        }
        String name = cellNames.get(cell++);
        glimpse.cells.include(valueOf(reading, name), name);
        read += reading.good() ? 1 : 0;
      }
      boolean named = device.temperatures().containsKey("XT1");
      device.temperatures().forEach((name, reading) -> include(name, reading, named));
    }
    glimpse.spread = read < 2 ? Double.NaN : glimpse.cells.high - glimpse.cells.low;
    tally.add(glimpse);
  }

  Optional<Margins> result() {
    List<String> notes = new ArrayList<>();
    if (!differing.isEmpty()) {
      notes.add(
          "These are the profile's limits. The chip that was recorded had another %s, for some or all of the time."
              .formatted(String.join(", ", differing)));
    }
    notes.addAll(Glimpse.caveats(unmeasured, unused));
    return tally.result(true, notes);
  }

  private boolean changed(Optional<Readout> registers) {
    return (registers.isPresent() && recorded.isPresent())
        ? !registers.get().first().equals(recorded.get().image())
            || !registers.get().board().equals(recorded.get().board())
        : registers.isPresent() != recorded.isPresent();
  }

  private void follow(List<Safeguard> own) {
    if (profile.isEmpty()) {
      tally.use(own);
      judging |= !own.isEmpty();
    } else if (own.size() == ofProfile.size()) {
      for (int i = 0; i < own.size(); i++) {
        if (!own.get(i).equals(ofProfile.get(i))) {
          differing.add(own.get(i).setting().name());
        }
      }
    }
  }

  private void include(String sensor, Reading reading, boolean named) {
    if (sensor.equals(Glimpse.DIE)) {
      glimpse.die = valueOf(reading, sensor);
    } else if (!named || Glimpse.isThermistor(sensor)) {
      glimpse.sensors.include(valueOf(reading, sensor), sensor);
    } else {
      unused.add(sensor);
    }
  }

  private double valueOf(Reading reading, String name) {
    return Glimpse.valueOf(reading, name, unmeasured);
  }
}
