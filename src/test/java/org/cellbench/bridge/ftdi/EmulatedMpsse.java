package org.cellbench.bridge.ftdi;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.function.IntSupplier;
import org.cellbench.bridge.Wire;
import org.cellbench.bus.BusException;
import org.cellbench.bus.SpiBus;
import org.cellbench.virtual.isl94212.VirtualIsl94212;

/** An MPSSE engine that runs opcodes against pins, with an I2C or an SPI target on them. */
final class EmulatedMpsse {
  private static final Duration PIN_TIME = Duration.ofNanos(150);

  /** Longer than any reply takes, so a wait that outlasts it would never end. */
  private static final Duration LONGEST_WAIT = Duration.ofMillis(110);

  final Wire wire;
  final I2cDecoder i2c;
  private final String part;
  private final List<IntSupplier> replies = new ArrayList<>();
  private boolean running;
  private boolean stalled;
  private boolean threePhase;
  private int openDrain;
  int divisor;
  int levels;
  int outputs;

  /** What the outside puts on pins that are inputs. */
  int applied = 0xFFFF;

  boolean sdaPinsJoined = true;

  /** The next batch ends after this many bytes, as when its sender is killed. */
  int cutAt = Integer.MAX_VALUE;

  /** The SPI target: the bytes it got under each chip select, and those it has ready. */
  final List<ByteArrayOutputStream> spiFrames = new ArrayList<>();

  final Deque<Integer> spiReady = new ArrayDeque<>();

  /**
   * If set, this is the SPI target instead. It gets each frame whole, and takes the frame's time.
   */
  SpiBus spiTarget;

  private byte[][] answer;

  /** If set, this is the SPI target instead. It gets each byte by itself, and drives AD5. */
  VirtualIsl94212 pacedTarget;

  EmulatedMpsse(Wire wire, String part) {
    this.wire = wire;
    this.part = part;
    this.i2c = new I2cDecoder(wire);
  }

  void setBitMode(int mode) throws BusException {
    wire.requirePlugged();
    running = mode == 2;
    stalled = false;
    openDrain = 0;
    setPins(0, 0);
    threePhase = false;
  }

  boolean running() {
    return running;
  }

  void run(byte[] batch) throws BusException {
    wire.request(batch);
    assertThat(running).as("in MPSSE mode").isTrue();
    assertThat(batch[batch.length - 1]).as("ends with send-now").isEqualTo((byte) 0x87);
    ByteBuffer in = ByteBuffer.wrap(Arrays.copyOf(batch, Math.min(batch.length, cutAt)));
    cutAt = Integer.MAX_VALUE;
    replies.clear();
    try {
      while (in.hasRemaining() && !stalled) {
        execute(in.get() & 0xFF, in);
      }
    } catch (BufferUnderflowException waitingForTheRest) {
      stalled = true;
    }
    assertThat(replies).as("fits the FIFO").hasSizeLessThanOrEqualTo(1024);
    byte[] reply = new byte[replies.size()];
    for (int i = 0; i < reply.length; i++) {
      reply[i] = (byte) replies.get(i).getAsInt();
    }
    wire.reply(reply);
  }

  private void execute(int opcode, ByteBuffer in) throws BusException {
    boolean unknownHere =
        (opcode == 0x9E && !part.equals("FT232H"))
            || ((opcode == 0x82 || opcode == 0x83) && part.equals("FT4232H"));
    switch (unknownHere ? -1 : opcode) {
      case 0x80 -> setPins((levels & 0xFF00) | next(in), (outputs & 0xFF00) | next(in));
      case 0x82 -> setPins((levels & 0xFF) | next(in) << 8, (outputs & 0xFF) | next(in) << 8);
      case 0x81 -> reply(pinLevels() & (dataReady(Duration.ZERO) ? 0xDF : 0xFF));
      case 0x83 -> reply(pinLevels() >> 8);
      case 0x11, 0x20, 0x31 -> {
        for (int left = word(in); left >= 0; left--) {
          shift(opcode, opcode == 0x20 ? 0 : next(in), 8);
        }
      }
      case 0x13, 0x22 -> {
        int bits = next(in) + 1;
        shift(opcode, opcode == 0x22 ? 0 : next(in), bits);
      }
      case 0x8F -> {
        assertThat(selected()).as("idle clocks reach no target").isFalse();
        wire.clock.sleep(Duration.ofNanos((word(in) + 1L) * 8000 * (divisor + 1) / 30));
      }
      case 0x86 -> divisor = word(in);
      case 0x9E -> openDrain = word(in);
      case 0x8C, 0x8D -> threePhase = opcode == 0x8C;
      case 0x88 -> stalled = dataReady(Duration.ZERO);
      case 0x89 -> stalled = selected() || !dataReady(LONGEST_WAIT);
      case 0x85, 0x87, 0x8A, 0x97 -> {}
      default -> {
        reply(0xFA);
        reply(opcode);
      }
    }
  }

