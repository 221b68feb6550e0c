package org.cellbench.ui.settings;

import java.util.OptionalInt;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cellbench.ui.controls.LateListBox;
import org.cellbench.ui.controls.Tips;
import org.cellbench.ui.controls.Views;

/** Chooses the {@link DeviceScope}. It is hidden where there is only one device. */
final class DeviceScopeBox extends LateListBox<OptionalInt> {
  private final DeviceScope scope;
  private boolean filling;

  DeviceScopeBox(DeviceScope scope) {
    this.scope = scope;
    setId("scope");
    setAccessibleText("Devices");
    setMinWidth(USE_PREF_SIZE);
    Tips.setText(
        this,
        "Edit and write what all devices share, or one device alone. A value set for one"
            + " device stays its own, and is saved with the profile.");
    Views.captions(
        this, one -> one.isEmpty() ? "All devices" : "Only device " + (one.getAsInt() + 1));
    valueProperty()
        .addListener(
            (property, before, chosen) -> {
              if (!filling && chosen != null) {
                scope.device().set(chosen);
              }
            });
    Views.whileShown(this, this::refresh, scope.devices(), scope.device());
  }

  private void refresh() {
    int count = scope.devices().get();
    filling = true;
    if (getItems().size() != count + 1) {
      getItems()
          .setAll(
              Stream.concat(
                      Stream.of(OptionalInt.empty()),
                      IntStream.range(0, count).mapToObj(OptionalInt::of))
                  .toList());
    }
    setValue(scope.device().get());
    filling = false;
    Views.show(this, count > 1 || scope.device().get().isPresent());
  }
}
