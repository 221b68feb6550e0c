package org.cellbench.bridge;

import java.util.ArrayList;
import java.util.List;
import org.cellbench.bridge.cp2112.EmulatedCp2112;
import org.cellbench.bridge.ftdi.EmulatedD2xx;
import org.cellbench.bridge.ftdi.EmulatedUsbPort;
import org.cellbench.bridge.linux.EmulatedKernel;
import org.cellbench.bridge.mcp2221.EmulatedMcp2221;
import org.cellbench.bridge.serial.EmulatedBoard;
import org.cellbench.bridge.serial.EmulatedI2cDriver;
import org.cellbench.bridge.serial.EmulatedSc18im;
import org.cellbench.bridge.serial.ImitatedPython;
import org.cellbench.bridge.serial.RealPython;

/** Every real driver, each on an emulation that decodes the bytes that it sends. */
public final class EmulatedAdapters {
  private EmulatedAdapters() {}

  public static List<Emulation> all() {
    List<Emulation> all =
        new ArrayList<>(
            List.of(
                new Emulation("MCP2221", EmulatedMcp2221::rig),
                new Emulation("FT232H", wire -> EmulatedUsbPort.rig(wire, "FT232H", 512)),
                new Emulation(
                    "FT2232H at full speed", wire -> EmulatedUsbPort.rig(wire, "FT2232H", 64)),
                new Emulation("FT4232H through D2XX", EmulatedD2xx::rig),
                new Emulation("SC18IM700", wire -> EmulatedSc18im.rig(wire, 9600, false)),
                new Emulation(
                    "SC18IM704 at 115200", wire -> EmulatedSc18im.rig(wire, 115_200, true)),
                new Emulation("I2CDriver", EmulatedI2cDriver::rig),
                new Emulation("i2c-dev", EmulatedKernel::rig),
                new Emulation("CP2112", EmulatedCp2112::rig),
                new Emulation("CP2112 behind i2c-dev", EmulatedKernel::cp2112Rig),
                new Emulation(
                    "MicroPython",
                    wire -> new EmulatedBoard(wire, new ImitatedPython(wire)).rig())));
    if (RealPython.isNamed()) {
      all.add(
          new Emulation(
              "MicroPython itself", wire -> new EmulatedBoard(wire, new RealPython(wire)).rig()));
    }
    return all;
  }
}
