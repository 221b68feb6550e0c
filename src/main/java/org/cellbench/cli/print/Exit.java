package org.cellbench.cli.print;

import org.cellbench.service.registers.WriteReport;

/** The exit statuses. */
public final class Exit {
  public static final int DONE = 0;

  /** A check found an error, or a comparison a difference. */
  public static final int FOUND = 1;

  public static final int BAD_INPUT = 2;
  public static final int HARDWARE = 3;

  /** As a shell reports Ctrl-C. */
  public static final int CANCELLED = 130;

  private Exit() {}

  public static int of(WriteReport report) {
    return switch (report.outcome()) {
      case DONE, NOTHING_TO_DO -> DONE;
      case REFUSED -> FOUND;
      case CANCELLED -> CANCELLED;
      case FAILED -> HARDWARE;
    };
  }
}
