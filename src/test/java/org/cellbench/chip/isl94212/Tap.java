package org.cellbench.chip.isl94212;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.UnaryOperator;
import org.cellbench.bus.Adapter;
import org.cellbench.bus.BusException;
import org.cellbench.bus.I2cBus;
import org.cellbench.bus.PacedSpi;
import org.cellbench.units.Numbers;

/** An adapter on a virtual chain whose commands and replies a test can see and spoil. */
final class Tap implements Adapter {
  /** Given a command in hex and its reply, returns what the host gets. */
  BiFunction<String, byte[], byte[]> replies = (command, reply) -> reply;

  /** Returns what the chip gets. */
  UnaryOperator<byte[]> commands = command -> command;

  final List<String> sent = new ArrayList<>();
  private final Adapter target;

  Tap(Adapter target) {
    this.target = target;
  }

  @Override
  public PacedSpi pacedSpi(int hertz) throws BusException {
    PacedSpi spi = target.pacedSpi(hertz);
    return new PacedSpi() {
      @Override
      public List<byte[]> request(List<Request> batch) throws BusException {
        List<Request> spoilt =
            batch.stream()
                .map(
                    one ->
                        new Request(
                            commands.apply(one.command()),
                            one.replyLength(),
                            one.timeout(),
                            one.pause()))
                .toList();
        return seen(batch.stream().map(Request::command).toList(), spi.request(spoilt));
      }

      @Override
      public byte[] drain(Duration quiet) throws BusException {
        return spi.drain(quiet);
      }

      @Override
      public List<byte[]> exchange(List<byte[]> frames) throws BusException {
        return seen(frames, spi.exchange(frames.stream().map(commands).toList()));
      }
    };
  }

  private List<byte[]> seen(List<byte[]> out, List<byte[]> in) {
    List<byte[]> passed = new ArrayList<>();
    for (int i = 0; i < in.size(); i++) {
      String command = Numbers.hex(out.get(i));
      sent.add(command);
      passed.add(replies.apply(command, in.get(i)));
    }
    return passed;
  }

  @Override
  public String description() {
    return "tap";
  }

  @Override
  public I2cBus i2c() throws BusException {
    return target.i2c();
  }

  @Override
  public void close() {}
}
