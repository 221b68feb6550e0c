package org.cellbench.bridge;

import java.io.ByteArrayOutputStream;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HexFormat;
import java.util.List;
import java.util.function.UnaryOperator;
import org.cellbench.bridge.common.Failures;
import org.cellbench.bus.BusException;
import org.cellbench.bus.Clock;
import org.cellbench.bus.I2cBus;

/** The cables on both sides of an emulated adapter, and what can go wrong with them. */
public final class Wire {
  /** How the target took a transfer. */
  public enum Ack {
    ALL,
    NO_ADDRESS,
    NO_DATA
  }

  /** The target's answer. Where it sent nothing, the data is the idle bus's 0xFF. */
  public static final class Answer {
    public final Ack ack;
    public final byte[] data;

    private Answer(Ack ack, byte[] data) {
      this.ack = ack;
      this.data = data;
    }
  }

  private static final class Packet {
    long due;
    byte[] bytes;
  }

  private static final int KEPT_REQUESTS = 64;

  public final Clock clock;
  private final I2cBus target;
  private final Deque<Packet> replies = new ArrayDeque<>();
  private final Deque<byte[]> recent = new ArrayDeque<>();
  private int requests;
  private int unplugAt = Integer.MAX_VALUE;
  private int faultAt = -1;
  private Duration delay = Duration.ZERO;
  private UnaryOperator<byte[]> damage = UnaryOperator.identity();
  public boolean sdaLow;
  public boolean sclLow;

  public Wire(I2cBus target, Clock clock) {
    this.target = target;
    this.clock = clock;
  }

  /** Runs a transfer. A target that fails in any way but a NACK pulls the plug. */
  public Answer transfer(int address, byte[] write, int readLength) throws BusException {
    try {
      return new Answer(Ack.ALL, target.transfer(address, write, readLength));
    } catch (BusException failure) {
      byte[] idle = new byte[readLength];
      Arrays.fill(idle, (byte) 0xFF);
      return switch (failure.kind()) {
        case ADDRESS_NACK -> new Answer(Ack.NO_ADDRESS, idle);
        case DATA_NACK -> new Answer(Ack.NO_DATA, idle);
        default -> {
          unplugAfter(0);
          throw Failures.unplugged("emulated adapter");
        }
      };
    }
  }

  public boolean stuck() {
    return sdaLow || sclLow;
  }

  /** Counts a request from the host. */
  public void request(byte[] bytes) throws BusException {
    requirePlugged();
    requests++;
    recent.add(bytes.clone());
    if (recent.size() > KEPT_REQUESTS) {
      recent.remove();
    }
  }

  public void reply(byte[] bytes) {
    if (bytes.length == 0) {
      return;
    }
    Packet packet = new Packet();
    packet.due = clock.nanos();
    packet.bytes = bytes;
    if (faultAt >= 0 && requests > faultAt) {
      faultAt = -1;
      packet.due += delay.toNanos();
      packet.bytes = damage.apply(bytes.clone());
    }
    replies.add(packet);
  }

  /** The next reply, cut to {@code max} bytes with the rest left waiting; none on a time-out. */
  public byte[] next(int max, Duration timeout) throws BusException {
    requirePlugged();
    while (!replies.isEmpty() && replies.peek().bytes.length == 0) {
      replies.remove();
    }
    Packet packet = replies.peek();
    long wait = packet == null ? Long.MAX_VALUE : Math.max(0, packet.due - clock.nanos());
    if (wait > timeout.toNanos()) {
      clock.sleep(timeout);
      return new byte[0];
    }
    clock.sleep(Duration.ofNanos(wait));
    byte[] head = Arrays.copyOf(packet.bytes, Math.min(max, packet.bytes.length));
    packet.bytes = Arrays.copyOfRange(packet.bytes, head.length, packet.bytes.length);
    return head;
  }

  /** Reads the replies as one stream. */
  public byte[] read(int count, Duration timeout) throws BusException {
    long end = clock.nanos() + timeout.toNanos();
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    while (bytes.size() < count) {
      byte[] part = next(count - bytes.size(), Duration.ofNanos(Math.max(0, end - clock.nanos())));
      if (part.length == 0) {
        break;
      }
      bytes.writeBytes(part);
    }
    return bytes.toByteArray();
  }

  public void requirePlugged() throws BusException {
    if (requests >= unplugAt) {
      throw Failures.unplugged("emulated adapter");
    }
  }

  /** The latest requests in hex, oldest first, without the zeros that pad a report. */
  public List<String> lastRequests(int count) {
    List<String> all = new ArrayList<>();
    for (byte[] bytes : recent) {
      String hex = HexFormat.ofDelimiter(" ").formatHex(bytes);
      all.add(bytes.length == 64 ? hex.replaceFirst("( 00)+$", "") : hex);
    }
    return all.subList(all.size() - count, all.size());
  }

  int requests() {
    return requests;
  }

  void unplugAfter(int more) {
    unplugAt = requests + more;
  }

  void spoilReply(int skipped, Duration delay, UnaryOperator<byte[]> damage) {
    this.faultAt = requests + skipped;
    this.delay = delay;
    this.damage = damage;
  }

  void heal() {
    faultAt = -1;
    unplugAt = Integer.MAX_VALUE;
    sdaLow = false;
    sclLow = false;
  }
}
