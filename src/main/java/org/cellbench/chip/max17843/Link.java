package org.cellbench.chip.max17843;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.cellbench.bus.Adapter;
import org.cellbench.bus.BusException;
import org.cellbench.bus.Clock;

/**
 * Sends commands until each has a sound reply, and counts the replies that were not. What they read
 * goes into a copy of each device's registers, and nothing else does.
 */
final class Link {
  /** ALRTPEC, ALRTMAN and ALRTPAR. */
  private static final int LINK_ALERTS = 0x0094;

  private static final int MOST_ATTEMPTS = 5;
  private static final int LONGEST_PAUSE_IN_EXCHANGE_MICROS = 2000;

  /** The most registers in a READBLOCK that fits the bridge's buffer. */
  private static final int LONGEST_BLOCK = 27;

  static final Command CLEAR_LINK_ALERTS = Command.writeAll(Address.STATUS, 0xFFFF & ~LINK_ALERTS);

  /** A command, with the bytes that went out and those that came back. */
  private record Exchange(Command command, Transport.Packet packet, Transport.Reply reply) {
    Optional<String> flaw(int devices) {
      return reply.garbled()
          ? Optional.of("a broken character")
          : command.flaw(packet.bytes(), reply.bytes(), devices);
    }

    boolean whole() {
      return !reply.garbled() && command.damage(packet.bytes(), reply.bytes()).isEmpty();
    }
  }

  private final Transport transport;
  private final Adapter adapter;
  private final Clock clock;
  private final int[][] registers = new int[ChainLocator.MOST_DEVICES][256];
  private final long[] errors = new long[ChainLocator.MOST_DEVICES];
  private int devices = ChainLocator.MOST_DEVICES;
  private boolean streaming;
  private int aliveSeed;

  /** The adapter is told of each packet, for the trace. */
  Link(Transport transport, Adapter adapter, Clock clock) {
    this.transport = transport;
    this.adapter = adapter;
    this.clock = clock;
  }

  int devices() {
    return devices;
  }

  /** Until {@link #tryStreaming}, packets then go one at a time and fit the buffer. */
  void expect(int count) {
    devices = count;
    streaming = false;
  }

  /** Sends packets back to back from now on, however long, if that proves to work. */
  void tryStreaming() throws BusException {
    List<Command> trial = Collections.nCopies(3, Command.readAll(Address.ADDRESS));
    for (int attempt = 0; attempt < 3 && !streaming; attempt++) {
      streaming = exchange(trial).stream().allMatch(one -> one.flaw(devices).isEmpty());
      if (!streaming) {
        exchange(List.of(CLEAR_LINK_ALERTS));
      }
    }
  }

  /** As last read. */
  int get(int device, int register) {
    return registers[device][register];
  }

  long errors(int device) {
    return errors[device];
  }

  void countError(int device) {
    errors[device]++;
  }

  /** The commands that read these registers, in this order, from every device. */
  List<Command> reads(int... addresses) {
    List<Command> commands = new ArrayList<>();
    boolean byDevice = !streaming && !fits(Command.readAll(0));
    for (int i = 0; i < addresses.length; ) {
      int count = 1;
      while (byDevice
          && count < LONGEST_BLOCK
          && i + count < addresses.length
          && addresses[i + count] == addresses[i] + count) {
        count++;
      }
      commands.addAll(
          byDevice ? fromEach(addresses[i], count) : List.of(Command.readAll(addresses[i])));
      i += count;
    }
    return commands;
  }

  private List<Command> fromEach(int first, int count) {
    return IntStream.range(0, devices).mapToObj(one -> Command.read(one, first, count)).toList();
  }

  private boolean fits(Command command) {
    return command.length(devices) <= transport.bufferBytes();
  }

  /**
   * Runs the commands in order. After a bad reply it goes on from that one, so a command may be
   * sent twice. An echo does not prove that a write took: read it back.
   *
   * @return the data-check bytes of the reads, ORed
   */
  int run(List<Command> commands) throws BusException {
    List<Command> work = new ArrayList<>(commands);
    int dataCheck = 0;
    int failures = 0;
    for (int next = 0; next < work.size(); ) {
      if (failures > 1 && !fits(work.get(next))) {
        work.addAll(next, fromEach(work.remove(next).register(), 1));
      }
      int end = streaming && failures < 2 ? endOfExchange(work, next) : next + 1;
      for (Exchange exchange : exchange(work.subList(next, end))) {
        Optional<String> flaw = exchange.flaw(devices);
        if (flaw.isPresent()) {
          blame();
          if (++failures == MOST_ATTEMPTS) {
            throw gaveUp(exchange.command(), flaw.get());
          }
          break;
        }
        dataCheck |= accept(exchange);
        failures = 0;
        next++;
      }
    }
    return dataCheck;
  }

  private int endOfExchange(List<Command> work, int first) {
    int bytes = 0;
    for (int i = first; i < work.size(); i++) {
      bytes += work.get(i).length(devices) + 1;
      if (i > first
          && (bytes > transport.exchangeBytes()
              || work.get(i - 1).pauseMicros() > LONGEST_PAUSE_IN_EXCHANGE_MICROS)) {
        return i;
      }
    }
    return work.size();
  }

  private int accept(Exchange exchange) {
    Command command = exchange.command();
    byte[] reply = exchange.reply().bytes();
    for (int i = 0; i < command.words(devices); i++) {
      if (command.kind() == Command.Kind.READALL) {
        registers[i][command.register()] = command.word(reply, i);
      } else {
        registers[command.device()][command.register() + i] = command.word(reply, i);
      }
    }
    return command.reads() ? Command.dataCheck(reply) : 0;
  }

