package org.cellbench.cli;

import org.cellbench.service.Report;

/** The exit statuses. */
final class Exit {
  static final int DONE = 0;

  /** A check found an error, or a comparison a difference. */
  static final int FOUND = 1;

  static final int BAD_INPUT = 2;
  static final int HARDWARE = 3;

  /** As a shell reports Ctrl-C. */
  static final int CANCELLED = 130;

  private Exit() {}

  static int of(Report report) {
    return switch (report.outcome()) {
      case DONE, NOTHING_TO_DO -> DONE;
      case REFUSED -> FOUND;
      case CANCELLED -> CANCELLED;
      case FAILED -> HARDWARE;
    };
  }
}
