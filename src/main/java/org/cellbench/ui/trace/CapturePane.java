package org.cellbench.ui.trace;

import static java.util.stream.Collectors.joining;

import atlantafx.base.theme.Styles;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.value.ObservableValue;
import javafx.geometry.Pos;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.ComboBox;
import javafx.scene.control.Label;
import javafx.scene.control.ScrollPane;
import javafx.scene.control.TextField;
import javafx.scene.layout.FlowPane;
import javafx.scene.layout.HBox;
import javafx.scene.layout.VBox;
import org.cellbench.chip.Chip;
import org.cellbench.chip.Chips;
import org.cellbench.profile.ProfileWithRemarks;
import org.cellbench.register.Finding;
import org.cellbench.service.capture.Capture;
import org.cellbench.service.capture.Decoded;
import org.cellbench.service.capture.Recovered;
import org.cellbench.service.capture.Unclear;
import org.cellbench.service.connection.TraceEntry;
import org.cellbench.ui.chart.TimeText;
import org.cellbench.ui.controls.Dialogs;
import org.cellbench.ui.controls.Views;
import org.cellbench.ui.state.Background;
import org.cellbench.units.Board;
import org.cellbench.units.InputException;
import org.jspecify.annotations.Nullable;

/** Opens a capture, and shows the rules that it breaks and the settings that it holds. */
final class CapturePane extends VBox {
  private static final Pattern AT_SECONDS = Pattern.compile("\\bAt (-?\\d+\\.\\d+) s:");

  private final Background background;
  private final Dialogs dialogs;
  private final Consumer<ProfileWithRemarks> openSettings;
  private final Label title = Views.paragraph("", Styles.TEXT_BOLD);
  private final ComboBox<Chip> chips = new ComboBox<>();
  private final TextField rate = Views.width(new TextField(), 170);
  private final VBox lines = new VBox(4);
  private final ObjectProperty<Optional<List<TraceEntry>>> transfers =
      new SimpleObjectProperty<>(Optional.empty());
  private final Map<String, String> answers = new HashMap<>();
  private @Nullable Path file;

  /** Counts the readings, so that one which has been overtaken is dropped. */
  private int reading;

  private record Outcome(
      List<TraceEntry> kept, Optional<Decoded> decoded, Optional<Unclear> doubt) {}

  CapturePane(Background background, Dialogs dialogs, Consumer<ProfileWithRemarks> openSettings) {
    this.background = background;
    this.dialogs = dialogs;
    this.openSettings = openSettings;
    setId("capture");
    getStyleClass().add("findings-pane");
    chips.setId("captureChip");
    chips.setAccessibleText("The chip in the capture");
    chips.setMinWidth(USE_PREF_SIZE);
    Views.captions(chips, Chip::title);
    chips.valueProperty().subscribe(this::read);
    rate.setPromptText("Sample rate, as 4 MHz");
    rate.setOnAction(event -> answer(Capture.SAMPLE_RATE, rate.getText()));
    Button close = Views.button("Close capture", this::close);
    close.setId("closeCapture");
    HBox head = new HBox(8, Views.grow(title), rate, chips, close);
    head.setAlignment(Pos.CENTER_LEFT);
    ScrollPane scroll = new ScrollPane(lines);
    scroll.setFitToWidth(true);
    scroll.setPrefHeight(130);
    getChildren().addAll(head, scroll);
  }

  /** Empty while no capture is open. */
  ObservableValue<Optional<List<TraceEntry>>> transfers() {
    return transfers;
  }

  void open(Path chosen, Chip likely) {
    file = null;
    chips.getItems().setAll(Chips.all());
    chips.setValue(likely);
    answers.clear();
    rate.clear();
    Views.show(rate, false);
    file = chosen;
    read();
  }

  private void close() {
    file = null;
    reading++;
    transfers.set(Optional.empty());
  }

  private void answer(String key, String value) {
    if (key.equals(Unclear.CHIP)) {
      chips.setValue(Chips.find(value).orElseThrow());
      return;
    }
    answers.compute(key, (unused, old) -> value.isBlank() ? null : value);
    read();
  }

