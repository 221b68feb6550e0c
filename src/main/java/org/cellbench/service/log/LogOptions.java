package org.cellbench.service.log;

import java.util.List;
import java.util.OptionalInt;
import org.cellbench.chip.Chip;
import org.cellbench.units.Board;

/**
 * What is known of a log besides its text.
 *
 * @param chip whose map decodes rows of raw registers, with the board's shunt and thermistor
 * @param packCells the cells of a profile that the log is to be held against. It tells a dead cell
 *     from an unused input, and only the pack's own sensors are then read
 * @param keepsSign whether the caller sees to the current's sign, so that no guess may turn it
 */
public record LogOptions(
    Chip chip, Board board, List<ColumnChoice> columns, OptionalInt packCells, boolean keepsSign) {
  public LogOptions {
    columns = List.copyOf(columns);
  }

  public static LogOptions of(Chip chip) {
    return new LogOptions(chip, chip.assumedBoard(), List.of(), OptionalInt.empty(), false);
  }

  public LogOptions withBoard(Board other) {
    return new LogOptions(chip, other, columns, packCells, keepsSign);
  }

  public LogOptions withColumns(List<ColumnChoice> chosen) {
    return new LogOptions(chip, board, chosen, packCells, keepsSign);
  }

  public LogOptions forPackOf(int cells) {
    return new LogOptions(chip, board, columns, OptionalInt.of(cells), keepsSign);
  }

  LogOptions keepingSign(boolean keep) {
    return new LogOptions(chip, board, columns, packCells, keep);
  }
}
