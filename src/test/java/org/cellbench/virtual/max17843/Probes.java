package org.cellbench.virtual.max17843;

/** Lets a test look inside a virtual chain, and meddle with its links. Devices count from 0. */
public final class Probes {
  /** Sees the characters on the link below a device, each way: 8 data bits, then parity. */
  public interface Meddler {
    void strike(int link, int[] characters);
  }

  private Probes() {}

  public static void meddle(VirtualMax17843 chain, Meddler meddler) {
    chain.cable.interference = meddler::strike;
  }

  public static int register(VirtualMax17843 chain, int device, int address) {
    return caughtUp(chain, device).read(address);
  }

  public static void overwrite(VirtualMax17843 chain, int device, int address, int value) {
    caughtUp(chain, device).registers.put(address, value);
  }

  /** Bit n is set while the switch across cell n + 1 conducts. */
  public static int conducting(VirtualMax17843 chain, int device) {
    return caughtUp(chain, device).bleeding();
  }

  public static boolean awake(VirtualMax17843 chain, int device) {
    return caughtUp(chain, device).on();
  }

  private static Device caughtUp(VirtualMax17843 chain, int device) {
    chain.seconds();
    return chain.cable.devices.get(device);
  }
}
