package org.cellbench.bridge.serial;

import java.util.Optional;
import java.util.OptionalInt;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.ScheduledFuture;
import java.util.concurrent.TimeUnit;
import org.cellbench.bus.Adapter;
import org.cellbench.bus.BusException;
import org.cellbench.bus.Clock;
import org.cellbench.bus.I2cBus;
import org.cellbench.bus.UartBus;

/** A serial port as an adapter, with a thread that tends the line while its owner does not. */
final class Uart implements Adapter {
  private final SerialLink link;
  private final FedLine line;
  private final ScheduledExecutorService tender =
      Executors.newSingleThreadScheduledExecutor(Uart::daemon);
  private final ScheduledFuture<?> tending;

  Uart(SerialLink link) {
    this.link = link;
    line = new FedLine(link, Clock.SYSTEM);
    tending =
        tender.scheduleWithFixedDelay(
            line::tend, 0, FedLine.TEND_EVERY.toNanos(), TimeUnit.NANOSECONDS);
  }

  private static Thread daemon(Runnable work) {
    Thread thread = new Thread(work, "uart-keep-alive");
    thread.setDaemon(true);
    return thread;
  }

  @Override
  public String description() {
    return "UART " + link.name();
  }

  @Override
  public I2cBus i2c() throws BusException {
    throw new BusException(
        BusException.Kind.UNSUPPORTED,
        "A plain UART has no I2C bus.",
        "Name the board's chip with --chip, or the adapter on the port, such as sc18im:%s."
            .formatted(link.name()));
  }

  @Override
  public Optional<UartBus> uart(int baud) throws BusException {
    line.setBaud(baud);
    return Optional.of(line);
  }

  @Override
  public void close() {
    line.keepAlive(OptionalInt.empty());
    tending.cancel(false);
    tender.shutdown();
    link.close();
  }
}
