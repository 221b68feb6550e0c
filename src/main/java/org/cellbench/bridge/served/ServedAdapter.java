package org.cellbench.bridge.served;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import java.net.URLDecoder;
import java.time.Duration;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Consumer;
import java.util.function.Function;
import org.cellbench.bus.Adc;
import org.cellbench.bus.BusException;
import org.cellbench.bus.Clock;
import org.cellbench.bus.Endpoint;
import org.cellbench.bus.I2cBus;
import org.cellbench.bus.PacedSpi;
import org.cellbench.bus.SharedAdapter;
import org.cellbench.bus.SpiBus;
import org.cellbench.bus.SpiFrame;
import org.cellbench.bus.Transfer;

/** The buses of a served chip. Each batch is one request, so no other client comes inside it. */
final class ServedAdapter implements SharedAdapter {
  private static final HexFormat HEX = HexFormat.of();

  /** For work that does not ask to catch up, such as waiting for a silent chip. */
  private static final long CATCH_UP_NANOS = 1_000_000_000;

  /** Busy firmware makes traffic as fast as it is fetched. */
  private static final int MOST_FETCHES = 20;

  private record Greeting(boolean stepped, boolean copy, Endpoint device, String description) {}

  private final ServerLine line;
  private final Clock clock;
  private final long origin;
  private final Greeting greeting;
  private Consumer<Seen> watcher = seen -> {};
  private long caughtUpAt;
  private double serverSeconds;

  ServedAdapter(ServerLine line, Clock clock) throws BusException {
    this.line = line;
    this.clock = clock;
    origin = clock.nanos();
    caughtUpAt = origin;
    greeting =
        line.ask(
            "hello cellbench",
            words ->
                new Greeting(
                    words.get(0).equals("stepped"),
                    words.get(1).equals("copy"),
                    Endpoint.parse(URLDecoder.decode(words.get(2), UTF_8)),
                    String.join(" ", words.subList(3, words.size()))));
  }

  @Override
  public String description() {
    return "%s, %s on port %s"
        .formatted(greeting.description(), isCopy() ? "a copy of that" : "served", line.port);
  }

  @Override
  public Endpoint device() {
    return greeting.device();
  }

  @Override
  public boolean isCopy() {
    return greeting.copy();
  }

  @Override
  public double seconds() {
    return serverSeconds + (greeting.stepped() ? 0 : (clock.nanos() - caughtUpAt) / 1e9);
  }

  @Override
  public void watch(Consumer<Seen> newWatcher) {
    watcher = newWatcher;
  }

  @Override
  public void catchUp() throws BusException {
    for (int fetches = 0; fetches < MOST_FETCHES; fetches++) {
      caughtUpAt = clock.nanos();
      List<Seen> traffic =
          ask(
              "traffic",
              words -> {
                serverSeconds = Double.parseDouble(words.get(0));
                return words.stream().skip(1).map(ServedAdapter::seen).toList();
              });
      if (traffic.isEmpty()) {
        return;
      }
      traffic.forEach(watcher);
    }
  }

  private static Seen seen(String item) {
    String[] parts = item.split(":", -1);
    int address = Integer.parseInt(parts[3]);
    Optional<BusException> failure =
        Optional.of(parts[6])
            .filter(kind -> !kind.isEmpty())
            .map(
                kind ->
                    BusException.Kind.valueOf(kind) == BusException.Kind.DATA_NACK
                        ? BusException.dataNack(address)
                        : BusException.addressNack(address));
    return new Seen(
        "client " + parts[0],
        new Transfer(
            Double.parseDouble(parts[1]),
            parts[2],
            address < 0 ? OptionalInt.empty() : OptionalInt.of(address),
            bytes(parts[4]),
            bytes(parts[5]),
            failure),
        URLDecoder.decode(parts[7], UTF_8));
  }

  @Override
  public I2cBus i2c() {
    return (address, write, readLength) ->
        read("i2c %02X %s %s".formatted(address, hex(write), readLength), readLength);
  }

  @Override
  public SpiBus spi(int hertz) {
    return new SpiBus() {
      @Override
      public byte[] transfer(byte[] out) throws BusException {
        return read("spi " + hex(out), out.length);
      }

      @Override
      public byte[] batch(List<SpiFrame> frames) throws BusException {
        return read(
            "batch"
                + items(
                    frames,
                    one -> one.delayMicros() + ":" + hex(one.out()) + ":" + one.readLength()),
            frames.stream().mapToInt(SpiFrame::readLength).sum());
      }
    };
  }

  @Override
  public PacedSpi pacedSpi(int hertz) {
    return new PacedSpi() {
      @Override
      public List<byte[]> request(List<Request> batch) throws BusException {
        return replies(
            "request"
                + items(
                    batch,
                    one ->
                        "%s:%s:%s:%s"
                            .formatted(
                                hex(one.command()),
                                one.replyLength(),
                                one.timeout().toNanos(),
                                one.pause().toNanos())));
      }

      @Override
      public byte[] drain(Duration quiet) throws BusException {
        List<byte[]> said = replies("drain " + quiet.toNanos() / 1000 + "us");
        return said.isEmpty() ? new byte[0] : said.get(0);
      }

      @Override
      public List<byte[]> exchange(List<byte[]> frames) throws BusException {
        return replies("exchange" + items(frames, ServedAdapter::hex));
      }
    };
  }

  @Override
  public Adc adc() throws BusException {
    double fullScale = ask("adc 1", words -> Double.parseDouble(words.get(1)));
    return new Adc() {
      @Override
      public double volts(int channel) throws BusException {
        return ask("adc " + channel, words -> Double.parseDouble(words.get(0)));
      }

      @Override
      public double fullScaleVolts() {
        return fullScale;
      }
    };
  }

  private byte[] read(String request, int length) throws BusException {
    return ask(
        request, words -> length == 0 ? new byte[0] : HEX.parseHex(words.get(0), 0, 2 * length));
  }

  private List<byte[]> replies(String request) throws BusException {
    return ask(request, words -> words.stream().map(ServedAdapter::bytes).toList());
  }

  private <T> T ask(String request, ServerLine.Reading<T> reading) throws BusException {
    if (clock.nanos() - caughtUpAt > CATCH_UP_NANOS) {
      catchUp();
    }
    return line.ask("at " + (clock.nanos() - origin) + " " + request, reading);
  }

  private static <T> String items(List<T> batch, Function<T, String> text) {
    return batch.stream().map(one -> " " + text.apply(one)).collect(joining());
  }

  private static String hex(byte[] bytes) {
    return bytes.length == 0 ? "-" : HEX.formatHex(bytes);
  }

  private static byte[] bytes(String hex) {
    return hex.equals("-") ? new byte[0] : HEX.parseHex(hex);
  }

  @Override
  public void close() {
    line.close();
  }
}