  private void read() {
    Path source = file;
    if (source == null) {
      return;
    }
    int number = ++reading;
    Chip chip = chips.getValue();
    Map<String, String> given = Map.copyOf(answers);
    title.setText("Capture " + source.getFileName());
    lines.getChildren().setAll(Views.label("Reading...", Styles.TEXT_MUTED));
    transfers.set(Optional.of(List.of()));
    background.inBackground(
        () -> decode(source, chip, given),
        outcome -> {
          if (number == reading) {
            outcome.doubt().ifPresent(this::ask);
            outcome.decoded().ifPresent(decoded -> show(decoded, outcome.kept()));
          }
        },
        problem -> {
          if (number == reading) {
            lines.getChildren().setAll(Views.finding(Finding.error(problem, "")));
          }
        });
  }

  private static Outcome decode(Path source, Chip chip, Map<String, String> answers)
      throws InputException {
    KeptTransfers kept = new KeptTransfers();
    try {
      Decoded decoded = Capture.decode(source, chip, answers, kept);
      return new Outcome(kept.entries, Optional.of(decoded), Optional.empty());
    } catch (Unclear doubt) {
      return new Outcome(List.of(), Optional.empty(), Optional.of(doubt));
    }
  }

  private void ask(Unclear doubt) {
    FlowPane choices = new FlowPane(8, 8);
    for (String choice : doubt.choices()) {
      String caption =
          switch (doubt.key()) {
            case Unclear.CHIP -> Chips.find(choice).orElseThrow().title();
            case Unclear.ADDRESS_BITS -> choice + " bits";
            default -> choice;
          };
      choices.getChildren().add(Views.button(caption, () -> answer(doubt.key(), choice)));
    }
    lines
        .getChildren()
        .setAll(Views.finding(Finding.warning(String.valueOf(doubt.getMessage()), "")), choices);
  }

  private void show(Decoded decoded, List<TraceEntry> kept) {
    List<Node> shown = lines.getChildren();
    shown.clear();
    shown.add(
        Views.line(Views.verdictIcon(!Finding.anyError(decoded.findings())), decoded.summary()));
    decoded.settings().forEach(settings -> shown.add(lineFor(settings)));
    decoded
        .findings()
        .forEach(
            finding -> shown.add(Views.line(Views.icon(finding.level()), timed(finding.text()))));
    if (kept.size() < decoded.transfers()) {
      shown.add(
          Views.finding(
              Finding.note(
                  "All of it was checked, but the list holds only %s transfers."
                      .formatted(kept.size()),
                  "Later polling was left out first, and trouble last.")));
    }
    Views.show(
        rate, !rate.getText().isBlank() || (!kept.isEmpty() && Double.isNaN(kept.get(0).time())));
    transfers.set(Optional.of(kept));
  }

  /** With its time as the table under it gives it. */
  private static String timed(String finding) {
    return AT_SECONDS
        .matcher(finding)
        .replaceFirst(at -> "At " + TimeText.clock(Double.parseDouble(at.group(1)), 4) + ":");
  }

  private HBox lineFor(Recovered settings) {
    HBox line = Views.line(Views.icon(Finding.Level.NOTE), settings.summary());
    line.setAlignment(Pos.CENTER_LEFT);
    Board board = settings.chip().assumedBoard();
    Button button =
        settings.whole()
            ? Views.button("Open as a profile", () -> open(settings, board), Styles.SMALL)
            : Views.button(
                "Show the rest",
                () ->
                    dialogs.tell(
                        "Settings of " + settings.title(),
                        settings.known().stream()
                            .map(field -> field.name() + " " + settings.text(field, board))
                            .collect(joining(", "))),
                Styles.SMALL);
    button.setId("settings-" + settings.place());
    line.getChildren().add(button);
    return line;
  }

  private void open(Recovered settings, Board board) {
    try {
      openSettings.accept(settings.profile(board));
    } catch (InputException e) {
      dialogs.tell("The settings cannot be opened", String.valueOf(e.getMessage()));
    }
  }
}
