package org.cellbench.bus;

import org.jspecify.annotations.Nullable;

/** An adapter or a chip failed. Says what happened, and what to try next. */
public final class BusException extends Exception {
  private static final long serialVersionUID = 1;

  /** The causes that call for different next steps. */
  public enum Kind {
    NO_ADAPTER,
    NO_PERMISSION,
    /** Another driver or program has the adapter. */
    HELD,
    /** The adapter cannot do what was asked, or a library that it needs is missing. */
    UNSUPPORTED,
    /** The adapter was there and is gone. */
    UNPLUGGED,
    /** The adapter did not reply in time, or not in full. */
    TIMEOUT,
    /** SDA or SCL is held low. */
    LINE_STUCK,
    ADDRESS_NACK,
    DATA_NACK,
    /** A reply makes no sense, or repeated reads disagree. */
    BAD_REPLY,
    WRONG_CHIP,
    /** Something else uses the chip, which makes this work unsafe. */
    ANOTHER_HOST,
    /** The chip answers, but did not do what it was told. */
    CHIP_FAILED
  }

  private final Kind kind;
  private final String problem;
  private final String nextStep;

  /** Both texts are whole sentences. */
  public BusException(Kind kind, String problem, String nextStep) {
    this(kind, problem, nextStep, null);
  }

  public BusException(Kind kind, String problem, String nextStep, @Nullable Throwable cause) {
    super(problem + " " + nextStep, cause);
    this.kind = kind;
    this.problem = problem;
    this.nextStep = nextStep;
  }

  /** Nothing acknowledged this 7-bit address. */
  public static BusException addressNack(int address) {
    return new BusException(
        Kind.ADDRESS_NACK,
        "Nothing answers at I2C address 0x%02X.".formatted(address),
        "Check the chip's power, the ground, SDA, SCL and their pull-ups.");
  }

  /** The target took its address and then refused a byte. */
  public static BusException dataNack(int address) {
    return new BusException(
        Kind.DATA_NACK,
        "The chip at I2C address 0x%02X refused a byte.".formatted(address),
        "Check for noise on the wires, and that it is the chip you expect.");
  }

  public Kind kind() {
    return kind;
  }

  public String problem() {
    return problem;
  }

  public String nextStep() {
    return nextStep;
  }
}
