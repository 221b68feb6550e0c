package org.cellbench.service.log;

/** Something that is on or off over time: the FET "CFET", the mode "IDLE", the fault "OVF". */
public record Lane(Kind kind, String name) {
  /** In the order of the lanes under a chart. */
  public enum Kind {
    FET,
    MODE,
    /** Named by the cell's number, or in a chain "D2" for any cell of that device. */
    BALANCING,
    FAULT,
    FLAG
  }

  /** "CFET off", "OVF set". */
  public String change(boolean on) {
    return switch (kind) {
      case FET -> name + (on ? " on" : " off");
      case MODE -> name + (on ? " begins" : " ends");
      case BALANCING -> "Balancing of " + name + (on ? " begins" : " ends");
      case FAULT, FLAG -> name + (on ? " set" : " cleared");
    };
  }
}
