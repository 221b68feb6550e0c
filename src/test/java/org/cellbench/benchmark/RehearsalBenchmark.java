package org.cellbench.benchmark;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import org.cellbench.chip.Chips;
import org.cellbench.profile.Profile;
import org.cellbench.profile.format.ProfileFiles;
import org.cellbench.service.rehearsal.Rehearsal;

/**
 * Compares rehearsals of 8 cells with real time, and shows that a replay's memory stays flat. With
 * a number of rows as its argument, it only prints such a log, to be piped into {@code simulate}.
 */
public final class RehearsalBenchmark {
  private static final int GOAL = 10_000;
  private static final int RATE = 10;
  private static final int HOUR = 3600 * RATE;

  private RehearsalBenchmark() {}

  public static void main(String[] args) throws Exception {
    if (args.length == 1) {
      Writer out = new BufferedWriter(new OutputStreamWriter(System.out, UTF_8));
      writeLog(out, Long.parseLong(args[0]));
      out.flush();
      return;
    }
    List<Profile> profile =
        List.of(ProfileFiles.shipped(Chips.byDefault(), "isl94202-lifepo4-8s.json"));
    Path log = Files.createTempFile("rehearsal", ".csv");
    try {
      long hour = replay(profile, log, 1);
      long day = replay(profile, log, 24);
      print("Heap held after 24 h of log / after 1 h: %.2f (goal: flat)", (double) day / hour);
    } finally {
      Files.delete(log);
    }
    long start = System.nanoTime();
    double seconds = 0;
    for (String scenario : Rehearsal.scenarios().keySet()) {
      seconds += Rehearsal.ofScenario(profile, scenario).end();
    }
    report("Every scenario", seconds, start);
  }

  /** Returns the bytes of heap in use with the result still held. */
  private static long replay(List<Profile> profile, Path log, int hours) throws Exception {
    try (Writer out = Files.newBufferedWriter(log)) {
      writeLog(out, (long) hours * HOUR);
    }
    long start = System.nanoTime();
    Rehearsal rehearsal = Rehearsal.ofLog(profile, log, false);
    report(
        "Replay of %d h at %d rows a second%s"
            .formatted(hours, RATE, hours == 1 ? ", as warm-up" : ""),
        rehearsal.end(),
        start);
    System.gc();
    long heap = ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed();
    print("  %s Heap %.1f MB.", rehearsal.timelines().get(0).summary(), heap / 1e6);
    return heap;
  }

  /** An hourly cycle that just passes both voltage limits, with noise on every reading. */
  static void writeLog(Writer out, long rows) throws IOException {
    out.write("time_s,current_A");
    for (int cell = 1; cell <= 8; cell++) {
      out.write(",cell" + cell + "_V");
    }
    out.write(",xt1_C,xt2_C\n");
    Random noise = new Random(1);
    StringBuilder line = new StringBuilder();
    for (long row = 0; row < rows; row++) {
      double phase = 2 * Math.PI * (row % HOUR) / HOUR;
      line.setLength(0);
      line.append((double) row / RATE)
          .append(',')
          .append(Math.round(500 * Math.cos(phase)) / 100.0);
      for (int cell = 0; cell < 8; cell++) {
        line.append(',')
            .append(Math.round(3130 + 560 * Math.sin(phase) + noise.nextInt(5)) / 1000.0);
      }
      for (int sensor = 0; sensor < 2; sensor++) {
        line.append(',').append((250 + noise.nextInt(5)) / 10.0);
      }
      out.append(line).append('\n');
    }
  }

  private static void report(String what, double packSeconds, long startNanos) {
    double seconds = (System.nanoTime() - startNanos) / 1e9;
    print(
        "%s: %.0f s of pack time in %.2f s, %,.0f times real time (goal: %,d)",
        what, packSeconds, seconds, packSeconds / seconds, GOAL);
  }

  @SuppressWarnings("AnnotateFormatMethod")
  private static void print(String format, Object... values) {
    System.out.println(String.format(Locale.ROOT, format, values));
  }
}