  /** Counts and clears link alerts that the last read of STATUS showed, though no reply was bad. */
  void noteLinkAlerts() throws BusException {
    if (IntStream.range(0, devices)
        .anyMatch(one -> (get(one, Address.STATUS) & LINK_ALERTS) != 0)) {
      blame();
      run(reads(Address.STATUS));
    }
  }

  /**
   * Counts an error for the lowest device that noticed one, since those above it were handed the
   * same damage, and clears the alerts: ALRTPEC would spoil every later read.
   */
  private void blame() throws BusException {
    int culprit = devices;
    for (Command read : reads(Address.STATUS)) {
      Exchange exchange = exchange(List.of(read)).get(0);
      if (!exchange.whole()) {
        break;
      }
      for (int i = 0; i < read.words(devices); i++) {
        if ((read.word(exchange.reply().bytes(), i) & LINK_ALERTS) != 0) {
          culprit = Math.min(culprit, read.device() + i);
        }
      }
    }
    countError(culprit == devices ? 0 : culprit);
    exchange(List.of(CLEAR_LINK_ALERTS));
  }

  private static BusException gaveUp(Command command, String flaw) {
    return new BusException(
        BusException.Kind.BAD_REPLY,
        "%s of %s failed %s times, the last with %s."
            .formatted(command.kind(), Address.name(command.register()), MOST_ATTEMPTS, flaw),
        "Check the chain's cables and each device's supply.");
  }

  /** One attempt at a read. */
  OptionalInt readOnce(int device, int register) throws BusException {
    Command read = Command.read(device, register, 1);
    Exchange exchange = exchange(List.of(CLEAR_LINK_ALERTS)).get(0);
    if (exchange.whole()) {
      exchange = exchange(List.of(read)).get(0);
    }
    return exchange.command().reads() && exchange.flaw(devices).isEmpty()
        ? OptionalInt.of(read.word(exchange.reply().bytes(), 0))
        : OptionalInt.empty();
  }

  /**
   * The bottom device's VERSION, whether or not it counts alive bytes; empty if it is not clear.
   */
  OptionalInt peekVersion() throws BusException {
    Command read = Command.read(0, Address.VERSION, 1);
    Exchange exchange = exchange(List.of(read)).get(0);
    byte[] reply = exchange.reply().bytes();
    return exchange.whole()
            && !Arrays.equals(exchange.packet().bytes(), reply)
            && (Command.dataCheck(reply) & Command.PEC_ALERT) == 0
        ? OptionalInt.of(read.word(reply, 0))
        : OptionalInt.empty();
  }

  /** One attempt, judged without the alive byte. */
  boolean echoes(Command command) throws BusException {
    return exchange(List.of(command)).get(0).whole();
  }

  /** How many devices add to the alive byte; 0 if the echo is damaged. */
  int countDevices() throws BusException {
    Exchange exchange = exchange(List.of(CLEAR_LINK_ALERTS)).get(0);
    return exchange.whole()
        ? CLEAR_LINK_ALERTS.counted(exchange.packet().bytes(), exchange.reply().bytes())
        : 0;
  }

  /** Sends HELLOALL, and says whether it came back as if no device took an address. */
  boolean addressesLocked() throws BusException {
    Exchange exchange = exchange(List.of(Command.hello(0))).get(0);
    return Arrays.equals(exchange.packet().bytes(), exchange.reply().bytes());
  }

  /** Sends commands whose echoes mean nothing. */
  void post(List<Command> commands) throws BusException {
    List<Transport.Packet> packets = commands.stream().map(this::encode).toList();
    transport.post(packets);
    packets.forEach(packet -> adapter.trace(transport.bus(), packet.bytes(), new byte[0]));
  }

  /** The same, and then says whether preambles come back. */
  boolean postAndWake(List<Command> commands, Duration patience) throws BusException {
    post(commands);
    return transport.wake(patience);
  }

  /** Any bytes, and whatever comes back. */
  byte[] raw(byte[] bytes) throws BusException {
    return carry(List.of(new Transport.Packet(bytes, 0))).get(0).bytes();
  }

  private List<Exchange> exchange(List<Command> commands) throws BusException {
    List<Transport.Packet> packets = commands.stream().map(this::encode).toList();
    List<Transport.Reply> replies = carry(packets);
    List<Exchange> exchanges = new ArrayList<>(commands.size());
    for (int i = 0; i < commands.size(); i++) {
      exchanges.add(new Exchange(commands.get(i), packets.get(i), replies.get(i)));
    }
    return exchanges;
  }

  private List<Transport.Reply> carry(List<Transport.Packet> packets) throws BusException {
    List<Transport.Reply> replies = transport.exchange(packets, devices);
    for (int i = 0; i < packets.size(); i++) {
      adapter.trace(transport.bus(), packets.get(i).bytes(), replies.get(i).bytes());
    }
    clock.sleep(Duration.ofNanos(1000L * packets.get(packets.size() - 1).pauseMicros()));
    return replies;
  }

  /**
   * A new seed for each packet unmasks a reply to an earlier one. It never counts up to 0, which is
   * what a reply that was cut short ends with.
   */
  private Transport.Packet encode(Command command) {
    do {
      aliveSeed = (aliveSeed + 1) & 0xFF;
    } while (((aliveSeed + command.takers(devices)) & 0xFF) == 0);
    return new Transport.Packet(command.encode(devices, aliveSeed), command.pauseMicros());
  }
}
