package org.cellbench.virtual.isl94212;

import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.cellbench.virtual.Circuit;
import org.cellbench.virtual.ExpectedTrip;
import org.cellbench.virtual.HeldThresholds;

/**
 * The limits that the bench's scenarios run into: the first device's, or usual ones if it has none.
 */
final class Thresholds {
  private static final double VOLTS_PER_CODE = 5.0 / 8192;
  private static final double USUAL_OVER = 3.65;
  private static final double USUAL_UNDER = 2.7;
  private static final double USUAL_HOT = 60;

  private final List<Device> devices;
  private final Circuit circuit;
  private final Registers first;

  Thresholds(List<Device> devices, Circuit circuit) {
    this.devices = devices;
    this.circuit = circuit;
    first = devices.get(0).registers;
  }

  /** The chip has no recovery levels or current limits, so these only size the scenario. */
  HeldThresholds limits() {
    return new HeldThresholds(
        new HeldThresholds.Voltage(over(), over() - 0.1, over() + 0.2, 2),
        new HeldThresholds.Voltage(under(), under() + 0.2, under() - 0.3, 2),
        20,
        20,
        40,
        0,
        hot());
  }

  /** Whether the pack is past the limit. The chip finds that out only by scanning. */
  boolean crossed(ExpectedTrip trip) {
    return switch (trip) {
      case NONE -> false;
      case OVERVOLTAGE -> cells().max().orElseThrow() > over() + 2 * VOLTS_PER_CODE;
      case UNDERVOLTAGE, FAILED_CELL -> cells().min().orElseThrow() < under() - 2 * VOLTS_PER_CODE;
      case HEAT -> circuit.celsius() > hot() + 0.1;
    };
  }

  boolean tripped(ExpectedTrip trip) {
    return switch (trip) {
      case NONE -> false;
      case OVERVOLTAGE -> watchesOver() ? flagged(Registers.OV) : crossed(trip);
      case UNDERVOLTAGE, FAILED_CELL -> watchesUnder() ? flagged(Registers.UV) : crossed(trip);
      case HEAT -> watchesHeat() ? flagged(Registers.OT) : crossed(trip);
    };
  }

  private boolean flagged(int bit) {
    return devices.stream().anyMatch(device -> (device.faultStatus() & bit) != 0);
  }

  private DoubleStream cells() {
    return IntStream.range(0, circuit.cells()).mapToDouble(circuit::volts);
  }

  private boolean watchesOver() {
    return first.setup[Registers.OV_LIMIT] != 0x1FFF;
  }

  private boolean watchesUnder() {
    return first.setup[Registers.UV_LIMIT] != 0;
  }

  private boolean watchesHeat() {
    return first.setup[Registers.HEAT_LIMIT] != 0 && first.isSet(Registers.FAULT_SETUP, 0x1E00);
  }

  private double over() {
    return watchesOver() ? first.setup[Registers.OV_LIMIT] * VOLTS_PER_CODE : USUAL_OVER;
  }

  private double under() {
    return watchesUnder() ? first.setup[Registers.UV_LIMIT] * VOLTS_PER_CODE : USUAL_UNDER;
  }

  private double hot() {
    return watchesHeat()
        ? Math.min(140, Board.celsiusAtShare(first.setup[Registers.HEAT_LIMIT] / 16384.0))
        : USUAL_HOT;
  }
}
