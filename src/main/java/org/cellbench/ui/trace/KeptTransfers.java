package org.cellbench.ui.trace;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.cellbench.service.connection.TraceEntry;

/** As much of a capture as the window holds: its start, then all but polling, then only trouble. */
final class KeptTransfers implements Consumer<TraceEntry> {
  private static final int SHARE = 20_000;

  final List<TraceEntry> entries = new ArrayList<>();

  private final Polling polling = new Polling();

  @Override
  public void accept(TraceEntry entry) {
    boolean repeat = polling.test(entry);
    if (entries.size() < SHARE * (entry.amiss() ? 3 : repeat ? 1 : 2)) {
      entries.add(entry);
    }
  }
}
