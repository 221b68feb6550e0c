package org.cellbench.benchmark;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import org.cellbench.bridge.EmulatedAdapters;
import org.cellbench.bridge.Rig;
import org.cellbench.bus.Adapter;
import org.cellbench.bus.BusException;
import org.cellbench.bus.Clock;
import org.cellbench.bus.Endpoint;
import org.cellbench.chip.Chips;
import org.cellbench.chip.Reading;
import org.cellbench.chip.Sample;
import org.cellbench.service.connection.Connector;
import org.cellbench.service.connection.Target;
import org.cellbench.service.log.LogReader;
import org.cellbench.ui.shell.WindowFixture;
import org.cellbench.ui.state.ScreenId;
import org.cellbench.virtual.VirtualDevice;
import org.cellbench.virtual.VirtualDevices;

/**
 * An hour of a cycling pack in the recording window, through an emulated MCP2221 that is unplugged
 * and garbled at random. It fails if anything hangs, or a sample is wrong or missing from the log.
 */
public final class SoakBenchmark extends WindowFixture {
  private static final int SECONDS = 3600;

  private final Random random = new Random(3600);
  private final AtomicInteger shown = new AtomicInteger();
  private final VirtualDevice chip = VirtualDevices.open(Endpoint.parse("virtual:isl94202"), clock);
  private final Rig rig = EmulatedAdapters.all().get(0).open(this::flakyBus, clock);
  private int unplugs;
  private int errors;
  private volatile boolean troubled;
  private volatile long pluggedInAt;

  private SoakBenchmark() throws BusException {}

  public static void main(String[] args) throws Throwable {
    SoakBenchmark soak = new SoakBenchmark();
    soak.folder = Files.createTempDirectory(Path.of("target"), "soak");
    // The JavaFX thread would keep the process alive.
    Thread.currentThread()
        .setUncaughtExceptionHandler(
            (thread, failure) -> {
              failure.printStackTrace();
              System.exit(1);
            });
    soak.soak();
    soak.closeWindow();
    System.exit(0);
  }

  private byte[] flakyBus(int address, byte[] write, int length) throws BusException {
    if (troubled && random.nextInt(50) == 0) {
      errors++;
      throw random.nextBoolean()
          ? BusException.addressNack(address)
          : BusException.dataNack(address);
    }
    return chip.i2c().transfer(address, write, length);
  }

  private Adapter plug(Target target, Clock unused) throws BusException {
    if (clock.nanos() < pluggedInAt) {
      throw new BusException(BusException.Kind.NO_ADAPTER, "No adapter.", "Plug one in.");
    }
    return rig.reopen();
  }

  private void soak() throws Exception {
    open(
        new Connector(clock, home(), this::plug),
        Optional.of(Target.of("mcp2221", Chips.byDefault())));
    awaitText("#link-state", "Connected");
    enter("#edit-UV", "2.5");
    show(ScreenId.LIVE);
    Path log = folder.resolve("soak.csv");
    picks.add(log);
    press("#record");
    awaitText("#activity", "Recording");
    run(
        () ->
            workbench
                .chipLink()
                .live()
                .snapshot()
                .addListener((value, old, now) -> now.ifPresent(one -> shown.incrementAndGet())));
    troubled = true;

    List<String> heap = new ArrayList<>();
    for (int second = 1; second <= SECONDS; second++) {
      pass(Duration.ofSeconds(1));
      step(second);
      if (second % (SECONDS / 4) == 0) {
        heap.add(String.valueOf(heldMegabytes()));
      }
    }
    troubled = false;
    pass(Duration.ofMinutes(1));
    awaitText("#link-state", "Connected");
    int samples = fx(shown::get);
    press("#record");
    onChip(connection -> true);

    List<Sample> rows = new ArrayList<>();
    assertThat(LogReader.read(log, rows::add)).isEmpty();
    assertThat(rows).hasSizeGreaterThanOrEqualTo(samples);
    assertThat(rows)
        .flatMap(Sample::cells)
        .allMatch(cell -> Math.abs(((Reading) cell).value() - 3.3) < 0.15);
    assertThat(fx(workbench.document().dirty()::get)).isTrue();
    System.out.printf(
        "%d unplugs and %d bus errors; all %d samples shown are in the log; heap after each quarter"
            + " hour: %s MB of %d%n",
        unplugs, errors, samples, String.join(", ", heap), Runtime.getRuntime().maxMemory() >> 20);
  }

  /** Any work on the connection ends with a sample. */
  private void step(int second) throws Exception {
    if (clock.nanos() < pluggedInAt) {
      return;
    }
    awaitText("#link-state", "Connected");
    onChip(
        connection -> {
          boolean charging = second / 300 % 2 == 0;
          chip.pack().setChargerAmps(charging ? 3 : 0);
          chip.pack().setLoadAmps(charging ? 0 : 3);
          int dice = random.nextInt(100);
          if (dice == 0) {
            unplugs++;
            pluggedInAt = clock.nanos() + Duration.ofSeconds(1 + random.nextInt(10)).toNanos();
            rig.unplugAfter(random.nextInt(3));
          } else if (dice < 4) {
            errors++;
            rig.damageReply(
                random.nextInt(3), reply -> Arrays.copyOf(reply, random.nextInt(reply.length)));
          }
          return true;
        });
  }

  /** The least of several readings, since the window goes on drawing between them. */
  private static long heldMegabytes() {
    long least = Long.MAX_VALUE;
    for (int reading = 0; reading < 5; reading++) {
      System.gc();
      least = Math.min(least, ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed());
    }
    return least >> 20;
  }
}
