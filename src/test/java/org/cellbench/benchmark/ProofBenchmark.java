package org.cellbench.benchmark;

import java.nio.file.Path;
import java.time.Duration;
import java.util.Locale;
import java.util.Optional;
import org.cellbench.bus.Adapter;
import org.cellbench.bus.Clock;
import org.cellbench.bus.I2cBus;
import org.cellbench.chip.Chips;
import org.cellbench.chip.Progress;
import org.cellbench.service.connection.Connection;
import org.cellbench.service.connection.Connector;
import org.cellbench.service.connection.Target;
import org.cellbench.service.connection.TraceEntry;
import org.cellbench.service.home.Home;
import org.cellbench.service.proving.Proof;
import org.cellbench.service.proving.ProofRun;
import org.cellbench.service.proving.Proving;

/** A proof, from connecting to closing, against the delays that the chip makes it wait for. */
public final class ProofBenchmark {
  private static final Path HOME = Path.of("target", "benchmark");
  private static final int TEMPERATURE_LIMITS = 7;

  private ProofBenchmark() {}

  public static void main(String[] args) throws Exception {
    long start = System.nanoTime();
    prove(new Connector(Clock.SYSTEM, new Home(HOME)), Target.virtual(Chips.byDefault()));
    print("Delays of 1 s, in real time", System.nanoTime() - start, 1, 0.032);
    for (int millis : new int[] {1000, 100}) {
      for (int link : new int[] {1, 4, 16}) {
        simulate(
            "Delays of %s ms, %s ms a transfer".formatted(millis, link), millis, link, 0, false);
      }
      simulate("Delays of %s ms, 9600 baud".formatted(millis), millis, 8, 1.04, false);
    }
    simulate("Delays of 1000 ms, dozing, 4 ms a transfer", 1000, 4, 0, true);
  }

  /** On the virtual clock, which each transfer moves on by what such a link would take. */
  private static void simulate(
      String name, int delay, int perTransfer, double perByte, boolean dozing) throws Exception {
    Proving bench =
        new Proving(HOME, "volts=3.8").with(0x10, 0x400 | delay).with(0x12, 0x400 | delay);
    Clock clock = bench.fixture.clock;
    if (dozing) {
      bench.with(0x48, 0xEFF1);
      clock.sleep(Duration.ofMinutes(3));
    }
    Adapter slow =
        new Adapter() {
          @Override
          public String description() {
            return name;
          }

          @Override
          public I2cBus i2c() {
            return (address, write, length) -> {
              double millis = perTransfer + perByte * (write.length + length);
              clock.sleep(Duration.ofNanos((long) (millis * 1e6)));
              return bench.chip.i2c().transfer(address, write, length);
            };
          }

          @Override
          public void close() {}
        };
    long start = clock.nanos();
    prove(new Connector(clock, new Home(HOME), (target, time) -> slow), bench.fixture.target);
    print(name, clock.nanos() - start, delay / 1000.0, dozing ? 0.512 : 0.032);
  }

  private static void prove(Connector connector, Target target) throws Exception {
    try (Connection connection = connector.connect(target, TraceEntry.UNTRACED)) {
      Proof proof = ProofRun.prove(connection, Optional.empty(), Progress.NONE);
      if (!proof.passed() || proof.summary().contains("Skipped")) {
        throw new IllegalStateException(proof.summary());
      }
    }
  }

  /** Each delay runs twice, UV's recovery adds 3 s, and a temperature is read every fourth scan. */
  private static void print(String name, long nanos, double delay, double scan) {
    double timers = 4 * delay + 3;
    double waits = timers + TEMPERATURE_LIMITS * 2 * 4 * scan;
    System.out.printf(
        Locale.ROOT,
        "%s: %.2f s, waits %.2f s, ratio %.2f (goal: at most 1.5); to the timers alone %.2f%n",
        name,
        nanos / 1e9,
        waits,
        nanos / 1e9 / waits,
        nanos / 1e9 / timers);
  }
}
