package org.cellbench.ui.trace;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import javafx.animation.Animation;
import javafx.animation.KeyFrame;
import javafx.animation.Timeline;
import javafx.fxml.FXML;
import javafx.scene.control.Button;
import javafx.scene.control.CheckBox;
import javafx.scene.control.Label;
import javafx.scene.control.TableView;
import javafx.scene.control.TextField;
import javafx.scene.control.ToggleButton;
import javafx.scene.input.KeyEvent;
import javafx.scene.layout.BorderPane;
import javafx.scene.layout.HBox;
import javafx.scene.layout.VBox;
import javafx.util.Duration;
import org.cellbench.chip.Chip;
import org.cellbench.profile.ProfileWithRemarks;
import org.cellbench.register.Context;
import org.cellbench.service.connection.PinRequest;
import org.cellbench.service.connection.RawTransfers;
import org.cellbench.service.connection.TraceBuffer;
import org.cellbench.service.connection.TraceEntry;
import org.cellbench.ui.controls.Dialogs;
import org.cellbench.ui.controls.Search;
import org.cellbench.ui.controls.Views;
import org.cellbench.ui.controls.WindowWording;
import org.cellbench.ui.state.Background;
import org.cellbench.ui.state.ChipLink;
import org.cellbench.ui.state.Navigation;
import org.cellbench.units.Board;
import org.cellbench.units.InputException;

/** Bus traffic in register and field names, live or captured, and a console for raw transfers. */
public final class TraceController {
  @FXML private BorderPane root;
  @FXML private HBox filters;
  @FXML private CheckBox hidePolling;
  @FXML private ToggleButton pause;
  @FXML private Button clear;
  @FXML private Label count;
  @FXML private VBox console;
  @FXML private TableView<TraceEntry> table;
  @FXML private TextField command;
  @FXML private Button send;
  @FXML private Label reply;
  @FXML private Label nothing;

  private final ChipLink chipLink;
  private final Background background;
  private final Dialogs dialogs;
  private final Navigation navigation;
  private final CapturePane capture;
  private final TextField search = Views.searchField("Filter the transfers");
  private final Deque<TraceEntry> entries = new ArrayDeque<>();
  private final Timeline ticker =
      new Timeline(new KeyFrame(Duration.millis(300), event -> collect()));

  public TraceController(
      ChipLink chipLink,
      Background background,
      Dialogs dialogs,
      Navigation navigation,
      Consumer<ProfileWithRemarks> openSettings) {
    this.chipLink = chipLink;
    this.background = background;
    this.dialogs = dialogs;
    this.navigation = navigation;
    capture = new CapturePane(background, dialogs, openSettings);
  }

  @FXML
  void initialize() {
    filters.getChildren().add(0, search);
    TransferTable.setUp(table);
    // A list that runs on would take the chosen row out of sight.
    table.setOnMouseClicked(event -> hold());
    table.addEventFilter(
        KeyEvent.KEY_PRESSED,
        event -> {
          if (event.getCode().isNavigationKey()) {
            hold();
          }
        });
    capture.transfers().subscribe(this::showSource);
    showSource();
    navigation
        .captureRequest()
        .subscribe(
            request ->
                request.ifPresent(
                    file -> {
                      navigation.captureRequest().set(Optional.empty());
                      capture.open(file, chipLink.chip().get());
                    }));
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
    Views.whileShown(root, this::refill, search.textProperty(), hidePolling.selectedProperty());
    Views.whileShown(
        root,
        () -> send.setDisable(!chipLink.status().get().open() || chipLink.writing().get()),
        chipLink.status(),
        chipLink.writing());
    chipLink.chip().subscribe(chip -> suit(chip));
    pause.selectedProperty().subscribe(paused -> pause.setText(paused ? "Resume" : "Pause"));
  }

  private void hold() {
    if (captured().isEmpty()) {
      pause.setSelected(true);
    }
  }

  private Optional<List<TraceEntry>> captured() {
    return capture.transfers().getValue();
  }

  private void showSource() {
    boolean live = captured().isEmpty();
    root.setBottom(live ? console : capture);
    Views.show(pause, live);
    Views.show(clear, live);
    nothing.setText(
        live
            ? "No transfers to show. Connect a chip, show the polling, or open a capture."
            : "No transfers to show.");
    refill();
  }

  @FXML
  void open() {
    dialogs
        .pickToOpen("Open a logic analyser's capture, or a trace", Optional.empty())
        .ifPresent(file -> capture.open(file, chipLink.chip().get()));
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
            + " Writes are checked first.");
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
      if (captured().isEmpty()) {
        refill();
      }
    }
  }

  private void refill() {
    Collection<TraceEntry> all = captured().isPresent() ? captured().get() : entries;
    Polling polling = new Polling();
    Search wanted = new Search(search.getText());
    List<TraceEntry> shown = new ArrayList<>();
    for (TraceEntry entry : all) {
      if (!(polling.test(entry) && hidePolling.isSelected())
          && (search.getText().isBlank()
              || wanted.finds(TransferTable.meaning(entry), entry.tx(), entry.rx()))) {
        shown.add(entry);
      }
    }
    count.setText(String.format(Locale.ROOT, "%,d of %,d", shown.size(), all.size()));
    if (!shown.equals(table.getItems())) {
      table.getItems().setAll(shown);
      table.scrollTo(captured().isPresent() ? 0 : Math.max(0, shown.size() - 1));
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
    reply.setText(WindowWording.of(text));
    reply.setGraphic(Views.verdictIcon(good));
  }
}
