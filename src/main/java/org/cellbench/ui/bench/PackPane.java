package org.cellbench.ui.bench;

import static java.util.Objects.requireNonNull;

import atlantafx.base.theme.Styles;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import javafx.scene.control.Button;
import javafx.scene.control.CheckBox;
import javafx.scene.control.Label;
import javafx.scene.control.MenuButton;
import javafx.scene.layout.FlowPane;
import javafx.scene.layout.VBox;
import org.cellbench.service.connection.Bench;
import org.cellbench.ui.chart.TimeText;
import org.cellbench.ui.controls.Views;
import org.cellbench.ui.state.ChipLink;
import org.cellbench.ui.state.StatusLine;
import org.cellbench.units.Numbers;

/** The virtual pack's controls, in a column that docks beside the chart. */
public final class PackPane extends VBox {
  private final ChipLink chipLink;
  private final StatusLine statusLine;
  private final Runnable onScenario;
  private final Label truth = Views.paragraph("", Styles.TEXT_MUTED);
  private final FlowPane scenarios = new FlowPane(4, 4);
  private final VBox knobs = new VBox(3);
  private final VBox faults = new VBox(7);
  private final Map<String, KnobSlider> sliders = new LinkedHashMap<>();
  private final Map<String, CheckBox> faultBoxes = new LinkedHashMap<>();
  private final MenuButton chemistry = new MenuButton();
  private final ChainFaults chainFaults = new ChainFaults(this::change);
  private List<String> builtFor = List.of();
  private int pending;

  /** {@code onScenario} runs when one is started. */
  public PackPane(ChipLink chipLink, StatusLine statusLine, Runnable onScenario) {
    this.chipLink = chipLink;
    this.statusLine = statusLine;
    this.onScenario = onScenario;
    setId("pack");
    getStyleClass().addAll("side-content", "pack-pane");
    Button powerCycle = Views.button("Power cycle", this::powerCycle);
    powerCycle.setId("powerCycle");
    powerCycle.setTooltip(Views.tip("Restarts the chip, as if its supply had been taken away."));
    getChildren().addAll(scenarios, knobs, faults, powerCycle, truth);
    Views.whileShown(this, this::refresh, chipLink.live().bench(), chipLink.live().device());
  }

  private void refresh() {
    Optional<Bench.State> now = chipLink.live().bench().get();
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
    truth.setText(
        "Pack time %s, true current %s A"
            .formatted(TimeText.clock(state.seconds(), 0), Numbers.fixed(state.amps(), 2)));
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
      box.setWrapText(true);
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
    knobs.getChildren().clear();
    String group = "";
    for (Bench.Knob knob : state.knobs()) {
      if (!knob.group().equals(group)) {
        group = knob.group();
        boolean oneOfMany = group.equals(Bench.CELLS) && state.chain().isPresent();
        knobs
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
      knobs.getChildren().add(slider);
    }
    chemistry.getItems().clear();
    for (Bench.Choice one : state.chemistries()) {
      chemistry
          .getItems()
          .add(Views.menuItem(one.title(), () -> change(bench -> bench.chooseChemistry(one.id()))));
    }
    knobs.getChildren().add(chemistry);
  }

  private void start(Bench.Choice scenario) {
    change(bench -> bench.start(scenario.id()));
    statusLine.say(scenario.title() + ": " + scenario.description());
    onScenario.run();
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

  private void powerCycle() {
    change(Bench::powerCycle);
    statusLine.say("The chip's supply was taken away and given back. Its registers start afresh.");
  }
}
