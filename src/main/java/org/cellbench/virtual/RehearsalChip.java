package org.cellbench.virtual;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.DoubleUnaryOperator;
import org.cellbench.virtual.isl94202.RehearsalIsl94202;
import org.cellbench.virtual.isl94202.VirtualIsl94202;

/** A virtual chip that protects a pack on its own, with no host, as fast as it can be computed. */
public interface RehearsalChip {
  /**
   * The chip's settings and the board around it.
   *
   * @param thermistor from °C to the share of the supply that is across the thermistor
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record Setup(byte[] settings, double shuntOhms, DoubleUnaryOperator thermistor) {}

  /** What a protection needs besides the cells' voltages. */
  enum Input {
    CURRENT,
    THERMISTORS,
    DIE_TEMPERATURE,
    SENSE_WIRES
  }

  /**
   * Empty for a chip whose twin cannot rehearse.
   *
   * @throws IllegalArgumentException with a message for the user, if no pack fits the settings
   */
  static Optional<RehearsalChip> open(String chip, Setup setup) {
    return chip.equals(VirtualIsl94202.CHIP)
        ? Optional.of(new RehearsalIsl94202(setup))
        : Optional.empty();
  }

  /** The chips that {@link #open} knows. */
  static List<String> chips() {
    return List.of(VirtualIsl94202.CHIP);
  }

  /** The pack, which answers to the chip's FETs. */
  Circuit circuit();

  HeldThresholds limits();

  /** From now on the chip sees these in place of its pack, whatever its FETs do. */
  void impose(Conditions conditions);

  /** The ids of the bench's faults that need no bus to show. */
  List<String> faults();

  /** Leaves just these of {@link #faults} present. */
  void setFaults(List<String> ids);

  /** The datasheet's names of the bits that show its FETs and its other outputs. */
  List<String> outputs();

  /** Leaves the chip awake, with no fault latched from what it saw before. */
  void settle();

  /** Runs for this long, but stops where {@link #trips} changes. Returns the time that passed. */
  long run(long micros);

  /** The datasheet's names of the flags that are set and stand for a protection that has acted. */
  Set<String> trips();

  /**
   * Whether the current is what sets this flag. Its trip stops the current, so no register keeps
   * it.
   */
  boolean setByCurrent(String flag);

  /** The datasheet's names of the protections that watch this. */
  List<String> watching(Input input);

  /** The whole register map. */
  byte[] registers();
}
