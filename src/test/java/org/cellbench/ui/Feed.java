package org.cellbench.ui;

import org.cellbench.service.Snapshot;

/** Hands a window a sample, as its session would. */
public final class Feed {
  private Feed() {}

  public static void add(Workbench workbench, Snapshot snapshot) {
    workbench.live().add(snapshot, false);
  }
}
