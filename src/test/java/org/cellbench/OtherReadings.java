package org.cellbench;

/**
 * Runs a driver's tests against other readings of its datasheet, as in {@code mvn test
 * -Dtest="org.cellbench.chip.max17843.*Test" -Dreading=slowest,c0-grounded}.
 */
public final class OtherReadings {
  private OtherReadings() {}

  /** The URI with the readings asked for, unless it names its own. */
  public static String addedTo(String uri) {
    String ids = System.getProperty("reading", "");
    String joint = uri.endsWith("?") || uri.endsWith("&") ? "" : uri.contains("?") ? "&" : "?";
    return ids.isEmpty() || uri.contains("reading=") ? uri : uri + joint + "reading=" + ids;
  }
}
