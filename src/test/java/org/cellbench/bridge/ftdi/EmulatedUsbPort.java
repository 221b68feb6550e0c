package org.cellbench.bridge.ftdi;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.LongConsumer;
import org.cellbench.bridge.Rig;
import org.cellbench.bridge.Wire;
import org.cellbench.bus.BusException;
import org.cellbench.bus.Clock;
import org.cellbench.bus.I2cBus;
import org.cellbench.bus.SpiBus;
import org.cellbench.virtual.isl94212.VirtualIsl94212;

/**
 * An FTDI channel at the level of USB packets. A purge does not catch a reply that is late, which
 * is the worst case for the driver.
 */
public final class EmulatedUsbPort implements UsbPort {
  private static final Duration LATENCY = Duration.ofMillis(1);

  final List<String> controls = new ArrayList<>();
  private final EmulatedMpsse engine;
  private final int packetSize;
  private LongConsumer emulating = nanos -> {};

  EmulatedUsbPort(EmulatedMpsse engine, int packetSize) {
    this.engine = engine;
    this.packetSize = packetSize;
  }

  public static Rig rig(Wire wire, String part, int packetSize) {
    return new EmulatedUsbPort(new EmulatedMpsse(wire, part), packetSize).rig(part, 100);
  }

  /** An FT232H with a target on its SPI pins. */
  public static Rig spiRig(SpiBus target, Clock clock) {
    return spiRig(target, clock, nanos -> {});
  }

  /** The same for a benchmark, which deducts the real time that {@code emulating} hears of. */
  public static Rig spiRig(SpiBus target, Clock clock, LongConsumer emulating) {
    return spiRig(
        clock,
        port -> {
          port.engine.spiTarget = target;
          port.emulating = emulating;
        });
  }

  /** The same with DATA READY on AD5. */
  public static Rig pacedRig(VirtualIsl94212 target, Clock clock) {
    return pacedRig(target, clock, nanos -> {});
  }

  /**
   * {@code emulating} hears of the real time that the emulation takes, for a benchmark to deduct.
   */
  public static Rig pacedRig(VirtualIsl94212 target, Clock clock, LongConsumer emulating) {
    return spiRig(
        clock,
        port -> {
          port.engine.pacedTarget = target;
          port.emulating = emulating;
        });
  }

  private static Rig spiRig(Clock clock, Consumer<EmulatedUsbPort> attach) {
    I2cBus nobody =
        (address, write, readLength) -> {
          throw BusException.addressNack(address);
        };
    EmulatedMpsse engine = new EmulatedMpsse(new Wire(nobody, clock), "FT232H");
    EmulatedUsbPort port = new EmulatedUsbPort(engine, 512);
    attach.accept(port);
    return port.rig("FT232H", 100);
  }

  Rig rig(String part, int khz) {
    Wire wire = engine.wire;
    return new Rig(
        wire, () -> Ftdi.open(new UsbPipe(this, wire.clock), Model.valueOf(part), wire.clock, khz));
  }

  @Override
  public void control(int request, int value) throws BusException {
    engine.wire.requirePlugged();
    assertThat(request).as("leaves the EEPROM alone").isLessThan(0x90);
    controls.add("%02x/%04x".formatted(request, value));
    if (request == 0x0B) {
      engine.setBitMode(value >> 8);
    }
  }

  @Override
  public void bulkOut(byte[] bytes, Duration timeout) throws BusException {
    long start = System.nanoTime();
    engine.run(bytes);
    emulating.accept(System.nanoTime() - start);
  }

  @Override
  public byte[] bulkIn(Duration timeout) throws BusException {
    byte[] data = engine.wire.next(3 * (packetSize - 2), LATENCY);
    ByteArrayOutputStream packets = new ByteArrayOutputStream();
    for (int sent = 0; sent == 0 || sent < data.length; sent += packetSize - 2) {
      packets.write(0x32);
      packets.write(0x60);
      packets.write(data, sent, Math.min(packetSize - 2, data.length - sent));
    }
    return packets.toByteArray();
  }

  @Override
  public int packetSize() {
    return packetSize;
  }

  @Override
  public void close() {}
}
