package org.cellbench.bus;

import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Consumer;
import java.util.function.DoubleSupplier;

/** Tells a listener of every transfer on an adapter's buses, failed ones too. */
public final class TracingAdapter implements Adapter {
  private final Adapter adapter;
  private final DoubleSupplier seconds;
  private final Consumer<Transfer> listener;

  private interface Exchange {
    byte[] run() throws BusException;
  }

  public TracingAdapter(Adapter adapter, DoubleSupplier seconds, Consumer<Transfer> listener) {
    this.adapter = adapter;
    this.seconds = seconds;
    this.listener = listener;
  }

  @Override
  public String description() {
    return adapter.description();
  }

  @Override
  public I2cBus i2c() throws BusException {
    I2cBus bus = adapter.i2c();
    return new I2cBus() {
      @Override
      public byte[] transfer(int address, byte[] write, int readLength) throws BusException {
        return traced(
            "i2c", OptionalInt.of(address), write, () -> bus.transfer(address, write, readLength));
      }

      @Override
      public void guardNextWrite() {
        bus.guardNextWrite();
      }
    };
  }

  @Override
  public SpiBus spi(int hertz) throws BusException {
    SpiBus bus = adapter.spi(hertz);
    return new SpiBus() {
      @Override
      public byte[] transfer(byte[] out) throws BusException {
        return traced("spi", OptionalInt.empty(), out, () -> bus.transfer(out));
      }

      @Override
      public byte[] batch(List<SpiFrame> frames) throws BusException {
        return bus.batch(frames);
      }
    };
  }

  @Override
  public PacedSpi pacedSpi(int hertz) throws BusException {
    return new TracedPacedSpi(adapter.pacedSpi(hertz), seconds, listener);
  }

  @Override
  public Optional<UartBus> uart(int baud) throws BusException {
    return adapter.uart(baud);
  }

  @Override
  public void trace(String bus, byte[] tx, byte[] rx) {
    listener.accept(
        new Transfer(seconds.getAsDouble(), bus, OptionalInt.empty(), tx, rx, Optional.empty()));
  }

  @Override
  public Pins pins() throws BusException {
    return adapter.pins();
  }

  @Override
  public Adc adc() throws BusException {
    return adapter.adc();
  }

  @Override
  public void close() {
    adapter.close();
  }

  private byte[] traced(String bus, OptionalInt address, byte[] tx, Exchange exchange)
      throws BusException {
    double time = seconds.getAsDouble();
    try {
      byte[] rx = exchange.run();
      listener.accept(new Transfer(time, bus, address, tx, rx, Optional.empty()));
      return rx;
    } catch (BusException e) {
      listener.accept(new Transfer(time, bus, address, tx, new byte[0], Optional.of(e)));
      throw e;
    }
  }
}
