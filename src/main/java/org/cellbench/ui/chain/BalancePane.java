package org.cellbench.ui.chain;

import static java.util.Objects.requireNonNull;

import atlantafx.base.theme.Styles;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import javafx.geometry.Pos;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.ComboBox;
import javafx.scene.control.Label;
import javafx.scene.control.TextField;
import javafx.scene.layout.HBox;
import javafx.scene.layout.VBox;
import org.cellbench.chip.Balancer;
import org.cellbench.service.balancing.BalancePlan;
import org.cellbench.service.monitoring.Snapshot;
import org.cellbench.ui.controls.Views;
import org.cellbench.ui.state.ChipLink;
import org.cellbench.units.Numbers;
import org.cellbench.units.Parameter;

/** The form for balancing: a mode, the cells, and the numbers that the mode needs. */
final class BalancePane extends VBox {
  private static final double FIELD_WIDTH = 96;

  private final ChipLink chipLink;
  private final BalanceViewModel model;
  private final ComboBox<Balancer.Offer> mode = Views.grow(new ComboBox<>());
  private final Label description = Views.paragraph("", Styles.TEXT_MUTED, Styles.TEXT_SMALL);
  private final TextField amount = new TextField();
  private final Map<String, TextField> inputs = new LinkedHashMap<>();
  private final VBox numbers = new VBox(4);
  private final Button start = Views.button("Start", this::start, Styles.ACCENT);
  private final Button stop;
  private final Label state = Views.paragraph("");
  private final VBox findings = new VBox(4);

  BalancePane(ChipLink chipLink, BalanceViewModel model) {
    this.chipLink = chipLink;
    this.model = model;
    getStyleClass().add("side-content");
    mode.setId("balance-mode");
    mode.setAccessibleText("Mode");
    Views.captions(mode, offer -> title(offer.mode()));
    mode.valueProperty()
        .addListener(
            (property, before, offer) -> Optional.ofNullable(offer).ifPresent(this::build));
    start.setId("balance-start");
    stop = Views.button("Stop", model::stop);
    stop.setId("balance-stop");
    stop.setTooltip(Views.tip("Stops all balancing, also a timed run that was started earlier."));
    state.setId("balance-state");
    findings.setId("balance-findings");
    model
        .findings()
        .subscribe(now -> findings.getChildren().setAll(now.stream().map(Views::finding).toList()));
    getChildren()
        .addAll(
            mode,
            description,
            cells(),
            margin(),
            numbers,
            new HBox(8, Views.grow(start), Views.grow(stop)),
            findings,
            state);
    Views.whileShown(
        this,
        this::refresh,
        chipLink.live().snapshot(),
        chipLink.status(),
        chipLink.capabilities(),
        model.busy());
  }

  private static String title(Balancer.Mode mode) {
    return switch (mode) {
      case MANUAL -> "Manual: until stopped";
      case TIMED -> "Timed: by the chip's own timer";
      case AUTO -> "Auto: an amount from each cell";
      case DISCHARGE -> "Emergency discharge";
    };
  }

  private Node cells() {
    TextField cells = Views.grow(new TextField());
    cells.setId("balance-cells");
    cells.setAccessibleText("Cells");
    cells.setPromptText("Click cells, or type 2:1,3-5 4:all");
    cells.setTooltip(
        Views.tip(
            "DEVICES:CELLS, with a space between entries. In auto mode an entry can have its own"
                + " amount, as in 2:1=3%. In the picture, picked cells have a dashed outline, and"
                + " those being balanced a solid one."));
    cells.textProperty().bindBidirectional(model.cells());
    return new HBox(6, cells, Views.button("Clear", cells::clear));
  }

  private Node margin() {
    TextField margin = Views.width(new TextField("20 mV"), FIELD_WIDTH);
    margin.setId("balance-margin");
    margin.setAccessibleText("Margin");
    Button pick =
        Views.button("Pick those above the lowest by", () -> model.pickAbove(margin.getText()));
    pick.setId("balance-above");
    pick.setMinWidth(0);
    pick.setWrapText(true);
    pick.setMinHeight(USE_PREF_SIZE);
    margin.setOnAction(event -> pick.fire());
    Views.width(margin, 70);
    return new HBox(6, Views.grow(pick), margin);
  }

  private void build(Balancer.Offer offer) {
    model.choose(offer);
    description.setText(offer.description());
    numbers.getChildren().clear();
    offer.amount().ifPresent(parameter -> addNumber(parameter, amount, "each cell"));
    amount.setId("balance-amount");
    for (Balancer.Input input : BalancePlan.inputs(offer)) {
      Parameter parameter = input.parameter();
      addNumber(
          parameter,
          inputs.computeIfAbsent(parameter.key(), key -> new TextField()),
          input.fallback().isPresent() ? parameter.text(input.fallback().getAsDouble()) : "needed");
    }
  }

  private void addNumber(Parameter parameter, TextField field, String prompt) {
    field.setId("balance-" + parameter.key());
    field.setPromptText(prompt);
    field.setAccessibleText(parameter.title());
    field.setTooltip(Views.tip(parameter.description() + " Takes " + parameter.range() + "."));
    HBox line =
        new HBox(
            6, Views.grow(Views.paragraph(parameter.title())), Views.width(field, FIELD_WIDTH));
    line.setAlignment(Pos.CENTER_LEFT);
    numbers.getChildren().add(line);
  }

  private void refresh() {
    List<Balancer.Offer> offers = chipLink.capabilities().get().balancing();
    if (!offers.equals(mode.getItems())) {
      mode.getItems().setAll(offers);
      mode.getSelectionModel().selectFirst();
    }
    boolean usable = chipLink.status().get().connected() && !offers.isEmpty();
    start.setDisable(!usable || model.busy().get());
    stop.setDisable(!usable);
    state.setText(
        chipLink
            .live()
            .snapshot()
            .get()
            .filter(now -> usable)
            .map(BalancePane::state)
            .orElse("Connect a chain first."));
  }

  private static String state(Snapshot now) {
    int count = now.sample().devices().stream().mapToInt(device -> device.balancing().size()).sum();
    String cells =
        count == 0
            ? "No cell is being balanced."
            : "Balancing " + Numbers.count(count, "cell") + ".";
    return now.balancing().active()
        ? now.balancing().message()
        : (now.balancing().message() + " " + cells).strip();
  }

  private void start() {
    Map<String, String> typed = new HashMap<>();
    for (Balancer.Input input : BalancePlan.inputs(mode.getValue())) {
      String key = input.parameter().key();
      typed.put(key, requireNonNull(inputs.get(key)).getText());
    }
    model.start(amount.getText(), typed);
  }
}
