package org.cellbench.chip;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.cellbench.bus.BusException;
import org.cellbench.bus.Endpoint;
import org.cellbench.bus.Transfer;
import org.cellbench.register.Context;
import org.cellbench.register.Field;
import org.cellbench.register.Finding;
import org.cellbench.register.Image;
import org.cellbench.register.RegisterMap;
import org.cellbench.units.Board;
import org.cellbench.units.InputException;
import org.cellbench.units.Parameter;

/** What is known of a kind of chip without touching one. Devices in a chain count from 0 here. */
public interface Chip {
  /** Lower case, as in URIs and profiles. */
  String id();

  String title();

  /** One line on what it is. */
  String summary();

  RegisterMap map();

  /** The length of its longest daisy chain; 1 if it forms none. */
  default int mostDevices() {
    return 1;
  }

  /** Whether its driver offers an {@link Eeprom}. */
  default boolean hasEeprom() {
    return false;
  }

  /** The board of a profile that states none. */
  Board assumedBoard();

  /** What a profile may hold besides the settings, the shunt and the thermistor. */
  default List<Parameter> parameters() {
    return List.of();
  }

  /** The options of a connection URI that are the chip's and not the adapter's. */
  default Set<String> uriOptions() {
    return Set.of();
  }

  /** For a chip with no ADC of its own, the ways to measure it on this connection. */
  default List<AdcChoice> adcChoices(Endpoint uri) {
    return List.of();
  }

  /** The file names of its shipped profiles; the first suits the virtual pack. */
  List<String> startingPoints();

  /** The sizes of pack to offer for its virtual twin, besides the default. */
  default List<Integer> otherCellCounts() {
    return List.of();
  }

  IntendedPack intendedPack(Context settings);

  List<Ladder> ladders();

  /**
   * The levels that a {@link Supervisor} was enforcing at this look; none if it was not running.
   */
  default List<Supervisor.Level> supervisedLevels(Context look) {
    return List.of();
  }

  /** The sums that size the parts around it. Their inputs start from these settings. */
  default List<Calculation> calculations(Context settings) {
    return List.of();
  }

  /** What chooses its settings from a description of the pack. */
  default Optional<Assistant> assistant() {
    return Optional.empty();
  }

  /** Where a protection may really act. Empty if it is off, or if its accuracy is not known. */
  default Optional<TripWindow> window(Field protection, Context settings) {
    return Optional.empty();
  }

  /** Those to plot against time, highest first. Each has a {@link #window}. */
  default List<CurrentLimit> currentLimits() {
    return List.of();
  }

  /** Empty if the profile states no load. */
  default Optional<LoadStart> loadStart(Context settings) {
    return Optional.empty();
  }

  /** What is wrong with these settings on any pack. */
  List<Finding> check(Context settings);

  /** What is wrong with these settings for one device of the pack as it is now. */
  List<Finding> checkAgainstPack(Context settings, Readout now, int device);

  /** {@code recent} holds the last few samples, in which noise can be seen. */
  Explanation explain(Readout now, Optional<Image> eeprom, List<Sample> recent);

  /** The reading and the setting behind a flag's present state, in one sentence. */
  String evidence(Field flag, Readout now, int device);

  /** Empty if a dump of its registers cannot be explained. */
  default Optional<Dumps> dumps() {
    return Optional.empty();
  }

  /** Empty for a flag that no one reading sets, or whose reading the chip does not give. */
  default Optional<Trigger> trigger(Field flag, Context settings) {
    return Optional.empty();
  }

  /**
   * What it does on its own to protect a pack, always in the same order. Empty if it needs a host.
   */
  default List<Safeguard> safeguards(Context settings) {
    return List.of();
  }

  /** Puts transfers into words. It must see them all, in order. */
  Function<Transfer, String> newDecoder();

  /** Judges another host's transfers, whether they are served or captured. */
  TrafficChecker newChecker();

  /** Finds the chip, and changes none of its settings. */
  Driver connect(Wiring wiring) throws BusException, InputException;
}
