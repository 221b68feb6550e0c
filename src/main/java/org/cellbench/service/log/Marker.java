package org.cellbench.service.log;

/** Something that happened at a time in seconds. */
public record Marker(double time, String label, Kind kind) {
  /** The one that must least be hidden comes first. */
  public enum Kind {
    TRIP,
    /** Something that was done, such as a write. */
    NOTE,
    RECOVERY
  }

  /** A fault that set or cleared. */
  public Marker(double time, String label, boolean set) {
    this(time, label, set ? Kind.TRIP : Kind.RECOVERY);
  }

  public boolean set() {
    return kind == Kind.TRIP;
  }

  /** "OVF set", "OVF cleared", or the note. */
  public String text() {
    return kind == Kind.NOTE ? label : label + (set() ? " set" : " cleared");
  }
}
