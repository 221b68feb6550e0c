package org.cellbench.service.connection;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.function.Consumer;

/** The latest transfers, passed from the connection's thread to a reader in bounded memory. */
public final class TraceBuffer implements Consumer<TraceEntry> {
  public static final int CAPACITY = 10_000;

  private final Deque<TraceEntry> entries = new ArrayDeque<>();

  @Override
  public synchronized void accept(TraceEntry entry) {
    if (entries.size() == CAPACITY) {
      entries.removeFirst();
    }
    entries.addLast(entry);
  }

  /** Those that came since the last call, oldest first. */
  public synchronized List<TraceEntry> drain() {
    List<TraceEntry> drained = List.copyOf(entries);
    entries.clear();
    return drained;
  }
}
