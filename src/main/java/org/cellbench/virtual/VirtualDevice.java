package org.cellbench.virtual;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.cellbench.bus.Adapter;

/**
 * A virtual chip on a virtual pack, behind an adapter. One thread uses it, and it has none of its
 * own: every call, also on its {@link Pack}, first lives through the time since the last call. A
 * bad argument throws {@link IllegalArgumentException} with a message for the user.
 */
public interface VirtualDevice extends Adapter {
  double MAX_SPEED = 10_000;

  Pack pack();

  /** Empty unless the chip is one that forms daisy chains. */
  default Optional<VirtualChain> chain() {
    return Optional.empty();
  }

  /** Fits another shunt, if the chip senses current. */
  default void setShuntOhms(double ohms) {}

  /** Pack time since opening. */
  double seconds();

  /** Pack seconds for each second of the clock. A scenario changes it. */
  double speed();

  /** From 1 to {@link #MAX_SPEED}. */
  void setSpeed(double factor);

  /**
   * From now on, a scenario returns to real time as a cell reaches its limit, and not when the chip
   * trips. Then the delay, and the reading that causes the trip, can be watched.
   */
  void slowDownBeforeTrips();

  /** Takes the chip's supply away and gives it back. */
  void powerCycle();

  /** Every fault that can be injected. */
  List<InjectedFault> faults();

  void inject(String faultId, boolean on);

  /** The ids of the faults that are present now. */
  Set<String> injected();

  List<Scenario> scenarios();

  /** Mends every fault, puts a fresh pack on the bench and starts the scenario. */
  void start(String scenarioId);
}
