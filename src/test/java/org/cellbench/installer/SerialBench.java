package org.cellbench.installer;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.cellbench.Samples;
import org.cellbench.bridge.PtySc18im;
import org.cellbench.bus.Clock;
import org.cellbench.bus.Endpoint;
import org.cellbench.virtual.isl94202.VirtualIsl94202;

/**
 * A 7-cell ISL94202 behind an SC18IM, on a pseudo-terminal that the given link points to. When
 * standard input ends, it fails unless the EEPROM holds the settings of {@link SampleFiles}.
 */
public final class SerialBench {
  private SerialBench() {}

  public static void main(String[] arguments) throws Exception {
    VirtualIsl94202 chip =
        VirtualIsl94202.open(
            Endpoint.parse("virtual:isl94202?cells=7&chemistry=nmc&volts=3.8"), Clock.SYSTEM);
    try (PtySc18im bridge = new PtySc18im(chip.i2c())) {
      Files.createSymbolicLink(Path.of(arguments[0]), Path.of(bridge.path()));
      System.in.readAllBytes();
    }
    byte[] wanted = Samples.bytes(Samples.SEVEN_CELLS);
    if (!Arrays.equals(wanted, Arrays.copyOf(chip.eeprom(), wanted.length))) {
      throw new AssertionError("The EEPROM does not hold the sample's settings.");
    }
  }
}
