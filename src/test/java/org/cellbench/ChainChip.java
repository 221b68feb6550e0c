package org.cellbench;

import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.concurrent.Executors;
import java.util.stream.IntStream;
import org.cellbench.bridge.Rig;
import org.cellbench.bridge.ftdi.EmulatedUsbPort;
import org.cellbench.bus.BusException;
import org.cellbench.bus.Clock;
import org.cellbench.bus.Endpoint;
import org.cellbench.virtual.Pack;
import org.cellbench.virtual.VirtualDevice;
import org.cellbench.virtual.VirtualDevices;
import org.cellbench.virtual.isl94212.VirtualIsl94212;

/** The chips that form daisy chains, with what a test of either needs to know. */
public enum ChainChip {
  ISL94212(14, "OVL"),
  MAX17843(32, "OVTHSET");

  public static final int CELLS = 12;

  /** The length of the longest chain, from the datasheet. */
  public final int most;

  /** The name of the over-voltage limit. */
  public final String limit;

  ChainChip(int most, String limit) {
    this.most = most;
    this.limit = limit;
  }

  public String id() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** The longest virtual chain, with further options such as {@code &break=2}. */
  public String uri(String options) {
    return "virtual:" + id() + "?devices=" + most + options;
  }

  /** A virtual chain that outlasts the connections to it. */
  public VirtualDevice open(int devices, Clock clock) throws BusException {
    return VirtualDevices.open(Endpoint.parse("virtual:" + id() + "?devices=" + devices), clock);
  }

  /** The real FTDI driver, on an emulated FT232H that is wired to the chain. */
  public Rig behindFtdi(VirtualDevice chain, Clock clock) throws BusException {
    return chain instanceof VirtualIsl94212 paced
        ? EmulatedUsbPort.pacedRig(paced, clock)
        : EmulatedUsbPort.spiRig(chain.spi(3_750_000), clock);
  }

  /** The cells, counted from 0 over the whole pack, that lose charge while the work runs. */
  public static List<Integer> drainedDuring(VirtualDevice chain, Callable<?> work)
      throws Exception {
    Pack pack = chain.pack();
    double[] before = IntStream.range(0, pack.cells()).mapToDouble(pack::charge).toArray();
    work.call();
    return IntStream.range(0, before.length)
        .filter(cell -> pack.charge(cell) < before[cell])
        .boxed()
        .toList();
  }

  public static List<Integer> drainedIn(VirtualDevice chain, Clock clock, int seconds)
      throws Exception {
    return drainedDuring(chain, Executors.callable(() -> clock.sleep(Duration.ofSeconds(seconds))));
  }
}
