package org.cellbench.bridge.ftdi;

import java.time.Duration;
import java.util.Arrays;
import java.util.Locale;
import java.util.function.Consumer;
import org.cellbench.bridge.common.Bytes;
import org.cellbench.bridge.common.Failures;
import org.cellbench.bus.BusException;
import org.cellbench.bus.Clock;
import org.cellbench.bus.Pins;

/**
 * One channel's engine and the state of its pins, which it puts back after every restart. The spare
 * pins are 4 to 7 for AD4 to AD7, and 8 to 15 for AC0 to AC7.
 */
final class Mpsse implements Pins {
  /** Keeps a reply within the smallest part's FIFO; a full one would stall the engine. */
  static final int MAX_REPLY = 512;

  private static final Duration REPLY_TIME = Duration.ofSeconds(1);
  private static final Duration START_TIME = Duration.ofMillis(50);
  private static final Duration DRAIN_TIME = Duration.ofMillis(5);
  private static final int DRAIN_SIZE = 16_384;
  private static final int FIRST_SPARE_PIN = 4;

  private final Pipe pipe;
  private final Model model;
  private final Clock clock;
  private Consumer<MpsseScript> busSetUp = script -> {};
  private int busIdleLevels;
  private int busIdleOutputs;
  private int reservedInputs;
  private int levels;
  private int outputs;
  private boolean inStep;

  Mpsse(Pipe pipe, Model model, Clock clock) {
    this.pipe = pipe;
    this.model = model;
    this.clock = clock;
  }

  MpsseScript script() {
    return new MpsseScript(levels & 0xFF, outputs & 0xFF);
  }

  /** Gives AD0 to AD3, and any spare pins that it needs as inputs, to a bus. */
  void useBus(Consumer<MpsseScript> setUp, int idleLevels, int idleOutputs, int inputs)
      throws BusException {
    busSetUp = setUp;
    busIdleLevels = idleLevels;
    busIdleOutputs = idleOutputs;
    reservedInputs = inputs;
    outputs &= ~inputs;
    run(setUpScript());
  }

  /** One USB round trip. */
  byte[] run(MpsseScript script) throws BusException {
    byte[] reply = runFor(script, REPLY_TIME);
    if (!inStep) {
      throw Failures.timeout(Ftdi.NAME);
    }
    return reply;
  }

  /** Returns what came in time. After a short reply the engine is restarted before its next use. */
  byte[] runFor(MpsseScript script, Duration timeout) throws BusException {
    if (!inStep) {
      restart();
    }
    inStep = false;
    pipe.write(script.finish(), timeout);
    byte[] reply = pipe.read(script.replyLength(), timeout);
    inStep = reply.length == script.replyLength();
    return reply;
  }

  void restart() throws BusException {
    inStep = false;
    pipe.restart();
    clock.sleep(START_TIME);
    pipe.read(DRAIN_SIZE, DRAIN_TIME);
    // The engine names an opcode that it does not know, which proves that nothing is stale.
    for (int unknown : new int[] {0xAA, 0xAB}) {
      pipe.write(Bytes.of(unknown, 0x87), REPLY_TIME);
      if (!Arrays.equals(pipe.read(2, REPLY_TIME), Bytes.of(0xFA, unknown))) {
        throw Failures.timeout(Ftdi.NAME);
      }
    }
    inStep = true;
    run(setUpScript());
  }

  private MpsseScript setUpScript() {
    MpsseScript script = script();
    busSetUp.accept(script);
    return withPinState(script).readLowPort();
  }

  private MpsseScript withPinState(MpsseScript script) {
    script.busPins(busIdleLevels, busIdleOutputs, 1);
    return model.pinCount > 8 ? script.highPort(levels >> 8, outputs >> 8) : script;
  }

  @Override
  public void write(int pin, boolean high) throws BusException {
    int bit = spareBit(pin);
    if ((bit & reservedInputs) != 0) {
      throw new IllegalArgumentException("Pin " + pin + " is an input of the bus. Use another.");
    }
    outputs |= bit;
    levels = high ? levels | bit : levels & ~bit;
    run(withPinState(script()).readLowPort());
  }

  @Override
  public boolean read(int pin) throws BusException {
    outputs &= ~spareBit(pin);
    MpsseScript script = withPinState(script());
    byte[] port = run(pin < 8 ? script.readLowPort() : script.readHighPort());
    return (port[0] >> (pin % 8) & 1) != 0;
  }

  private int spareBit(int pin) {
    if (pin < FIRST_SPARE_PIN || pin >= model.pinCount) {
      throw new IllegalArgumentException(
          String.format(
              Locale.ROOT,
              "The %s's spare pins are %d to %d; there is no %d.",
              model,
              FIRST_SPARE_PIN,
              model.pinCount - 1,
              pin));
    }
    return 1 << pin;
  }
}
