package org.cellbench.ui.trace;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import javafx.animation.Animation;
import javafx.animation.KeyFrame;
import javafx.animation.Timeline;
import javafx.fxml.FXML;
import javafx.scene.control.Button;
import javafx.scene.control.CheckBox;
import javafx.scene.control.Label;
import javafx.scene.control.TableColumn;
import javafx.scene.control.TableRow;
import javafx.scene.control.TableView;
import javafx.scene.control.TextField;
import javafx.scene.control.ToggleButton;
import javafx.scene.input.KeyEvent;
import javafx.scene.layout.BorderPane;
import javafx.scene.layout.HBox;
import javafx.util.Duration;
import org.cellbench.chip.Chip;
import org.cellbench.register.Context;
import org.cellbench.service.connection.PinRequest;
import org.cellbench.service.connection.RawTransfers;
import org.cellbench.service.connection.TraceBuffer;
import org.cellbench.service.connection.TraceEntry;
import org.cellbench.ui.controls.Dialogs;
import org.cellbench.ui.controls.Views;
import org.cellbench.ui.state.Background;
import org.cellbench.ui.state.ChipLink;
import org.cellbench.units.Board;
import org.cellbench.units.InputException;
import org.cellbench.units.Numbers;

/** The bus traffic in register and field names, and a console for raw transfers. */
public final class TraceController {
  @FXML private BorderPane root;
  @FXML private HBox filters;
  @FXML private CheckBox hideRepeats;
  @FXML private ToggleButton pause;
  @FXML private Label count;
  @FXML private TableView<TraceEntry> table;
  @FXML private TextField command;
  @FXML private Button send;
  @FXML private Label reply;

  private final ChipLink chipLink;
  private final Background background;
  private final Dialogs dialogs;
  private final TextField search = Views.searchField("Filter the transfers");
  private final Deque<TraceEntry> entries = new ArrayDeque<>();
  private final Timeline ticker =
      new Timeline(new KeyFrame(Duration.millis(300), event -> collect()));

  public TraceController(ChipLink chipLink, Background background, Dialogs dialogs) {
    this.chipLink = chipLink;
    this.background = background;
    this.dialogs = dialogs;
  }

  @FXML
  void initialize() {
    filters.getChildren().add(0, search);
    TableColumn<TraceEntry, String> meaning =
        Views.column(
            "Meaning",
            0,
            entry ->
                entry.error().isEmpty()
                    ? entry.meaning()
                    : "FAILED " + entry.meaning() + ": " + entry.error());
    Views.columns(
        table,
        List.of(
            Views.column("Time (s)", 96, entry -> Numbers.fixed(entry.time(), 4), "mono"),
            Views.column(
                "Bus",
                84,
                entry ->
                    entry.bus()
                        + (entry.address().isPresent()
                            ? " " + Numbers.hex(entry.address().getAsInt())
                            : ""),
                "mono"),
            Views.column("Sent", 130, TraceEntry::tx, "mono"),
            Views.column("Received", 220, TraceEntry::rx, "mono"),
            meaning));
    table.setRowFactory(
        unused -> {
          TableRow<TraceEntry> row = new TableRow<>();
          row.itemProperty()
              .subscribe(
                  entry -> Views.state(row, "failed", entry != null && !entry.error().isEmpty()));
          return row;
        });
    // A long transfer does not fit its row, so choosing it holds the list and spells it out.
    table.setOnMouseClicked(event -> pause.setSelected(true));
    table.addEventFilter(
        KeyEvent.KEY_PRESSED,
        event -> {
          if (event.getCode().isNavigationKey()) {
            pause.setSelected(true);
          }
        });
    table
        .getSelectionModel()
        .selectedItemProperty()
        .subscribe(
            entry -> {
              if (entry != null) {
                answer(
                    "Sent "
                        + entry.tx()
                        + (entry.rx().isEmpty() ? "" : ", received " + entry.rx())
                        + ": "
                        + entry.meaning()
                        + ". "
                        + entry.error(),
                    entry.error().isEmpty());
              }
            });
    ticker.setCycleCount(Animation.INDEFINITE);
    root.sceneProperty()
        .subscribe(
            scene -> {
              if (scene == null) {
                ticker.stop();
              } else {
                collect();
                ticker.play();
              }
            });
    Views.whileShown(root, this::refill, search.textProperty(), hideRepeats.selectedProperty());
    Views.whileShown(
        root,
        () -> send.setDisable(!chipLink.status().get().open() || chipLink.writing().get()),
        chipLink.status(),
        chipLink.writing());
    chipLink.chip().subscribe(chip -> suit(chip));
    pause.selectedProperty().subscribe(paused -> pause.setText(paused ? "Resume" : "Pause"));
  }

