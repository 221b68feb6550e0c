package org.cellbench.cli;

/** Ctrl-C, noticed at a point where the chip is as it was found. */
final class Cancelled extends RuntimeException {
  private static final long serialVersionUID = 1;

  Cancelled() {
    super("Cancelled. Nothing was written.");
  }
}
