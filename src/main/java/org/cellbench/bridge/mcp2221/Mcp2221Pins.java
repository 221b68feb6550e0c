package org.cellbench.bridge.mcp2221;

import java.time.Duration;
import java.util.Locale;
import org.cellbench.bridge.common.Failures;
import org.cellbench.bus.Adc;
import org.cellbench.bus.BusException;
import org.cellbench.bus.Clock;
import org.cellbench.bus.Pins;

/**
 * GP0 to GP3 as digital pins, and GP1 to GP3 as analogue inputs. A pin keeps its function until it
 * is first used, and the flash is never written.
 */
final class Mcp2221Pins implements Pins, Adc {
  private static final int PIN_COUNT = 4;
  private static final int SET_GPIO = 0x50;
  private static final int GET_GPIO = 0x51;
  private static final int SET_SRAM = 0x60;
  private static final int APPLY = 0x80;

  private static final int HIGH = 0x10;
  private static final int INPUT = 0x08;
  private static final int FUNCTION = 0x07;
  private static final int GPIO = 0;
  private static final int ANALOGUE = 2;
  private static final int UNKNOWN = -1;
  private static final Duration SETTLING = Duration.ofMillis(5);

  private final Commands commands;
  private final Clock clock;
  private final int referenceMillivolts;
  private final int[] functions = {UNKNOWN, UNKNOWN, UNKNOWN, UNKNOWN};
  private boolean referenceSet;

  Mcp2221Pins(Commands commands, Clock clock, int referenceMillivolts) {
    this.commands = commands;
    this.clock = clock;
    this.referenceMillivolts = referenceMillivolts;
  }

  @Override
  public void write(int pin, boolean high) throws BusException {
    requirePin(pin, 0, "pins");
    setFunction(pin, GPIO | (high ? HIGH : 0));
    setGpio(pin, 1, high ? 1 : 0, 1, 0);
  }

  @Override
  public boolean read(int pin) throws BusException {
    requirePin(pin, 0, "pins");
    setFunction(pin, GPIO | INPUT);
    setGpio(pin, 0, 0, 1, 1);
    int level = send(GET_GPIO).at(2 + 2 * pin);
    if (level > 1) {
      throw Failures.badReply(Mcp2221.NAME);
    }
    return level == 1;
  }

  @Override
  public double volts(int channel) throws BusException {
    requirePin(channel, 1, "analogue inputs");
    setFunction(channel, ANALOGUE);
    if (!referenceSet) {
      int range = Integer.numberOfTrailingZeros(referenceMillivolts / 512);
      send(SET_SRAM, 0, 0, 0, 0, APPLY | range << 1 | 1);
      clock.sleep(SETTLING);
      referenceSet = true;
    }
    Report status = send(Commands.STATUS);
    int code = status.at(48 + 2 * channel) | status.at(49 + 2 * channel) << 8;
    if (code > 1023) {
      throw Failures.badReply(Mcp2221.NAME);
    }
    return toVolts(code);
  }

  @Override
  public double fullScaleVolts() {
    return toVolts(1023);
  }

  private double toVolts(int code) {
    return code / 1024.0 * referenceMillivolts / 1000;
  }

  /** The chip takes all four settings at once, so the others are sent as they stand now. */
  private void setFunction(int pin, int setting) throws BusException {
    if (functions[pin] == (setting & FUNCTION)) {
      return;
    }
    Report stored = send(Commands.GET_SRAM);
    Report live = send(GET_GPIO);
    int[] command = {SET_SRAM, 0, 0, 0, 0, 0, 0, APPLY, 0, 0, 0, 0};
    for (int n = 0; n < PIN_COUNT; n++) {
      int present = stored.at(22 + n);
      if ((present & FUNCTION) == GPIO) {
        present = (live.at(2 + 2 * n) == 1 ? HIGH : 0) | (live.at(3 + 2 * n) == 0 ? 0 : INPUT);
      }
      command[8 + n] = n == pin ? setting : present;
    }
    // This command also drops the ADC's reference to the supply.
    referenceSet = false;
    functions[pin] = UNKNOWN;
    send(command);
    functions[pin] = setting & FUNCTION;
  }

  private void setGpio(int pin, int... change) throws BusException {
    int[] command = new int[2 + 4 * PIN_COUNT];
    command[0] = SET_GPIO;
    System.arraycopy(change, 0, command, 2 + 4 * pin, change.length);
    send(command);
  }

  private Report send(int... command) throws BusException {
    Report reply = commands.send(command);
    if (!reply.accepted()) {
      throw Failures.badReply(Mcp2221.NAME);
    }
    return reply;
  }

  private static void requirePin(int pin, int first, String kind) {
    if (pin < first || pin >= PIN_COUNT) {
      throw new IllegalArgumentException(
          String.format(
              Locale.ROOT, "The MCP2221's %s are %s to 3; there is no %s.", kind, first, pin));
    }
  }
}
