package org.cellbench.virtual.max17843;

/** What stands between the host and the bottom device. */
interface HostPort {
  /** Does what it does unasked, such as keeping the chain awake, up to this moment. */
  void advance(long nanos);
}
