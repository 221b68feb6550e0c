package org.cellbench.virtual;

import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cellbench.bus.Endpoint;

/**
 * The shape of a virtual daisy chain, and the state of its links. Devices count from 0, nearest the
 * host first, and share one {@link Circuit}. A chain's device lists {@link #faults} among its own,
 * and hands those that {@link #owns} accepts to {@link #has} and {@link #set}.
 */
public final class VirtualChain {
  private static final String CUT = "break-";
  private static final int USUAL_DEVICES = 3;

  private final int devices;
  private final int cellsEach;
  private final Circuit circuit;

  /** Bit k is the link below device k. */
  private final BitSet cuts = new BitSet();

  private int faultyDevice;

  /** Reads {@code devices=}, {@code cells=} (of each), {@code break=} and {@code faulty=}. */
  public VirtualChain(Endpoint endpoint, int mostDevices, int fewestCells, int mostCells) {
    devices = endpoint.intOption("devices", USUAL_DEVICES, 1, mostDevices);
    cellsEach = endpoint.intOption("cells", mostCells, fewestCells, mostCells);
    faultyDevice = endpoint.intOption("faulty", 1, 1, devices) - 1;
    if (endpoint.options().containsKey("break")) {
      cuts.set(endpoint.intOption("break", 0, 0, devices - 1));
    }
    circuit = new Circuit(devices * cellsEach);
    // A monitor has no FETs, so nothing stands between the pack and its load.
    circuit.setSwitches(true, false, true);
  }

  /** The bench options of a chain whose chip also takes these. */
  public static BenchOptions options(Endpoint endpoint, String... chipOptions) {
    return new BenchOptions(
        endpoint,
        Stream.concat(Stream.of("devices", "cells", "break", "faulty"), Stream.of(chipOptions))
            .toArray(String[]::new));
  }

  public int devices() {
    return devices;
  }

  public int cellsEach() {
    return cellsEach;
  }

  public Circuit circuit() {
    return circuit;
  }

  /** At the terminals of one of a device's cells, counted from 0. */
  public double volts(int device, int cell) {
    return circuit.volts(device * cellsEach + cell);
  }

  /** Bit n puts the balancing resistor across the device's cell n. */
  public void setBleeding(int device, int cellBits) {
    circuit.setBleeding(device * cellsEach, cellsEach, cellBits);
  }

  /** How many devices lie below the lowest cut. */
  public int reachable() {
    return cuts.isEmpty() ? devices : cuts.nextSetBit(0);
  }

  /**
   * The device that injected faults strike, other than cuts. It moves only while there are none.
   */
  public int faultyDevice() {
    return faultyDevice;
  }

  public void setFaultyDevice(int device) {
    faultyDevice = (int) Ranges.require("A device's index", device, 0, devices - 1, "");
  }

  /** A cut for each link: {@code break-K} is the one above device K, counted from 1. */
  public List<InjectedFault> faults() {
    return IntStream.range(0, devices)
        .mapToObj(
            link ->
                new InjectedFault(
                    CUT + link,
                    link == 0 ? "Cut below device 1" : "Cut above device " + link,
                    "Nothing passes between %s and device %s."
                        .formatted(link == 0 ? "the host" : "device " + link, link + 1)))
        .toList();
  }

  public static boolean owns(String faultId) {
    return faultId.startsWith(CUT);
  }

  public boolean has(String faultId) {
    return cuts.get(link(faultId));
  }

  public void set(String faultId, boolean on) {
    cuts.set(link(faultId), on);
  }

  private static int link(String faultId) {
    return Integer.parseInt(faultId.substring(CUT.length()));
  }
}