  /** A list that stayed paused would go on showing the last chip. */
  private void suit(Chip chip) {
    boolean chained = chip.mostDevices() > 1;
    command.setPromptText(
        chained
            ? "send BYTES    or    pin N=high"
            : "read REGISTER COUNT    or    write REGISTER BYTES    or    pin N=high");
    command.clear();
    pause.setSelected(false);
    reply.setGraphic(null);
    reply.setText(
        (chained
                ? "One whole frame in hex, with its check bits."
                : "One raw transfer, with registers and bytes in hex, such as \"read 01 2\".")
            + " Writes are checked first. Click a row above to see all its bytes.");
  }

  private void collect() {
    if (pause.isSelected()) {
      return;
    }
    List<TraceEntry> fresh = chipLink.trace().drain();
    if (!fresh.isEmpty()) {
      entries.addAll(fresh);
      while (entries.size() > TraceBuffer.CAPACITY) {
        entries.removeFirst();
      }
      refill();
    }
  }

  private void refill() {
    Map<String, String> lastMeaning = new HashMap<>();
    List<TraceEntry> shown = new ArrayList<>();
    for (TraceEntry entry : entries) {
      // Three bytes say what is asked; a counter may follow that differs every time.
      String request = entry.tx().substring(0, Math.min(entry.tx().length(), "00 00 00".length()));
      boolean repeat =
          entry.meaning().equals(lastMeaning.put(request, entry.meaning()))
              && !entry.rx().isEmpty()
              && !entry.meaning().toLowerCase(Locale.ROOT).startsWith("write");
      if (!(repeat && hideRepeats.isSelected())
          && (search.getText().isBlank()
              || Views.matches(
                  search.getText(), entry.meaning(), entry.tx(), entry.rx(), entry.error()))) {
        shown.add(entry);
      }
    }
    count.setText(String.format(Locale.ROOT, "%,d of the last %,d", shown.size(), entries.size()));
    if (!shown.equals(table.getItems())) {
      table.getItems().setAll(shown);
      table.scrollTo(Math.max(0, shown.size() - 1));
    }
  }

  @FXML
  void clear() {
    chipLink.trace().drain();
    entries.clear();
    refill();
  }

  @FXML
  void export() {
    byte[] lines =
        table.getItems().stream()
            .map(entry -> entry.toJson() + "\n")
            .collect(joining())
            .getBytes(UTF_8);
    dialogs
        .pickToSave("Export the transfers shown", "trace.jsonl", Map.of("jsonl", "JSON lines"))
        .ifPresent(file -> background.save(file, lines, () -> {}));
  }

  @FXML
  void send() {
    if (!send.isDisabled()) {
      try {
        String line = command.getText().strip();
        if (line.regionMatches(true, 0, "pin ", 0, 4)) {
          chipLink.onChip(
              PinRequest.parse(line.substring(4))::on,
              done -> answer(done.text(), true),
              problem -> answer(problem, false));
        } else {
          send(RawTransfers.parse(line), false);
        }
      } catch (InputException e) {
        answer(String.valueOf(e.getMessage()), false);
      }
    }
  }

  private void send(RawTransfers.Request request, boolean force) {
    Board board =
        chipLink
            .live()
            .registers()
            .map(Context::board)
            .orElse(chipLink.chip().get().assumedBoard());
    chipLink.onChip(
        connection -> {
          // So that an override typed here is given back like any other.
          if (request.readLength() == 0) {
            connection.takeover().take();
          }
          return RawTransfers.send(connection, request, board, force);
        },
        sent -> {
          String remarks =
              sent.findings().stream().map(finding -> " " + finding.text()).collect(joining());
          answer(
              sent.read()
                      .map(
                          bytes ->
                              bytes.size() == 0
                                  ? chipLink.named("Sent " + request.write() + ".")
                                  : "Read " + bytes)
                      .orElse("Not sent.")
                  + remarks,
              sent.read().isPresent());
          if (sent.read().isEmpty() && dialogs.confirmOverride(sent.findings())) {
            send(request, true);
          }
        },
        problem -> answer(problem, false));
  }

  private void answer(String text, boolean good) {
    reply.setText(text);
    reply.setGraphic(Views.verdictIcon(good));
  }
}
