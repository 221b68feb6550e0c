package org.cellbench.ui.registers;

import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.property.SimpleStringProperty;
import javafx.beans.property.StringProperty;
import javafx.collections.FXCollections;
import javafx.collections.ObservableList;
import javafx.collections.transformation.FilteredList;
import javafx.fxml.FXML;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.control.ScrollPane;
import javafx.scene.control.TableColumn;
import javafx.scene.control.TableRow;
import javafx.scene.control.TableView;
import javafx.scene.control.TextField;
import javafx.scene.layout.BorderPane;
import javafx.scene.layout.HBox;
import org.cellbench.chip.Chip;
import org.cellbench.register.Context;
import org.cellbench.register.Field;
import org.cellbench.register.Register;
import org.cellbench.service.connection.Connection;
import org.cellbench.service.monitoring.Snapshot;
import org.cellbench.service.registers.RegisterEdits;
import org.cellbench.ui.controls.Search;
import org.cellbench.ui.controls.Views;
import org.cellbench.ui.state.ChipLink;
import org.cellbench.ui.state.LiveData;
import org.cellbench.ui.state.StatusLine;
import org.cellbench.units.Numbers;

/** Every register as it is now, with an editor for the chosen one. Edits wait for Write. */
public final class RegistersController {
  private static final long HIGHLIGHT_NANOS = 4_000_000_000L;

  @FXML private BorderPane root;
  @FXML private HBox filters;
  @FXML private TableView<Line> table;
  @FXML private Label hint;
  @FXML private Button read;
  @FXML private Button discard;
  @FXML private Button write;
  @FXML private ScrollPane editorHolder;

  private final ChipLink chipLink;
  private final StatusLine statusLine;
  private final TextField search = Views.searchField("Search registers");
  private final ObjectProperty<RegisterEdits> edits =
      new SimpleObjectProperty<>(RegisterEdits.NONE);
  private final ObservableList<Line> lines = FXCollections.observableArrayList();
  private final FilteredList<Line> shown = new FilteredList<>(lines);
  private Optional<Chip> builtFor = Optional.empty();
  private Optional<RegisterEditor> editor = Optional.empty();

  /** A row of the table, updated in place so that the selection stays. */
  static final class Line {
    private final Register register;
    private final StringProperty hex = new SimpleStringProperty("");
    private final StringProperty bits = new SimpleStringProperty("");
    private final StringProperty meaning = new SimpleStringProperty("");
    private final StringProperty mark = new SimpleStringProperty("");
    private int held = -1;
    private long changedAt = System.nanoTime() - HIGHLIGHT_NANOS;

    Line(Register register) {
      this.register = register;
    }
  }

  public RegistersController(ChipLink chipLink, StatusLine statusLine) {
    this.chipLink = chipLink;
    this.statusLine = statusLine;
  }

  @FXML
  void initialize() {
    filters.getChildren().add(0, search);
    table.setItems(shown);
    table.setRowFactory(
        unused -> {
          TableRow<Line> row = new TableRow<>();
          row.itemProperty()
              .flatMap(line -> line.mark)
              .orElse("")
              .subscribe(
                  mark -> {
                    Views.state(row, "edited", mark.equals("edited"));
                    Views.state(row, "changed", mark.equals("changed"));
                  });
          return row;
        });
    table
        .getSelectionModel()
        .selectedItemProperty()
        .addListener((property, before, line) -> openEditor(Optional.ofNullable(line)));
    search
        .textProperty()
        .addListener(
            (property, before, text) -> {
              Search wanted = new Search(text);
              shown.setPredicate(line -> matches(wanted, line.register));
            });
    LiveData live = chipLink.live();
    live.device().addListener((property, before, after) -> startOver());
    chipLink
        .status()
        .addListener(
            (property, before, link) -> {
              if (!link.open()) {
                startOver();
              }
            });
    Views.whileShown(
        root, this::refresh, live.snapshot(), edits, chipLink.status(), chipLink.writing());
  }

  private static boolean matches(Search search, Register register) {
    return search.finds(
            register.label(),
            register.fields().stream()
                .map(field -> field.name() + " " + field.title())
                .collect(joining(" ")))
        || register.fields().stream()
            .anyMatch(field -> search.findsSetting(field.name(), field.title(), field.group(), ""));
  }

  private void startOver() {
    lines.forEach(line -> line.held = -1);
    edits.set(RegisterEdits.NONE);
  }

