package org.cellbench.cli.base;

import java.util.ArrayList;
import java.util.List;
import org.cellbench.service.log.ColumnChoice;
import org.cellbench.units.InputException;
import picocli.CommandLine.Option;

/** {@code --column}, for every command that reads a log. */
public final class ColumnOptions {
  @Option(
      names = "--column",
      paramLabel = "ROLE=HEADING[@UNIT]",
      description =
          "What a column of the log holds, as in \"cells=Cell *@mV\"; repeatable. ROLE is time,"
              + " current, charge, discharge, cells, taps, pack, xt1, xt2, sensors or ignore. In"
              + " HEADING, * is a number and #3 is the third column. UNIT may have a factor: 0.1A.")
  private List<String> texts = new ArrayList<>();

  public List<ColumnChoice> choices() throws InputException {
    return ColumnChoice.parse(texts);
  }
}
