package org.cellbench.service.capture;

import java.util.List;

/** A capture can be read in more than one way, and only the user knows which is right. */
public final class Unclear extends Exception {
  public static final String CHIP = "chip";
  public static final String ADDRESS = "address";
  public static final String ADDRESS_BITS = "address-bits";

  private static final long serialVersionUID = 1;

  private final String key;
  private final transient List<String> choices;

  /** {@code key} is one of the constants, or the name of a signal such as "scl". */
  Unclear(String key, String question, List<String> choices) {
    super(question);
    this.key = key;
    this.choices = List.copyOf(choices);
  }

  /** Under which to give the answer. */
  public String key() {
    return key;
  }

  public List<String> choices() {
    return choices;
  }
}
