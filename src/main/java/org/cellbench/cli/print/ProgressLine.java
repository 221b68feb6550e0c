package org.cellbench.cli.print;

import java.util.Locale;

/** Progress on standard error: a bar that is redrawn for a person, and a few lines for a log. */
final class ProgressLine {
  private static final int BAR_WIDTH = 24;

  private final Terminal terminal;
  private String step = "";
  private int shownPercent;

  ProgressLine(Terminal terminal) {
    this.terminal = terminal;
  }

  void show(String newStep, double fraction) {
    int percent = (int) (100 * fraction);
    boolean begins = !newStep.equals(step);
    if (begins) {
      end();
    }
    step = newStep;
    if (terminal.interactive()) {
      int filled = percent * BAR_WIDTH / 100;
      terminal
          .err()
          .printf(
              Locale.ROOT,
              "\r%-38s [%s%s] %3d%%",
              step,
              "#".repeat(filled),
              " ".repeat(BAR_WIDTH - filled),
              percent);
    } else if (begins) {
      terminal.err().println(step + "...");
      shownPercent = 0;
    } else if (percent < 100 && percent >= shownPercent + 50) {
      terminal.err().println(step + "... " + percent + "%");
      shownPercent = percent;
    }
  }

  void end() {
    if (terminal.interactive() && !step.isEmpty()) {
      terminal.err().println();
    }
    step = "";
  }
}