  private boolean dataReady(Duration patience) throws BusException {
    return pacedTarget != null && pacedTarget.awaitDataReady(patience);
  }

  private void shift(int opcode, int value, int bits) throws BusException {
    assertThat(outputs & 1 & ~levels).as("the clock is an output, and low").isEqualTo(1);
    boolean writes = (opcode & 0x10) != 0;
    boolean reads = (opcode & 0x20) != 0;
    if (!threePhase) {
      assertThat(selected()).as("chip select is low").isTrue();
      spiFrames.get(spiFrames.size() - 1).write(value);
      if (pacedTarget != null) {
        assertThat(spiFrames.get(spiFrames.size() - 1).size()).as("bytes under one select").isOne();
        int in = pacedTarget.shift(value, Duration.ofNanos(8000L * (divisor + 1) / 30));
        if (reads) {
          reply(in);
        }
      } else if (reads && spiTarget != null) {
        byte[][] ofFrame = answer;
        int index = spiFrames.get(spiFrames.size() - 1).size() - 1;
        replies.add(() -> ofFrame[0][index]);
      } else if (reads) {
        reply(spiReady.isEmpty() ? 0xFF : spiReady.remove());
      }
      return;
    }
    List<I2cDecoder.Bit> sampled = new ArrayList<>();
    for (int i = 0; i < bits; i++) {
      int low = writes ? (levels & ~2) | (value << i & 0x80) >> 6 : levels;
      setPins(low, outputs);
      setPins(low | 1, outputs);
      sampled.add(i2c.latest());
      setPins(low, outputs);
    }
    if (reads) {
      replies.add(
          () -> {
            // The bits above those shifted in are leftovers.
            int register = 0x5B;
            for (I2cDecoder.Bit bit : sampled) {
              register = register << 1 | (bit.level() ? 1 : 0);
            }
            return register;
          });
    }
  }

  private void setPins(int newLevels, int newOutputs) throws BusException {
    boolean wasSelected = selected();
    levels = newLevels;
    outputs = newOutputs;
    if (selected() && !wasSelected) {
      spiFrames.add(new ByteArrayOutputStream());
      answer = new byte[1][];
    }
    if (pacedTarget != null) {
      wire.clock.sleep(PIN_TIME);
      if (!selected()) {
        spiFrames.clear();
      }
    }
    if (spiTarget != null) {
      wire.clock.sleep(PIN_TIME);
      if (wasSelected && !selected()) {
        answer[0] = spiTarget.transfer(spiFrames.remove(spiFrames.size() - 1).toByteArray());
      }
    }
    if (threePhase) {
      int high = levels | ~outputs;
      i2c.drive((high & 1) != 0, (high & 2) != 0, (levels & outputs & ~openDrain & 2) != 0);
    }
  }

  private boolean selected() {
    return (outputs & ~levels & 8) != 0;
  }

  private int pinLevels() {
    int pins = (levels & outputs) | (applied & ~outputs);
    if (!threePhase) {
      return pins;
    }
    int sda = i2c.sdaLevel() ? 6 : sdaPinsJoined ? 0 : 4;
    return (pins & ~7) | sda | (i2c.sclLevel() ? 1 : 0);
  }

  private void reply(int value) {
    replies.add(() -> value);
  }

  private static int next(ByteBuffer in) {
    return in.get() & 0xFF;
  }

  private static int word(ByteBuffer in) {
    return next(in) | next(in) << 8;
  }
}
