package org.cellbench.ui.chain;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import javafx.geometry.Point2D;
import javafx.geometry.Pos;
import javafx.scene.Cursor;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.control.Tooltip;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Region;
import javafx.scene.shape.Circle;
import org.cellbench.chip.ChainSurvey;
import org.cellbench.chip.Chip;
import org.cellbench.chip.DeviceSample;
import org.cellbench.chip.Reading;
import org.cellbench.service.chain.ChainState;
import org.cellbench.service.monitoring.Snapshot;
import org.cellbench.ui.controls.Views;
import org.cellbench.units.Numbers;

/** A device that answers: its cells, its hottest sensor, its link errors and its faults. */
final class DeviceRow extends ChainRow {
  private static final double HOTTEST_WIDTH = 50;
  private static final double ERRORS_WIDTH = 66;

  private static final double FAULTS_WIDTH = 56;
  private static final double LETTER_WIDTH = 8;

  private static final double ROW_WITH_ERRORS = 840;
  private static final double ROW_WITH_HOTTEST = 640;

  private final int device;
  private final CellStrip strip = cells(new CellStrip());
  private final Label hottest = hottest(Views.label(""), this);
  private final Label errors = errors(Views.label(""), this);
  private final Label faults = faults(Views.label(""));
  private Supplier<String> details = () -> "";

  DeviceRow(int device, boolean top, ChainPicture.Clicks clicks) {
    this.device = device;
    setId("device-" + (device + 1));
    getStyleClass().add("device");
    setCursor(Cursor.HAND);
    link(top ? 0.5 : 0, 1, "whole");
    stop(new Circle(4.5), "whole");
    Button name =
        Views.width(
            Views.button("Device " + (device + 1), () -> clicks.on(device, OptionalInt.empty())),
            NAME_WIDTH);
    name.setMinHeight(0);
    setOnMouseClicked(
        event -> {
          Point2D point = strip.parentToLocal(event.getX(), event.getY());
          clicks.on(
              device, strip.contains(point) ? strip.cellAt(point.getX()) : OptionalInt.empty());
        });
    Tooltip tip = Views.tip("");
    tip.setOnShowing(event -> tip.setText(details.get()));
    Tooltip.install(this, tip);
    getChildren().addAll(name, strip, hottest, errors, faults);
  }

  /** The titles of the columns. */
  static ChainRow heading(int columns) {
    HBox numbers = cells(new HBox());
    numbers.setAlignment(Pos.CENTER);
    for (int cell = 1; cell <= columns; cell++) {
      Label number = Views.grow(Views.label(String.valueOf(cell), "caption"));
      number.setPrefWidth(1);
      number.setAlignment(Pos.CENTER);
      numbers.getChildren().add(number);
    }
    ChainRow row = new ChainRow();
    row.getChildren()
        .addAll(
            Views.width(Views.label("Cells, in V", "caption"), NAME_WIDTH),
            numbers,
            hottest(Views.label("Hottest", "caption"), row),
            errors(Views.label("Link errors", "caption"), row),
            faults(Views.label("Faults", "caption")));
    return row;
  }

  private static <T extends Region> T cells(T region) {
    region.setMinWidth(0);
    region.setPrefWidth(450);
    return Views.grow(region);
  }

  private static Label errors(Label label, Region row) {
    return Views.width(ifRoom(label, row, ROW_WITH_ERRORS), ERRORS_WIDTH);
  }

  private static Label hottest(Label label, Region row) {
    return Views.width(ifRoom(label, row, ROW_WITH_HOTTEST), HOTTEST_WIDTH);
  }

  /** Beside the balancing form, the cells need its room. */
  private static Label ifRoom(Label label, Region row, double leastWidth) {
    label.visibleProperty().bind(row.widthProperty().greaterThan(leastWidth));
    label.managedProperty().bind(label.visibleProperty());
    return label;
  }

  private static Label faults(Label label) {
    label.setMinWidth(FAULTS_WIDTH);
    label.setPrefWidth(FAULTS_WIDTH);
    return Views.grow(label);
  }

  void show(Snapshot now, int columns, HeatScale scale, IntPredicate picked) {
    DeviceSample readings = now.sample().devices().get(device);
    ChainSurvey.Device link = ChainState.survey(now).devices().get(device);
    strip.show(readings, columns, scale, picked);
    OptionalDouble celsius =
        readings.temperatures().values().stream()
            .filter(Reading::good)
            .mapToDouble(Reading::value)
            .max();
    hottest.setText(celsius.isPresent() ? Math.round(celsius.getAsDouble()) + " °C" : "-");
    errors.setText(String.valueOf(link.linkErrors()));
    Views.state(errors, "bad", link.linkErrors() > 0);
    boolean faulty = !readings.faults().isEmpty();
    String names = String.join(" ", readings.faults());
    // The tooltip names those that there is no room for.
    boolean crowded = faults.getWidth() > 0 && names.length() * LETTER_WIDTH > faults.getWidth();
    faults.setText(
        !faulty ? "none" : crowded ? Numbers.count(readings.faults().size(), "fault") : names);
    Views.state(faults, "bad", faulty);
    Views.state(this, "faulty", faulty);
    details = () -> details(now.chip(), readings, link);
  }

  private String details(Chip chip, DeviceSample readings, ChainSurvey.Device link) {
    List<String> lines = new ArrayList<>();
    lines.add("Device " + (device + 1) + (link.identity().isEmpty() ? "" : ", " + link.identity()));
    readings
        .temperatures()
        .forEach((name, reading) -> lines.add(name + " " + reading.text(1, "°C")));
    chip.map().fields().stream()
        .filter(flag -> readings.faults().contains(flag.name()))
        .forEach(flag -> lines.add(flag.name() + ": " + flag.title()));
    lines.add(
        Numbers.count(link.linkErrors(), "link error")
            + ": replies that were corrupt, missing or stale, and so were not used."
            + (device == 0 ? " Those that cannot be traced to a device count here." : ""));
    return String.join("\n", lines);
  }
}
