package org.cellbench.bridge;

import java.time.Duration;
import java.util.function.UnaryOperator;
import org.cellbench.bus.Adapter;
import org.cellbench.bus.BusException;

/** A real driver on an emulated adapter, with the means to make it fail. */
public final class Rig {
  /** Opens the driver on the same emulated device each time. */
  public interface Opener {
    Adapter open() throws BusException;
  }

  private final Wire wire;
  private final Opener opener;
  private Adapter adapter;

  public Rig(Wire wire, Opener opener) {
    this.wire = wire;
    this.opener = opener;
    reopen();
  }

  public Adapter adapter() {
    return adapter;
  }

  public Wire wire() {
    return wire;
  }

  /** Requests sent to the adapter so far, those of opening included. */
  public int roundTrips() {
    return wire.requests();
  }

  public void unplug() {
    unplugAfter(0);
  }

  /** The adapter acts on this many more requests, and the last one's reply is lost. */
  public void unplugAfter(int requests) {
    wire.unplugAfter(requests);
  }

  /** Delays one reply: the first after this many more requests have been answered. */
  public void delayReply(int skipped, Duration delay) {
    wire.spoilReply(skipped, delay, UnaryOperator.identity());
  }

  /** Changes one reply: the first after this many more requests have been answered. */
  public void damageReply(int skipped, UnaryOperator<byte[]> damage) {
    wire.spoilReply(skipped, Duration.ZERO, damage);
  }

  public void holdSdaLow() {
    wire.sdaLow = true;
  }

  public void holdSclLow() {
    wire.sclLow = true;
  }

  /** Ends every fault. Replies that are on their way still arrive. */
  public void heal() {
    wire.heal();
  }

  /** Starts a new driver on the adapter as the old one left it, as after a kill. */
  public Adapter reopen() {
    heal();
    try {
      adapter = opener.open();
    } catch (BusException failure) {
      throw new AssertionError("The emulated adapter did not open.", failure);
    }
    return adapter;
  }
}
