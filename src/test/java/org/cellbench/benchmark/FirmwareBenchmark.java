package org.cellbench.benchmark;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.Writer;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import org.cellbench.chip.Chip;
import org.cellbench.chip.Chips;
import org.cellbench.service.capture.Capture;
import org.cellbench.units.Numbers;

/** Compares a served chip with a real bus and real time, and shows that decoding holds no rows. */
public final class FirmwareBenchmark {
  /** A two-byte read: five bytes of nine clocks, two starts and a stop, at 400 kHz. */
  private static final double BUS_TRANSFERS = 400_000 / 48.0;

  private static final int TRANSFERS = 50_000;
  private static final int WAIT_SECONDS = 4 * 3600;

  private FirmwareBenchmark() {}

  public static void main(String[] args) throws Exception {
    for (Chip chip : Chips.all()) {
      serve(chip);
    }
    long few = decode(100_000);
    long many = decode(1_000_000);
    print(
        "Most heap held for a million rows / for 100,000: %.2f (goal: flat)", (double) many / few);
  }

  private static void serve(Chip chip) throws Exception {
    Process server =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:+UseSerialGC",
                "-cp",
                System.getProperty("java.class.path"),
                "org.cellbench.Main",
                "serve",
                "--stepped",
                "-c",
                "virtual:" + chip.id())
            .redirectError(ProcessBuilder.Redirect.INHERIT)
            .start();
    try (BufferedWriter to = server.outputWriter(UTF_8)) {
      BufferedReader from = server.inputReader(UTF_8);
      time(to, from, "set load=0.1", 1);
      if (chip.equals(Chips.byDefault())) {
        double rate = TRANSFERS / time(to, from, "i2c 28 90 2", TRANSFERS);
        print(
            "Stepped over a pipe, one at a time: %,.0f transfers/s, %.1f times a 400 kHz bus (goal:"
                + " 1)",
            rate, rate / BUS_TRANSFERS);
      }
      // The chip catches up when it is next touched.
      double seconds =
          time(to, from, "wait " + WAIT_SECONDS + "s", 1) + time(to, from, "set load=0", 1);
      print(
          "wait on the %s: %,.0f times real time (goal: 10,000)",
          chip.title(), WAIT_SECONDS / seconds);
    }
    server.waitFor();
  }

  private static double time(Writer to, BufferedReader from, String request, int times)
      throws IOException {
    long start = System.nanoTime();
    for (int i = 0; i < times; i++) {
      to.write(request + "\n");
      to.flush();
      String reply = from.readLine();
      if (reply == null || !reply.startsWith("ok")) {
        throw new IllegalStateException(request + " got " + reply);
      }
    }
    return (System.nanoTime() - start) / 1e9;
  }

  /** Returns the most heap in use at ten points on the way. */
  private static long decode(int rows) throws Exception {
    Path file = Files.createTempFile("capture", ".csv");
    try {
      try (Writer out = Files.newBufferedWriter(file)) {
        out.write("Time [s],Packet ID,Address,Data,Read/Write,ACK/NAK\n");
        for (int row = 0; row < rows; row++) {
          String value = Numbers.hex(row % 2 == 0 ? row / 2 % 0x4C : row % 251);
          out.write(row + "e-4," + row / 2 + ",0x28," + value + ",Write,ACK\n");
        }
      }
      AtomicLong seen = new AtomicLong();
      AtomicLong most = new AtomicLong();
      long start = System.nanoTime();
      Capture.decode(
          file,
          Chips.byDefault(),
          Map.of(),
          entry -> {
            if (seen.incrementAndGet() % (rows / 20) == 0) {
              System.gc();
              most.accumulateAndGet(
                  ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed(), Math::max);
            }
          });
      print(
          "Decoding %,d rows: %.1f s, heap %.1f MB",
          rows, (System.nanoTime() - start) / 1e9, most.get() / 1e6);
      return most.get();
    } finally {
      Files.delete(file);
    }
  }

  private static void print(String format, Object... values) {
    System.out.println(String.format(Locale.ROOT, format, values));
  }
}
