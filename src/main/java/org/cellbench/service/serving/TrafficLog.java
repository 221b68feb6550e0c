package org.cellbench.service.serving;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import java.net.URLEncoder;
import java.util.List;
import org.cellbench.bus.LineReader;
import org.cellbench.bus.Transfer;
import org.cellbench.register.Finding;

/** The latest transfers, kept for the clients that watch the others. */
final class TrafficLog {
  private static final int CAPACITY = 10_000;

  private record Entry(int client, Transfer transfer, List<Finding> broken) {}

  private final Entry[] ring = new Entry[CAPACITY];
  private long count;

  void add(int client, Transfer transfer, List<Finding> broken) {
    ring[(int) (count++ % CAPACITY)] = new Entry(client, transfer, broken);
  }

  /** Appends as many as fit a line, leaving out the reader's own. Returns where to go on from. */
  long print(long from, int reader, StringBuilder line) {
    long next = Math.max(from, count - CAPACITY);
    for (; next < count && line.length() < LineReader.LONGEST / 2; next++) {
      Entry entry = ring[(int) (next % CAPACITY)];
      if (entry.client() != reader) {
        line.append(' ').append(text(entry));
      }
    }
    return next;
  }

  private static String text(Entry entry) {
    Transfer transfer = entry.transfer();
    return String.join(
        ":",
        String.valueOf(entry.client()),
        String.valueOf(transfer.time()),
        transfer.bus(),
        String.valueOf(transfer.address().orElse(-1)),
        Request.hex(transfer.tx()),
        Request.hex(transfer.rx()),
        transfer.failure().map(e -> e.kind().name()).orElse(""),
        URLEncoder.encode(
            entry.broken().stream().limit(4).map(Finding::text).collect(joining(" ")), UTF_8));
  }
}
