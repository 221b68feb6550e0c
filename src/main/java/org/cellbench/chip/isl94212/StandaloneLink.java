package org.cellbench.chip.isl94212;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.cellbench.bus.BusException;
import org.cellbench.bus.Clock;
import org.cellbench.bus.PacedSpi;

/** One device on SPI alone. Its frames have no CRC, so every register is read twice. */
final class StandaloneLink implements Link {
  private static final int ATTEMPTS = 10;

  /** The reference needs this long after waking. */
  private static final Duration WAKE_TIME = Duration.ofMillis(28);

  /** Longer than chip select may stay high within a frame, so it ends any half-sent one. */
  private static final Duration FRAME_GAP = Duration.ofNanos(300_000);

  /** A sleeping or absent chip reads as all zeros or all ones, which this register never is. */
  private static final Frame SIGN_OF_LIFE = Frame.read(1, StatusRegisters.TRIM);

  private final PacedSpi spi;
  private final Clock clock;
  private final RegisterMirror mirror;

  StandaloneLink(PacedSpi spi, Clock clock, RegisterMirror mirror) {
    this.spi = spi;
    this.clock = clock;
    this.mirror = mirror;
  }

  @Override
  public int devices() {
    return 1;
  }

  @Override
  public boolean broken() {
    return false;
  }

  @Override
  public boolean chained() {
    return false;
  }

  /** Harmless to the master of a chain, which takes these bytes for a bad read. */
  boolean answers() throws BusException {
    int trim = probe();
    return alive(trim) && probe() == trim;
  }

  boolean answersAllOnes() throws BusException {
    return probe() == 0xFFFF;
  }

  private int probe() throws BusException {
    clock.sleep(FRAME_GAP);
    return Frame.bits(raw(SIGN_OF_LIFE.standaloneBytes(), 0), 2, 2);
  }

  private static boolean alive(int trim) {
    return trim <= Frame.WORD && trim >> 8 != 0;
  }

  @Override
  public boolean locate(boolean afresh) throws BusException {
    // A device may answer reads in its sleep, so it is woken in any case.
    clock.sleep(FRAME_GAP);
    run(List.of(Frame.command(1, Command.WAKEUP)));
    clock.sleep(WAKE_TIME);
    return answers();
  }

  @Override
  public void run(List<Frame> frames) throws BusException {
    List<Frame> reads = new ArrayList<>();
    List<byte[]> others = new ArrayList<>();
    for (Frame frame : frames) {
      if (frame.isRead()) {
        send(others);
        for (int address = frame.lowest(); address <= frame.highest(); address++) {
          reads.add(new Frame(1, false, frame.page(), address, 0));
        }
        continue;
      }
      read(reads);
      others.add(frame.standaloneBytes());
      if (frame.busyMicros() > 0) {
        send(others);
        clock.sleep(Duration.ofNanos(1000L * frame.busyMicros()));
      }
    }
    send(others);
    read(reads);
  }

  @Override
  public void runCarefully(List<Frame> frames) throws BusException {
    run(frames);
  }

  private void send(List<byte[]> pending) throws BusException {
    if (!pending.isEmpty()) {
      spi.exchange(List.copyOf(pending));
      pending.clear();
    }
  }

  private void read(List<Frame> pending) throws BusException {
    boolean alive = true;
    for (int attempt = 0; !pending.isEmpty(); attempt++) {
      if (attempt == ATTEMPTS) {
        throw alive ? Link.noisy(1) : Link.silent(1);
      }
      List<byte[]> frames = new ArrayList<>();
      for (Frame read : pending) {
        frames.addAll(Collections.nCopies(2, read.standaloneBytes()));
      }
      frames.add(SIGN_OF_LIFE.standaloneBytes());
      List<Integer> words =
          spi.exchange(frames).stream().map(reply -> Frame.bits(reply, 2, 2)).toList();
      alive = alive(words.get(words.size() - 1));
      List<Frame> again = new ArrayList<>();
      for (int i = 0; i < pending.size(); i++) {
        int word = words.get(2 * i);
        if (alive && word <= Frame.WORD && word == words.get(2 * i + 1)) {
          mirror.put(pending.get(i), List.of(word));
        } else {
          again.add(pending.get(i));
        }
      }
      pending.retainAll(again);
      if (!pending.isEmpty()) {
        mirror.countError(1);
        clock.sleep(FRAME_GAP);
      }
    }
  }

  @Override
  public boolean breakChanged(boolean thorough) {
    return false;
  }

  @Override
  public void sleep() throws BusException {
    run(List.of(Frame.command(1, Command.SLEEP)));
  }

  /** A fault only lowers the FAULT pin of a stand-alone device. */
  @Override
  public boolean wokeUp() {
    return false;
  }

  @Override
  public byte[] encode(Frame frame) {
    return frame.standaloneBytes();
  }

  @Override
  public Optional<Frame> decode(byte[] bytes) {
    return Frame.ofStandalone(bytes);
  }

  @Override
  public byte[] raw(byte[] bytes, int replyLength) throws BusException {
    return spi.exchange(List.of(decode(bytes).map(Frame::standaloneBytes).orElse(bytes))).get(0);
  }
}
