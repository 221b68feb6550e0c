package org.cellbench.cli.print;

/** Ctrl-C, noticed at a point where the chip is as it was found. */
public final class Cancelled extends RuntimeException {
  private static final long serialVersionUID = 1;

  Cancelled() {
    super("Cancelled. Nothing was written.");
  }
}
