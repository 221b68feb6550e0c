package org.cellbench.chip;

import java.util.List;
import java.util.OptionalInt;

/**
 * How much of a daisy chain answers.
 *
 * @param devices those that answer, nearest the host first; at least one
 * @param expected what the URI asks for; else the longest that this connection has seen whole; else
 *     empty
 * @param broken the chain goes on above the last device that answers, or fewer answer than expected
 */
public record ChainSurvey(List<Device> devices, OptionalInt expected, boolean broken) {
  /**
   * One that answers.
   *
   * @param identity what it says of itself, such as "serial 0A31F2"; may be empty
   * @param linkErrors its replies since connecting that were corrupt, missing, stale or refused;
   *     one that cannot be laid at a device's door counts for the first
   */
  public record Device(String identity, long linkErrors) {}

  public ChainSurvey {
    devices = List.copyOf(devices);
    broken |= devices.size() < expected.orElse(0);
  }

  /** The number, from 1, of the last device below the break. */
  public OptionalInt breakAbove() {
    return broken ? OptionalInt.of(devices.size()) : OptionalInt.empty();
  }
}