  private void build(Chip chip) {
    builtFor = Optional.of(chip);
    lines.setAll(chip.map().registers().stream().map(Line::new).toList());
    int longestLabel =
        lines.stream().mapToInt(line -> line.register.label().length()).max().orElse(0);
    Views.columns(
        table,
        List.of(
            Views.column(
                "Address",
                Math.max(76, 8 * longestLabel + 16),
                line -> line.register.label(),
                "mono"),
            live("Hex", 56, line -> line.hex, "mono"),
            live("Bits", 10 * lines.get(0).register.bits() + 16, line -> line.bits, "mono"),
            live("State", 76, line -> line.mark),
            live("Meaning", 0, line -> line.meaning)));
    table.getSelectionModel().selectFirst();
  }

  private static TableColumn<Line, String> live(
      String title, double width, Function<Line, StringProperty> value, String... styles) {
    TableColumn<Line, String> column = Views.column(title, width, line -> "", styles);
    column.setCellValueFactory(cell -> value.apply(cell.getValue()));
    return column;
  }

  private void refresh() {
    Chip chip = chipLink.live().snapshot().get().map(Snapshot::chip).orElse(chipLink.chip().get());
    if (!builtFor.equals(Optional.of(chip))) {
      build(chip);
    }
    Optional<Context> held = chipLink.live().registers();
    Optional<Context> edited =
        held.map(context -> new Context(context.board(), edits.get().appliedTo(context.image())));
    lines.forEach(line -> update(line, held, edited));
    editor.ifPresent(open -> open.show(edited));
    boolean usable = chipLink.status().get().connected() && !chipLink.writing().get();
    int count = edits.get().edits().size();
    hint.setText(
        held.isPresent()
            ? "Edits wait here until you write them, and are checked first."
            : "Connect above to see and edit the values.");
    read.setDisable(!usable);
    discard.setDisable(count == 0);
    write.setDisable(count == 0 || !usable);
    write.setText(count == 0 ? "Write" : "Write " + Numbers.count(count, "register"));
  }

  private void update(Line line, Optional<Context> held, Optional<Context> edited) {
    Register register = line.register;
    int now = held.map(context -> register.valueIn(context.image())).orElse(-1);
    if (now != line.held && line.held >= 0 && now >= 0) {
      line.changedAt = System.nanoTime();
    }
    line.held = now;
    Optional<Integer> value = edited.map(context -> register.valueIn(context.image()));
    line.hex.set(value.map(register::text).orElse("-"));
    line.bits.set(
        value
            .map(
                bits ->
                    Integer.toBinaryString(bits | 1 << register.bits())
                        .substring(1)
                        .replaceAll("(.{4})(?!$)", "$1 "))
            .orElse(""));
    line.mark.set(
        edits.get().edits().containsKey(register)
            ? "edited"
            : System.nanoTime() - line.changedAt < HIGHLIGHT_NANOS ? "changed" : "");
    line.meaning.set(
        edited
            .map(context -> meaning(register, context))
            .orElseGet(() -> register.fields().stream().map(Field::name).collect(joining(", "))));
  }

  /** Values in full, and of the flags only those that are set. */
  private static String meaning(Register register, Context context) {
    String set =
        register.fields().stream()
            .filter(field -> !field.isFlag() || context.image().isSet(field))
            .map(
                field -> field.isFlag() ? field.name() : field.name() + " = " + field.text(context))
            .collect(joining(",  "));
    return set.isEmpty()
        ? register.fields().stream().map(Field::name).collect(joining(", ", "All 0: ", ""))
        : set;
  }

  private void openEditor(Optional<Line> line) {
    editor =
        line.map(
            chosen ->
                new RegisterEditor(
                    chosen.register,
                    value ->
                        chipLink
                            .live()
                            .registers()
                            .ifPresent(
                                held ->
                                    edits.set(
                                        edits.get().with(chosen.register, value, held.image())))));
    editorHolder.setContent(
        editor
            .<Node>map(open -> open)
            .orElse(Views.paragraph("Choose a register to see and edit its bits.", "empty")));
    refresh();
  }

  @FXML
  void read() {
    chipLink.onChip(
        Connection::readRegisters,
        image -> statusLine.say("Read every register. They also refresh by themselves."));
  }

  @FXML
  void discard() {
    edits.set(RegisterEdits.NONE);
  }

  @FXML
  void write() {
    RegisterEdits pending = edits.get();
    int device = chipLink.live().device().get();
    chipLink
        .live()
        .registers()
        .ifPresent(
            held ->
                chipLink
                    .writer()
                    .write(
                        waiver ->
                            connection -> pending.write(connection, device, held.board(), waiver),
                        this::discard));
  }
}
