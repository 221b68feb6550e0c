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
 */
public record LogOptions(
    Chip chip, Board board, List<ColumnChoice> columns, OptionalInt packCells) {
  public LogOptions {
    columns = List.copyOf(columns);
  }

  public static LogOptions of(Chip chip) {
    return new LogOptions(chip, chip.assumedBoard(), List.of(), OptionalInt.empty());
  }

  public LogOptions withBoard(Board other) {
    return new LogOptions(chip, other, columns, packCells);
  }

  public LogOptions withColumns(List<ColumnChoice> chosen) {
    return new LogOptions(chip, board, chosen, packCells);
  }

  public LogOptions forPackOf(int cells) {
    return new LogOptions(chip, board, columns, OptionalInt.of(cells));
  }
}
