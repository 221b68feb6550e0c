package org.cellbench.ui.bench;

import static java.util.Objects.requireNonNull;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import javafx.fxml.FXML;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.CheckBox;
import javafx.scene.control.Label;
import javafx.scene.control.MenuButton;
import javafx.scene.layout.BorderPane;
import javafx.scene.layout.FlowPane;
import javafx.scene.layout.VBox;
import org.cellbench.service.connection.Bench;
import org.cellbench.service.connection.Target;
import org.cellbench.service.monitoring.Snapshot;
import org.cellbench.ui.controls.Views;
import org.cellbench.ui.live.ReadingTiles;
import org.cellbench.ui.state.ChipLink;
import org.cellbench.ui.state.LiveData;
import org.cellbench.ui.state.Navigation;
import org.cellbench.ui.state.ScreenId;
import org.cellbench.ui.state.StatusLine;

/** The virtual pack's controls. */
public final class BenchController {
  @FXML private BorderPane root;
  @FXML private Node notVirtual;
  @FXML private Node controls;
  @FXML private VBox readings;
  @FXML private Label truth;
  @FXML private FlowPane scenarios;
  @FXML private VBox left;
  @FXML private VBox middle;
  @FXML private VBox faults;

  private final ChipLink chipLink;
  private final StatusLine statusLine;
  private final Navigation navigation;
  private final ReadingTiles tiles = new ReadingTiles();
  private final Map<String, KnobSlider> sliders = new LinkedHashMap<>();
  private final Map<String, CheckBox> faultBoxes = new LinkedHashMap<>();
  private final MenuButton chemistry = new MenuButton();
  private final ChainFaults chainFaults = new ChainFaults(this::change);
  private List<String> builtFor = List.of();
  private int pending;

  public BenchController(ChipLink chipLink, StatusLine statusLine, Navigation navigation) {
    this.chipLink = chipLink;
    this.statusLine = statusLine;
    this.navigation = navigation;
  }

  @FXML
  void initialize() {
    readings.getChildren().add(tiles);
    LiveData live = chipLink.live();
    Views.whileShown(root, this::refresh, live.bench(), live.device());
    Views.whileShown(
        root,
        () ->
            tiles.show(
                live.snapshot()
                    .get()
                    .map(Snapshot::sample)
                    .filter(unused -> chipLink.status().get().connected()),
                live.device().get()),
        live.snapshot(),
        chipLink.status());
  }

  private void refresh() {
    Optional<Bench.State> now = chipLink.live().bench().get();
    Views.show(notVirtual, now.isEmpty());
    Views.show(controls, now.isPresent());
    // Until a change has landed, the state on hand would move its control back.
    if (now.isEmpty() || pending > 0) {
      return;
    }
    Bench.State state = now.get().ofDevice(chipLink.live().device().get());
    List<String> ids =
        Stream.concat(
                state.knobs().stream().map(Bench.Knob::id),
                Stream.concat(state.faults().stream(), state.scenarios().stream())
                    .map(Bench.Choice::id))
            .toList();
    if (!ids.equals(builtFor)) {
      builtFor = ids;
      build(state);
    }
    state.knobs().forEach(knob -> requireNonNull(sliders.get(knob.id())).show(knob));
    state
        .faults()
        .forEach(fault -> requireNonNull(faultBoxes.get(fault.id())).setSelected(fault.on()));
    Views.show(chainFaults, state.chain().isPresent());
    state.chain().ifPresent(chainFaults::show);
    state.chemistries().stream()
        .filter(Bench.Choice::on)
        .forEach(one -> chemistry.setText("Chemistry: " + one.title()));
    long seconds = (long) state.seconds();
    truth.setText(
        String.format(
            Locale.ROOT,
            "Pack time %d:%02d:%02d, true current %.2f A",
            seconds / 3600,
            seconds / 60 % 60,
            seconds % 60,
            state.amps()));
  }

  private void build(Bench.State state) {
    scenarios.getChildren().clear();
    for (Bench.Choice scenario : state.scenarios()) {
      Button button = Views.button(scenario.title(), () -> start(scenario));
      button.setId("scenario-" + scenario.id());
      button.setTooltip(Views.tip(scenario.description()));
      scenarios.getChildren().add(button);
    }
    buildKnobs(state);
    faults.getChildren().setAll(Views.label("Faults to inject", "section"), chainFaults);
    faultBoxes.clear();
    for (Bench.Choice fault : state.faults()) {
      CheckBox box = new CheckBox(fault.title());
      box.setId("fault-" + fault.id());
      box.setMnemonicParsing(false);
      box.setTooltip(Views.tip(fault.description()));
      box.setOnAction(
          event -> {
            boolean on = box.isSelected();
            change(bench -> bench.inject(fault.id(), on));
          });
      faultBoxes.put(fault.id(), box);
      faults.getChildren().add(box);
    }
  }

  private void buildKnobs(Bench.State state) {
    sliders.clear();
    left.getChildren().clear();
    middle.getChildren().clear();
    String group = "";
    for (Bench.Knob knob : state.knobs()) {
      VBox column = knob.group().equals(Bench.CELLS) ? middle : left;
      if (!knob.group().equals(group)) {
        group = knob.group();
        boolean oneOfMany = column.equals(middle) && state.chain().isPresent();
        column
            .getChildren()
            .add(
                Views.label(
                    group + (oneOfMany ? ", device " + (chipLink.live().device().get() + 1) : ""),
                    "section"));
      }
      KnobSlider slider =
          new KnobSlider(
              knob, value -> change(bench -> bench.turn(knob.id(), value)), statusLine::complain);
      sliders.put(knob.id(), slider);
      column.getChildren().add(slider);
    }
    chemistry.getItems().clear();
    for (Bench.Choice one : state.chemistries()) {
      chemistry
          .getItems()
          .add(Views.menuItem(one.title(), () -> change(bench -> bench.chooseChemistry(one.id()))));
    }
    middle.getChildren().add(chemistry);
  }

  private void start(Bench.Choice scenario) {
    change(bench -> bench.start(scenario.id()));
    statusLine.say(scenario.title() + ": " + scenario.description());
    navigation.screen().set(ScreenId.LIVE);
  }

  private void change(Consumer<Bench> action) {
    pending++;
    chipLink.onChip(
        connection -> {
          connection.bench().ifPresent(action);
          return true;
        },
        done -> pending--,
        problem -> {
          pending--;
          statusLine.complain(problem);
        });
  }

  @FXML
  void powerCycle() {
    change(Bench::powerCycle);
    statusLine.say("The chip's supply was taken away and given back. Its registers start afresh.");
  }

  @FXML
  void connectVirtual() {
    chipLink.connect(Target.virtual(chipLink.chip().get()));
  }
}
