package org.cellbench.benchmark;

import java.io.IOException;
import java.io.Writer;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.cellbench.chip.Chips;
import org.cellbench.profile.Profile;
import org.cellbench.profile.format.ProfileFiles;
import org.cellbench.service.log.LogOptions;
import org.cellbench.service.margins.Margins;
import org.cellbench.service.monitoring.Recording;

/** Compares reading a log with and without its margins, and shows that their memory stays flat. */
public final class MarginsBenchmark {
  private static final int HOUR = 36_000;
  private static final int ROUNDS = 41;

  private MarginsBenchmark() {}

  public static void main(String[] args) throws Exception {
    Profile profile = ProfileFiles.shipped(Chips.byDefault(), "isl94202-lifepo4-8s.json");
    LogOptions options = LogOptions.of(profile.chip());
    Path log = Files.createTempFile("margins", ".csv");
    try {
      Callable<Object> plain = () -> Recording.open(log, options);
      Callable<Margins.OfLog> margins = () -> Margins.ofLog(log, options, Optional.of(profile));
      write(log, 1);
      double[] without = new double[ROUNDS];
      double[] with = new double[ROUNDS];
      // A shared machine changes its pace, but seldom within one pair.
      double[] ratios = new double[ROUNDS];
      for (int round = 0; round < ROUNDS; round++) {
        without[round] = cpuSeconds(plain);
        with[round] = cpuSeconds(margins);
        ratios[round] = with[round] / without[round];
      }
      System.out.printf(
          Locale.ROOT,
          "1 h of log: %.3f s with margins, %.3f s without: %.2f (goal: at most 1.2)%n",
          median(with),
          median(without),
          median(ratios));
      for (int hours : new int[] {4, 48}) {
        write(log, hours);
        Margins.OfLog result = margins.call();
        System.gc();
        double heap = ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed();
        System.out.printf(
            Locale.ROOT,
            "Heap held after %d rows: %.1f MB%n",
            result.recording().samples(),
            heap / 1e6);
      }
    } finally {
      Files.delete(log);
    }
  }

  private static void write(Path log, int hours) throws IOException {
    try (Writer out = Files.newBufferedWriter(log)) {
      RehearsalBenchmark.writeLog(out, (long) hours * HOUR);
    }
  }

  private static double cpuSeconds(Callable<?> work) throws Exception {
    long start = ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime();
    work.call();
    return (ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime() - start) / 1e9;
  }

  private static double median(double[] values) {
    return Arrays.stream(values).sorted().toArray()[values.length / 2];
  }
}
