package org.cellbench.service.serving;

import java.util.HashSet;
import java.util.Optional;
import java.util.Set;
import org.cellbench.register.Finding;
import org.cellbench.virtual.SideDoor;

/** What the server keeps of one client. */
final class Client {
  final int number;

  /** What it has been told, so that a loop which breaks a rule does not flood the terminal. */
  final Set<Finding> told = new HashSet<>();

  /** Whether it is cellbench itself, which says hello. Any other is taken for firmware. */
  boolean guest;

  boolean usedTheBus;

  // The rest is a guest's.
  Optional<SideDoor> door = Optional.empty();
  boolean onCopy;
  long nextTransfer;

  /** Its own clock, at its last request. */
  long lastAt;

  /** On that clock, until when stepped time keeps pace with it. */
  long pacesUntil = -1;

  Client(int number) {
    this.number = number;
  }
}
