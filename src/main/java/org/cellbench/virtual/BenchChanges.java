package org.cellbench.virtual;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.cellbench.bus.Endpoint;

/** Changes a running bench by the names of a URI's options. */
public final class BenchChanges {
  private static final List<String> NAMES =
      List.of(
          "volts",
          "load",
          "charger",
          "temperature",
          "chemistry",
          "fault",
          "break",
          "scenario",
          "speed");
  private static final String NONE = "none";

  private BenchChanges() {}

  /**
   * Makes all of the changes or none. {@code fault} and {@code break} replace those in force.
   *
   * @throws IllegalArgumentException with a message for the user
   */
  public static void apply(VirtualDevice device, Map<String, String> changes) {
    Endpoint given = new Endpoint("set", "", changes);
    given.allowOnly(NAMES.toArray(String[]::new));
    BenchOptions options = new BenchOptions(given, "break");
    // A spare pack finds a bad value before the real one has changed.
    setPack(options, new Pack(new Circuit(device.pack().cells()), () -> {}));
    double speed = options.number("speed", 1, 1, VirtualDevice.MAX_SPEED, "");
    List<InjectedFault> known = device.faults();
    List<String> faults =
        Stream.concat(
                options.faults().stream(), options.text("break").stream().map(BenchChanges::cut))
            .filter(id -> !id.equalsIgnoreCase(NONE))
            .map(id -> BenchOptions.choose("fault", id, known, InjectedFault::id).id())
            .toList();

    options.scenario().ifPresent(device::start);
    setPack(options, device.pack());
    if (changes.containsKey("speed")) {
      device.setSpeed(speed);
    }
    for (String id : device.injected()) {
      if (changes.containsKey(VirtualChain.owns(id) ? "break" : "fault") && !faults.contains(id)) {
        device.inject(id, false);
      }
    }
    faults.forEach(id -> device.inject(id, true));
  }

  private static String cut(String link) {
    return link.equalsIgnoreCase(NONE) ? NONE : "break-" + link;
  }

  private static void setPack(BenchOptions options, Pack pack) {
    options.fitCells(pack);
    options.number("load").ifPresent(pack::setLoadAmps);
    options.number("charger").ifPresent(pack::setChargerAmps);
    options.number("temperature").ifPresent(pack::setCelsius);
  }
}
