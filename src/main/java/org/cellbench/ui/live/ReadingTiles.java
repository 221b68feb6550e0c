package org.cellbench.ui.live;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.ContentDisplay;
import javafx.scene.control.Label;
import javafx.scene.control.Tooltip;
import javafx.scene.layout.FlowPane;
import javafx.scene.layout.HBox;
import javafx.scene.layout.VBox;
import org.cellbench.chip.DeviceSample;
import org.cellbench.chip.Devices;
import org.cellbench.chip.Reading;
import org.cellbench.chip.Sample;
import org.cellbench.service.log.Channel;
import org.cellbench.service.log.Lane;
import org.cellbench.service.log.Moment;
import org.cellbench.ui.chart.TimeText;
import org.cellbench.ui.controls.Views;
import org.cellbench.units.Numbers;
import org.kordamp.ikonli.feather.Feather;
import org.kordamp.ikonli.javafx.FontIcon;

/** The pack's figures, and under them its FETs, mode and faults. */
final class ReadingTiles extends VBox {
  private static final Pill NO_FAULTS = new Pill("No faults", "good");
  private static final List<Channel.Kind> TILE_ORDER =
      List.of(
          Channel.Kind.PACK,
          Channel.Kind.CELL,
          Channel.Kind.SPREAD,
          Channel.Kind.CURRENT,
          Channel.Kind.TEMPERATURE);

  private final TileRows figures = new TileRows();
  private final FlowPane states = new FlowPane(4, 3);
  private final Map<String, Label> values = new LinkedHashMap<>();
  private final Button backToNow;
  private List<Pill> shownPills = List.of();

  private boolean faultsKnown = true;
  private Optional<Node> atCurrent = Optional.empty();

  private record Pill(String text, String state) {}

  ReadingTiles(Runnable leaveCursor) {
    super(5);
    backToNow = Views.button("", leaveCursor, "pill", "at-cursor");
    backToNow.setId("leave-cursor");
    backToNow.setGraphic(new FontIcon(Feather.X));
    backToNow.setContentDisplay(ContentDisplay.RIGHT);
    backToNow.setTooltip(
        Views.tip("These are the readings at the cursor. Click to go back to the latest."));
    setMinHeight(USE_PREF_SIZE);
    states.setId("states");
    getChildren().addAll(figures, states);
  }

  /** Puts a control beside the name of the current's tile. Call it before the first readings. */
  void setAtCurrent(Node control) {
    atCurrent = Optional.of(control);
  }

  void setFaultsKnown(boolean known) {
    faultsKnown = known;
  }

  /** The readings at a cursor, with the states of all devices together. */
  void show(Moment moment, String cursor) {
    Map<String, String> texts = new LinkedHashMap<>();
    List<Reading> cells = singleCells(moment);
    moment.readings().entrySet().stream()
        .sorted(Comparator.comparing(one -> TILE_ORDER.indexOf(one.getKey().kind())))
        .forEach(
            one -> {
              String name = one.getKey().name();
              Reading reading = one.getValue();
              switch (one.getKey().kind()) {
                case PACK -> texts.put(name, reading.text(2, "V"));
                case CELL -> {
                  if (cells.isEmpty()) {
                    texts.put(name, reading.text(3, "V"));
                  } else {
                    texts.put("Sum of cells", Reading.sum(cells).text(2, "V"));
                  }
                }
                case SPREAD -> texts.put(name, reading.text(0, "mV"));
                case CURRENT -> texts.put(name, reading.text(2, "A"));
                case TEMPERATURE -> texts.put(name, reading.text(1, "°C"));
              }
            });
    showFigures(texts);
    List<Pill> pills = new ArrayList<>();
    moment.fets().forEach((name, on) -> pills.add(fet(name, on)));
    moment.on(Lane.Kind.MODE).forEach(mode -> pills.add(new Pill(mode, "plain")));
    if (!moment.on(Lane.Kind.BALANCING).isEmpty()) {
      pills.add(new Pill("Balancing", "plain"));
    }
    addFaults(pills, moment.on(Lane.Kind.FAULT));
    backToNow.setText(
        (moment.merged() ? "Means at " : "At ") + cursor + ", " + TimeText.clock(moment.time(), 1));
    showPills(pills, true);
  }

