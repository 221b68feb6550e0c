package org.cellbench.benchmark;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Locale;
import org.cellbench.Samples;
import org.cellbench.bridge.EmulatedAdapters;
import org.cellbench.bridge.Emulation;
import org.cellbench.bridge.Rig;
import org.cellbench.bus.Clock;
import org.cellbench.bus.I2cBus;
import org.cellbench.bus.VirtualClock;
import org.cellbench.chip.Chip;
import org.cellbench.chip.Chips;
import org.cellbench.chip.Progress;
import org.cellbench.profile.Profile;
import org.cellbench.profile.format.Occasion;
import org.cellbench.register.Image;
import org.cellbench.service.connection.Connection;
import org.cellbench.service.connection.Connector;
import org.cellbench.service.connection.Target;
import org.cellbench.service.connection.TraceEntry;
import org.cellbench.service.home.Home;
import org.cellbench.service.programming.Plan;
import org.cellbench.service.programming.Programmer;
import org.cellbench.service.programming.Programming;
import org.cellbench.service.registers.WriteReport;

/** Programming against the datasheet's floor, in real time, and the USB adapters' round trips. */
public final class Isl94202Benchmark {
  private static final double FLOOR_SECONDS = 0.150;

  private Isl94202Benchmark() {}

  public static void main(String[] args) throws Exception {
    program();
    countTransfers();
    for (Emulation emulation : EmulatedAdapters.all()) {
      Rig rig = emulation.open((address, write, length) -> new byte[length], new VirtualClock());
      I2cBus bus = rig.adapter().i2c();
      bus.transfer(0x28, new byte[1], 1);
      int start = rig.roundTrips();
      bus.transfer(0x28, new byte[1], 44);
      int read = rig.roundTrips() - start;
      bus.transfer(0x28, new byte[2], 0);
      System.out.printf(
          "%s: round trips for a 44-byte read %d, for a byte write %d%s%n",
          emulation, read, rig.roundTrips() - start - read, goal(emulation.name()));
    }
  }

  private static String goal(String adapter) {
    if (adapter.startsWith("MCP")) {
      return " (goal: 3 and 2)";
    }
    return adapter.startsWith("FT") ? " (goal: 1 and 1)" : "";
  }

  /** Whole jobs, from connecting to closing, as a trace would count them. */
  private static void countTransfers() throws Exception {
    Programming bench = new Programming(Files.createTempDirectory(Path.of("target"), "transfers"));
    String onePage = Programming.OLD.replace("2A 1E D4 0D", "FF 1D 7F 0D");
    int[] transfers = {0};
    bench.fixture.hook = write -> transfers[0]++;
    bench.program(onePage, Progress.NONE);
    System.out.printf("Changing one page: %d transfers (goal: at most 400)%n", transfers[0]);
    transfers[0] = 0;
    try (Connection connection = bench.fixture.connect()) {
      new Programmer(connection).verify(Programming.profile(onePage), Progress.NONE);
    }
    System.out.printf("Verifying: %d transfers (goal: at most 150)%n", transfers[0]);
    transfers[0] = 0;
    try (Connection connection = bench.fixture.connect()) {
      Programmer programmer = new Programmer(connection);
      Plan plan =
          programmer.planForReview(
              Programming.profile(Programming.OLD), Occasion.UNKNOWN, Progress.NONE);
      connection.clock().sleep(Duration.ofSeconds(5));
      programmer.run(plan, false, Progress.NONE);
    }
    System.out.printf("One page, after a review: %d transfers (goal: at most 400)%n", transfers[0]);
  }

  /** The journal goes to a real disk, as it does for a user. */
  private static void program() throws Exception {
    Chip chip = Chips.byDefault();
    Profile profile =
        Profile.of(chip, chip.assumedBoard(), Image.of(Samples.bytes(Samples.SEVEN_CELLS)));
    Connector connector = new Connector(Clock.SYSTEM, new Home(Path.of("target", "benchmark")));
    try (Connection connection =
        connector.connect(
            Target.of("virtual:isl94202?cells=7&chemistry=nmc", chip), TraceEntry.UNTRACED)) {
      Programmer programmer = new Programmer(connection);
      WriteReport report =
          programmer.run(programmer.plan(profile, Progress.NONE), false, Progress.NONE);
      double floor = report.pagesWritten() * FLOOR_SECONDS;
      System.out.printf(
          Locale.ROOT,
          "Writing %d pages: %.3f s, floor %.3f s, ratio %.3f (goal: at most 1.1)%n",
          report.pagesWritten(),
          report.writeSeconds(),
          floor,
          report.writeSeconds() / floor);
    }
  }
}
