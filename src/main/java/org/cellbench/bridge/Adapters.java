package org.cellbench.bridge;

import java.util.List;
import org.cellbench.bridge.cp2112.Cp2112Type;
import org.cellbench.bridge.ftdi.FtdiType;
import org.cellbench.bridge.kit.KitDongles;
import org.cellbench.bridge.linux.I2cDevType;
import org.cellbench.bridge.mcp2221.Mcp2221Type;
import org.cellbench.bridge.serial.I2cDriverType;
import org.cellbench.bridge.serial.MicroPythonType;
import org.cellbench.bridge.serial.Sc18imType;
import org.cellbench.bridge.serial.UartType;
import org.cellbench.bridge.served.ServedType;

/** The catalogue of adapters. */
public final class Adapters {
  private Adapters() {}

  public static List<KitDongle> kitDongles() {
    return KitDongles.pluggedIn();
  }

  /** Loads no native library: each type does that when first asked to find or open. */
  public static List<AdapterType> all() {
    return List.of(
        new MicroPythonType(),
        new Mcp2221Type(),
        new Cp2112Type(),
        new FtdiType(),
        new Sc18imType(),
        new I2cDriverType(),
        new I2cDevType(),
        new UartType(),
        new ServedType());
  }
}
