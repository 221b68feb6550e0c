package org.cellbench.service.monitoring;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import org.cellbench.bus.BusException;
import org.cellbench.chip.ChainSurvey;
import org.cellbench.chip.Chip;
import org.cellbench.chip.Readout;
import org.cellbench.chip.Sample;
import org.cellbench.service.connection.Connection;
import org.cellbench.units.Board;
import org.jspecify.annotations.Nullable;

/** Takes samples on one time line, across reconnections, and notices flags that change. */
public final class Monitor {
  private static final int RECENT = 12;

  private final Deque<Sample> recent = new ArrayDeque<>();
  private @Nullable Connection sampled;
  private double offset;
  private long lastSampleAt;

  public Snapshot next(Connection connection, Board board) throws BusException {
    Chip chip = connection.chip();
    Readout readout = connection.poll(board);
    Optional<ChainSurvey> chain = connection.survey();
    connection.balancing().watch(readout);
    connection.takeover().watch(readout).ifPresent(connection.balancing()::cutShort);
    Optional<Sample> last = Optional.ofNullable(recent.peekLast());
    long now = connection.clock().nanos();
    double seconds = connection.seconds();
    if (!connection.equals(sampled)) {
      offset = last.map(sample -> sample.time() + (now - lastSampleAt) / 1e9).orElse(0.0) - seconds;
      sampled = connection;
    }
    lastSampleAt = now;
    Sample sample = readout.sample().at(offset + seconds);
    if (recent.size() == RECENT) {
      recent.removeFirst();
    }
    recent.addLast(sample);
    return new Snapshot(
        chip,
        readout,
        sample,
        FlagEvent.between(
            chip, last, sample, new Evidence(chip, last, sample, Optional.of(readout))::of),
        List.copyOf(recent),
        chain,
        connection.balancing().status());
  }
}
