package org.cellbench.service.log;

import java.io.IOException;
import java.io.Reader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.cellbench.service.log.Column.Kind;
import org.cellbench.units.InputException;
import org.cellbench.units.TextDecoding;

/** The start of a log as it would be read, for a user to look over and correct. */
public final class LogPreview {
  private static final int ROWS = 5000;
  private static final int VALUES_SHOWN = 4;

  /**
   * One column of the file.
   *
   * @param role empty for one that is read as something that no role stands for, such as a FET
   * @param unit empty if none is known, or none is needed
   * @param readAs what it becomes: "Cell 3"
   */
  public record Shown(
      int index,
      String heading,
      List<String> values,
      Optional<ColumnRole> role,
      String unit,
      String readAs) {}

  private final Layout layout;
  private final History history = new History();
  private final List<String> notes = new ArrayList<>();
  private Optional<String> problem = Optional.empty();

  private LogPreview(Table table, LogOptions options) throws IOException, InputException {
    var reader = new LogReader(table, options, history::add);
    layout = reader.nextLayout();
    // The profile may be what is wrong, so this alone does not stand in the way.
    layout.excuseMisfit().ifPresent(notes::add);
    try {
      notes.addAll(reader.readRows(layout, ROWS));
    } catch (InputException e) {
      notes.addAll(layout.notes);
      problem = Optional.ofNullable(e.getMessage());
    }
  }

  /** Fails only for a file that holds no table. */
  public static LogPreview of(Path file, LogOptions options) throws InputException {
    try (Reader text = TextDecoding.open(file)) {
      return new LogPreview(Table.find(text, options), options);
    } catch (IOException e) {
      throw InputException.ofFile("read", file, e);
    } catch (InputException e) {
      throw e.at(file.toString());
    }
  }

  public History history() {
    return history;
  }

  public List<String> notes() {
    return List.copyOf(notes);
  }

  /** Why the log cannot be read like this. */
  public Optional<String> problem() {
    return problem;
  }

  /** Whether a user who can be asked should be. An earlier answer settles most doubts. */
  public boolean needsAnswer() {
    boolean answered = !layout.options.columns().isEmpty() && !header().isBlank();
    return problem.isPresent() || (answered ? layout.leavesCellsOut() : layout.inDoubt);
  }

  public List<Shown> columns() {
    return layout.survey.columns.stream().map(this::shown).toList();
  }

  /** The choices that say in full what is shown. */
  public List<ColumnChoice> choices() {
    return new ColumnEdits(layout, columns()).choices();
  }

  /** The choices once a column has another role. */
  public List<ColumnChoice> withRole(int index, ColumnRole role) {
    return new ColumnEdits(layout, columns()).setRole(index, role).choices();
  }

  /** The choices once a column has another unit. The cells share theirs. */
  public List<ColumnChoice> withUnit(int index, String unit) {
    return new ColumnEdits(layout, columns()).setUnit(index, unit).choices();
  }

  /** The same for every log of one program and set-up. */
  String header() {
    return String.join("\t", layout.survey.titles);
  }

  private Shown shown(FileColumn column) {
    Optional<FileColumn> signs = layout.stepSign.flatMap(StepSign::needed);
    Optional<Header.Field> field = layout.field(column);
    String part =
        layout.timeParts.contains(column.index)
            ? "Time"
            : signs.equals(Optional.of(column)) ? "Sign" : "";
    Optional<ColumnRole> role =
        layout
            .role(column)
            .or(
                () ->
                    Optional.of(ColumnRole.IGNORE)
                        .filter(any -> field.isEmpty() && part.isEmpty()));
    return new Shown(
        column.index,
        column.title.isEmpty() ? column.reference() : column.title,
        column.texts.stream().limit(VALUES_SHOWN).toList(),
        role,
        field.map(one -> one.unit().text()).orElse(""),
        field.map(one -> readAs(one.column())).orElse(part));
  }

  private static String readAs(Column column) {
    String device = column.device() > 1 ? "D" + column.device() + " " : "";
    if (column.kind() == Kind.CELL) {
      return device + "Cell " + column.cell();
    }
    String kind = column.kind().name();
    return device
        + (column.label().isEmpty() || column.kind() == Kind.CURRENT
            ? kind.charAt(0) + kind.substring(1).toLowerCase(Locale.ROOT)
            : column.label());
  }
}
