package org.cellbench.service.doctor;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.cellbench.chip.Glance;
import org.cellbench.service.connection.TraceEntry;

/** What an examination met on its way, for a {@link BugReport}. */
final class Observations {
  private static final int MOST_TRANSFERS = 5000;

  String adapter = "";
  final Map<String, Long> nanos = new LinkedHashMap<>();
  final List<Long> readNanos = new ArrayList<>();
  final List<TraceEntry> trace = new ArrayList<>();
  List<Glance> devices = List.of();
  String whyNoRegisters = "";

  void traced(TraceEntry entry) {
    if (trace.size() < MOST_TRANSFERS) {
      trace.add(entry);
    }
  }
}