  /** Empty for a long chain, of which a history holds only the lowest and the highest. */
  static List<Reading> singleCells(Moment moment) {
    return moment.readings().entrySet().stream()
        .filter(one -> one.getKey().kind() == Channel.Kind.CELL)
        .filter(one -> one.getKey().name().startsWith("Cell"))
        .map(Map.Entry::getValue)
        .filter(cell -> cell.quality() != Reading.Quality.ABSENT)
        .toList();
  }

  /** The pack's totals, with the temperatures and states of one device. */
  void show(Optional<Sample> sample, int device, boolean broken) {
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
    showFigures(texts);
    List<Pill> pills = new ArrayList<>(one.map(this::pills).orElse(List.of()));
    sample
        .filter(all -> one.isPresent() && all.devices().size() > 1)
        .ifPresent(all -> placeInChain(pills, all, device));
    if (broken) {
      pills.remove(NO_FAULTS);
      pills.add(
          new Pill(
              "Devices above " + sample.map(all -> all.devices().size()).orElse(0) + " unseen",
              "bad"));
    }
    sample
        .map(Sample::unsteady)
        .filter(names -> !names.isEmpty())
        .ifPresent(names -> pills.add(new Pill("Unsteady: " + String.join(", ", names), "bad")));
    showPills(pills, false);
  }

  private void showFigures(Map<String, String> texts) {
    texts.values().removeIf(String::isEmpty);
    if (!texts.keySet().equals(values.keySet())) {
      buildTiles(texts.keySet());
    }
    texts.forEach((name, text) -> requireNonNull(values.get(name)).setText(text));
  }

  private void buildTiles(Set<String> names) {
    values.clear();
    figures.getChildren().clear();
    for (String name : names) {
      Label value = Views.label("", "tile-value");
      value.setId("tile-" + name.toLowerCase(Locale.ROOT).replace(' ', '-'));
      values.put(name, value);
      VBox tile = Views.grow(new VBox(Views.label(name, "tile-name"), value));
      tile.getStyleClass().add("tile");
      if (name.equals("Sum of cells")) {
        Tooltip.install(
            tile,
            Views.tip(
                "Where a chip measures the pack and the cells apart, the two often differ by a few"
                    + " percent."));
      }
      if (name.equals("Current") && atCurrent.isPresent()) {
        tile.getChildren().set(0, new HBox(6, Views.label(name, "tile-name"), atCurrent.get()));
      }
      figures.getChildren().add(tile);
    }
  }

  private List<Pill> pills(DeviceSample device) {
    List<Pill> pills = new ArrayList<>();
    device.fets().forEach((name, on) -> pills.add(fet(name, on)));
    if (!device.mode().isEmpty()) {
      pills.add(new Pill(device.mode(), "plain"));
    }
    if (!device.balancing().isEmpty()) {
      pills.add(new Pill("Balancing " + Numbers.count(device.balancing().size(), "cell"), "plain"));
    }
    addFaults(pills, device.faults());
    return pills;
  }

  private static Pill fet(String name, boolean on) {
    return new Pill(name + (on ? " on" : " off"), on ? "good" : "plain");
  }

  private void addFaults(List<Pill> pills, List<String> faults) {
    faults.forEach(fault -> pills.add(new Pill(fault, "bad")));
    if (faults.isEmpty()) {
      pills.add(faultsKnown ? NO_FAULTS : new Pill("No faults recorded", "plain"));
    }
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
      pills.remove(NO_FAULTS);
      pills.add(new Pill("Faults on " + Devices.title(others).toLowerCase(Locale.ROOT), "bad"));
    }
  }

  private void showPills(List<Pill> pills, boolean atCursor) {
    Views.state(figures, "past", atCursor);
    if (pills.equals(shownPills) && atCursor == states.getChildren().contains(backToNow)) {
      return;
    }
    shownPills = pills;
    states.getChildren().setAll(atCursor ? List.of(backToNow) : List.of());
    for (Pill pill : pills) {
      Label label = Views.label(pill.text, "pill");
      Views.state(label, pill.state, true);
      label.setGraphic(pill.state.equals("bad") ? Views.verdictIcon(false) : null);
      states.getChildren().add(label);
    }
  }
}
