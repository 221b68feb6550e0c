package org.cellbench.ui.shell;

import org.cellbench.service.monitoring.Snapshot;
import org.cellbench.ui.state.Workbench;

/** Hands a window a sample, as its session would. */
public final class Feed {
  private Feed() {}

  public static void add(Workbench workbench, Snapshot snapshot) {
    workbench.live().add(snapshot, false);
  }
}
