package org.cellbench.ui.files;

import static java.util.stream.Collectors.joining;

import java.nio.file.Path;
import java.util.Optional;
import java.util.stream.IntStream;
import javafx.scene.control.ButtonType;
import javafx.scene.control.ComboBox;
import javafx.scene.layout.VBox;
import org.cellbench.profile.Profile;
import org.cellbench.profile.format.Format;
import org.cellbench.register.Finding;
import org.cellbench.ui.controls.Dialogs;
import org.cellbench.ui.controls.Views;
import org.cellbench.ui.state.Background;
import org.cellbench.ui.state.StatusLine;

/** Writes a profile in another format, and says what that format leaves out. */
final class Export {
  private Export() {}

  /** Asks for one device, if the format cannot hold the differences between them. */
  static Optional<Profile> fitted(
      StatusLine statusLine,
      Background background,
      Dialogs dialogs,
      Profile profile,
      Format format) {
    if (format.holdsDevices() || profile.overrides().isEmpty()) {
      return Optional.of(profile);
    }
    ComboBox<Integer> device = new ComboBox<>();
    device.setId("export-device");
    IntStream.range(0, profile.chip().mostDevices()).forEach(device.getItems()::add);
    Views.captions(
        device,
        index ->
            "Device "
                + (index + 1)
                + (profile.ownSettings(index).isEmpty() ? " (the shared settings)" : ""));
    device.setValue(0);
    String why =
        "A .%s file holds one device's settings, and this chain's devices differ. A .json or .csv file holds them all."
            .formatted(format.extension());
    return dialogs
        .create(
            "Export which device?",
            Views.width(new VBox(10, Views.paragraph(why), device), 480),
            ButtonType.OK,
            ButtonType.CANCEL)
        .showAndWait()
        .filter(ButtonType.OK::equals)
        .map(ok -> profile.forDevice(device.getValue()));
  }

  static void write(
      StatusLine statusLine,
      Background background,
      Dialogs dialogs,
      Profile profile,
      Format format,
      Path file) {
    background.save(
        file,
        format.write(profile),
        () -> {
          if (Finding.anyError(profile.check())) {
            statusLine.complain(
                "Exported "
                    + file
                    + ", but the profile has errors. Mend them before it goes into a chip.");
          } else {
            statusLine.say(
                "Exported "
                    + file
                    + "."
                    + format.losses(profile).stream()
                        .map(loss -> " " + loss.problem())
                        .collect(joining()));
          }
        });
  }
}
