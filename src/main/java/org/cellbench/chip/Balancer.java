package org.cellbench.chip;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import org.cellbench.bus.BusException;
import org.cellbench.register.Finding;
import org.cellbench.units.Parameter;
import org.cellbench.units.Unit;

/**
 * Balancing at the host's word. A driver that has it also keeps these promises:
 *
 * <ul>
 *   <li>Every mode but {@link Mode#TIMED} runs under the chip's watchdog or timer, set to a minute
 *       or less where the chip allows. {@link Driver#poll}, called at least every five seconds
 *       meanwhile, keeps it alive.
 *   <li>{@link Driver#close} stops what {@link #start} began, unless that is a timed run.
 *   <li>Polls give true cell voltages meanwhile, and list the cells in {@link
 *       DeviceSample#balancing}.
 * </ul>
 */
public interface Balancer {
  /** The key of the input that says how long a timed run lasts, in seconds. */
  String TIME = "time";

  /** Declares what an {@link Input} or an amount takes. */
  static Parameter parameter(
      String key, String title, String description, Unit unit, double min, double max) {
    return new Parameter("balance", key, "Balancing", title, description, unit, min, max);
  }

  /** The ways to balance. */
  enum Mode {
    /** The picked cells, until they are stopped. */
    MANUAL,
    /** The picked cells, until the chip's own timer ends it. The only mode to outlive the tool. */
    TIMED,
    /** The chip takes a given amount out of each picked cell. */
    AUTO,
    /** Emergency discharge of whole devices: every cell of those that have a pick. */
    DISCHARGE
  }

  /**
   * A number that a mode needs.
   *
   * @param parameter from {@link Balancer#parameter}, with a key such as "capacity"
   * @param fallback in volts, seconds and so on; empty if the user must give it
   */
  record Input(Parameter parameter, OptionalDouble fallback) {}

  /**
   * A mode that the chip has.
   *
   * @param description a sentence or two on what it does and how it ends
   * @param amount what each pick carries, such as the state of charge to take out of that cell
   * @param danger what the user must agree to first
   */
  record Offer(
      Mode mode,
      String description,
      List<Input> inputs,
      Optional<Parameter> amount,
      Optional<String> danger) {}

  /**
   * One cell to balance.
   *
   * @param device counted from 0
   * @param cell counted from 1 among the device's fitted cells, as in {@link DeviceSample}
   * @param amount the value of {@link Offer#amount}; 0 if there is none
   */
  record Pick(int device, int cell, double amount) {}

  /**
   * What to do. The caller has seen to it that the mode is offered, that there are picks, each of a
   * cell that exists and none twice, and that every input is given and in range.
   *
   * @param inputs by {@link Parameter#key}, in volts, seconds and so on
   */
  record Request(Mode mode, List<Pick> picks, Map<String, Double> inputs) {
    public Request {
      picks = List.copyOf(picks);
      inputs = Map.copyOf(inputs);
    }

    public double input(String key) {
      return Optional.ofNullable(inputs.get(key)).orElseThrow();
    }

    public List<Pick> on(int device) {
      return picks.stream().filter(pick -> pick.device() == device).toList();
    }
  }

  /** Causes no traffic. The first is {@link Mode#MANUAL}. */
  List<Offer> offers();

  /**
   * What this chip has against the request, without traffic: neighbouring cells, a rounded time, a
   * value that does not fit its register. An error stops it, and cannot be overridden. It is asked
   * again at each poll of the run.
   */
  List<Finding> review(Request request, Readout now);

  /**
   * Replaces any balancing with a request that {@link #review} let pass, and reads it back. If this
   * fails, the caller calls {@link #stop}.
   *
   * @return a sentence on what runs now and when it ends, with the values as rounded
   */
  String start(Request request, Readout now) throws BusException;

  /** Asks the chip whether any device that answers is still at it, whoever started it. */
  boolean running() throws BusException;

  /**
   * Stops every kind of balancing on every device that answers, whoever started it, confirms that
   * by reading, and puts back the settings that {@link #start} changed.
   */
  void stop() throws BusException;
}
