package org.cellbench.ui.settings;

import java.util.List;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import javafx.beans.binding.Bindings;
import javafx.beans.binding.IntegerBinding;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleObjectProperty;
import org.cellbench.profile.Profile;
import org.cellbench.profile.ProfileEdits;
import org.cellbench.profile.ProfileWithRemarks;
import org.cellbench.register.Context;
import org.cellbench.register.Field;
import org.cellbench.ui.state.Document;
import org.cellbench.ui.state.LiveData;
import org.cellbench.units.InputException;

/** Whose settings are edited and written: those that all devices share, or one device's own. */
final class DeviceScope {
  private final Document document;
  private final LiveData live;
  private final ObjectProperty<OptionalInt> device =
      new SimpleObjectProperty<>(OptionalInt.empty());
  private final IntegerBinding devices;

  DeviceScope(Document document, LiveData live) {
    this.document = document;
    this.live = live;
    devices =
        Bindings.createIntegerBinding(
            this::countDevices, live.snapshot(), document.profile(), device);
    document
        .profile()
        .addListener(
            (property, before, now) -> {
              if (!before.chip().equals(now.chip())) {
                device.set(OptionalInt.empty());
              }
            });
    // Not when a break moves the shown device down: an edit would land on the wrong one.
    live.device()
        .addListener(
            (property, before, now) -> {
              if (device.get().isPresent() && device.get().getAsInt() < answering()) {
                device.set(OptionalInt.of(now.intValue()));
              }
            });
    device.addListener(
        (property, before, now) -> {
          if (now.isPresent() && now.getAsInt() < answering()) {
            live.device().set(now.getAsInt());
          }
        });
  }

  /** Counted from 0; empty for all. */
  ObjectProperty<OptionalInt> device() {
    return device;
  }

  /** How many there are to choose from; 1 where there is nothing to choose. */
  IntegerBinding devices() {
    return devices;
  }

  private int countDevices() {
    return IntStream.concat(
            IntStream.of(
                answering() == 0 ? profile().chip().mostDevices() : answering(),
                device.get().orElse(0) + 1),
            profile().overrides().numbers().stream().mapToInt(number -> number))
        .max()
        .orElseThrow();
  }

  private int answering() {
    return live.snapshot()
        .get()
        .filter(now -> now.chip().equals(profile().chip()))
        .map(now -> now.readout().devices().size())
        .orElse(0);
  }

  boolean includes(int place) {
    return device.get().orElse(place) == place;
  }

  Context context() {
    return context(profile());
  }

  Context context(Profile of) {
    return device.get().isPresent() ? of.context(device.get().getAsInt()) : of.context();
  }

  /** What typing this would give. */
  ProfileWithRemarks set(Field field, String text) throws InputException {
    return device.get().isPresent()
        ? ProfileEdits.set(profile(), device.get().getAsInt(), field, text)
        : ProfileEdits.set(profile(), field, text);
  }

  /** The numbers, from 1, of the devices in scope that have a value of their own. */
  List<Integer> overriding(Field field) {
    return profile().overrides().devices().stream()
        .filter(place -> includes(place) && profile().overrides().has(place, field))
        .map(place -> place + 1)
        .toList();
  }

  /** The profile in which those devices follow the shared value again. */
  ProfileWithRemarks share(Field field) throws InputException {
    ProfileWithRemarks shared = new ProfileWithRemarks(profile(), List.of());
    for (int number : overriding(field)) {
      shared = ProfileEdits.share(shared.profile(), number - 1, field);
    }
    return shared;
  }

  private Profile profile() {
    return document.profile().get();
  }
}
