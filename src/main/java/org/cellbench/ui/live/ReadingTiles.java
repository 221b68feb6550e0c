package org.cellbench.ui.live;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import javafx.scene.Node;
import javafx.scene.control.Label;
import javafx.scene.control.Tooltip;
import javafx.scene.layout.FlowPane;
import javafx.scene.layout.HBox;
import javafx.scene.layout.VBox;
import org.cellbench.chip.DeviceSample;
import org.cellbench.chip.Devices;
import org.cellbench.chip.Reading;
import org.cellbench.chip.Sample;
import org.cellbench.ui.controls.Views;
import org.cellbench.units.Numbers;

/** The pack's figures, and under them its FETs, mode and faults. */
public final class ReadingTiles extends VBox {
  private static final int ROOMY_TILES = 7;

  private final HBox figures = new HBox(6);
  private final FlowPane states = new FlowPane(6, 4);
  private final Map<String, Label> values = new LinkedHashMap<>();
  private List<Pill> shownPills = List.of();

  private Optional<Node> atCurrent = Optional.empty();

  private record Pill(String text, String state) {}

  public ReadingTiles() {
    super(6);
    setMinHeight(USE_PREF_SIZE);
    states.setId("states");
    getChildren().addAll(figures, states);
  }

  /** Puts a control beside the name of the current's tile. Call it before the first readings. */
  void setAtCurrent(Node control) {
    atCurrent = Optional.of(control);
  }

  /** The pack's totals, with the temperatures and states of one device. */
  public void show(Optional<Sample> sample, int device) {
    Optional<DeviceSample> one =
        sample.filter(all -> device < all.devices().size()).map(all -> all.devices().get(device));
    Map<String, String> texts = new LinkedHashMap<>();
    Optional<DoubleSummaryStatistics> cells =
        sample.map(Sample::cellStatistics).filter(all -> all.getCount() > 0);
    String mark =
        sample.filter(all -> all.cells().stream().anyMatch(Reading::unsteady)).isPresent()
            ? "~"
            : "";
    texts.put("Pack", sample.map(all -> all.pack().text(2, "V")).orElse("-"));
    texts.put(
        "Sum of cells",
        cells
            .filter(good -> good.getCount() == sample.orElseThrow().cells().size())
            .map(good -> Numbers.fixed(good.getSum(), 2) + mark + " V")
            .orElse("-"));
    texts.put(
        "Spread",
        // A clipped cell is the highest, by no one knows how much.
        cells
            .filter(
                good ->
                    sample.orElseThrow().cells().stream()
                        .noneMatch(cell -> cell.quality() == Reading.Quality.OVER_RANGE))
            .map(good -> Math.round(1000 * (good.getMax() - good.getMin())) + mark + " mV")
            .orElse("-"));
    texts.put("Current", sample.map(all -> all.current().text(2, "A")).orElse("-"));
    one.ifPresent(
        readings ->
            readings
                .temperatures()
                .forEach((name, reading) -> texts.put(name, reading.text(1, "°C"))));
    texts.values().removeIf(String::isEmpty);
    if (!texts.keySet().equals(values.keySet())) {
      buildTiles(texts.keySet());
    }
    texts.forEach((name, text) -> requireNonNull(values.get(name)).setText(text));
    List<Pill> pills = new ArrayList<>(one.map(ReadingTiles::pills).orElse(List.of()));
    sample
        .filter(all -> one.isPresent() && all.devices().size() > 1)
        .ifPresent(all -> placeInChain(pills, all, device));
    sample
        .map(Sample::unsteady)
        .filter(names -> !names.isEmpty())
        .ifPresent(names -> pills.add(new Pill("Unsteady: " + String.join(", ", names), "bad")));
    showPills(pills);
  }

  private void buildTiles(Set<String> names) {
    values.clear();
    figures.getChildren().clear();
    Views.state(figures, "crowded", names.size() > ROOMY_TILES);
    for (String name : names) {
      Label value = Views.label("", "tile-value");
      value.setId("tile-" + name.toLowerCase(Locale.ROOT).replace(' ', '-'));
      values.put(name, value);
      VBox tile = Views.grow(new VBox(Views.label(name, "tile-name"), value));
      tile.getStyleClass().add("tile");
      // A long chain has over a thousand volts.
      tile.setPrefWidth(name.equals("Pack") || name.equals("Sum of cells") ? 108 : 86);
      if (name.equals("Sum of cells")) {
        Tooltip.install(
            tile,
            Views.tip(
                "Where a chip measures the pack and the cells apart, the two often differ by a few"
                    + " percent."));
      }
      if (name.equals("Current") && atCurrent.isPresent()) {
        tile.getChildren().set(0, new HBox(6, Views.label(name, "tile-name"), atCurrent.get()));
        tile.setMinWidth(124);
      }
      figures.getChildren().add(tile);
    }
  }

  private static List<Pill> pills(DeviceSample device) {
    List<Pill> pills = new ArrayList<>();
    device
        .fets()
        .forEach(
            (name, on) -> pills.add(new Pill(name + (on ? " on" : " off"), on ? "good" : "plain")));
    if (!device.mode().isEmpty()) {
      pills.add(new Pill(device.mode(), "plain"));
    }
    if (!device.balancing().isEmpty()) {
      pills.add(new Pill("Balancing " + Numbers.count(device.balancing().size(), "cell"), "plain"));
    }
    device.faults().forEach(fault -> pills.add(new Pill(fault, "bad")));
    if (device.faults().isEmpty()) {
      pills.add(new Pill("No faults", "good"));
    }
    return pills;
  }

  /** One healthy device must not pass for a healthy pack. */
  private static void placeInChain(List<Pill> pills, Sample chain, int shown) {
    pills.add(0, new Pill("Device " + (shown + 1) + " of " + chain.devices().size(), "plain"));
    List<Integer> others =
        IntStream.range(0, chain.devices().size())
            .filter(device -> device != shown && !chain.devices().get(device).faults().isEmpty())
            .mapToObj(device -> device + 1)
            .toList();
    if (!others.isEmpty()) {
      pills.add(new Pill("Faults on " + Devices.title(others).toLowerCase(Locale.ROOT), "bad"));
    }
  }

  private void showPills(List<Pill> pills) {
    if (pills.equals(shownPills)) {
      return;
    }
    shownPills = pills;
    states.getChildren().clear();
    for (Pill pill : pills) {
      Label label = Views.label(pill.text, "pill");
      Views.state(label, pill.state, true);
      label.setGraphic(pill.state.equals("bad") ? Views.verdictIcon(false) : null);
      states.getChildren().add(label);
    }
  }
}
