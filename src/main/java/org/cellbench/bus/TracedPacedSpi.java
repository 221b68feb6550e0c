package org.cellbench.bus;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Consumer;
import java.util.function.DoubleSupplier;

/** Reports each command with its reply. Those of one batch all carry the time of its start. */
record TracedPacedSpi(PacedSpi bus, DoubleSupplier seconds, Consumer<Transfer> listener)
    implements PacedSpi {
  private static final byte[] NOTHING = new byte[0];

  private interface Batch {
    List<byte[]> run() throws BusException;
  }

  @Override
  public List<byte[]> request(List<Request> batch) throws BusException {
    return traced(batch.stream().map(Request::command).toList(), () -> bus.request(batch));
  }

  @Override
  public byte[] drain(Duration quiet) throws BusException {
    return traced(List.of(NOTHING), () -> List.of(bus.drain(quiet))).get(0);
  }

  @Override
  public List<byte[]> exchange(List<byte[]> frames) throws BusException {
    return traced(frames, () -> bus.exchange(frames));
  }

  private List<byte[]> traced(List<byte[]> sent, Batch batch) throws BusException {
    double time = seconds.getAsDouble();
    List<byte[]> replies;
    try {
      replies = batch.run();
    } catch (BusException e) {
      listener.accept(
          new Transfer(time, "spi", OptionalInt.empty(), sent.get(0), NOTHING, Optional.of(e)));
      throw e;
    }
    for (int i = 0; i < replies.size(); i++) {
      if (sent.get(i).length + replies.get(i).length > 0) {
        listener.accept(
            new Transfer(
                time, "spi", OptionalInt.empty(), sent.get(i), replies.get(i), Optional.empty()));
      }
    }
    return replies;
  }
}
