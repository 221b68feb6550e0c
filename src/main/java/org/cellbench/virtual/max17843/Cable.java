package org.cellbench.virtual.max17843;

import static org.cellbench.virtual.max17843.Registers.DEVCFG2;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import org.cellbench.virtual.VirtualChain;

/** The devices and the links between them. The top device has a loopback wire. */
final class Cable {
  /** The worst case, for each port that a character passes. */
  private static final int PORT_DELAY_BITS = 3;

  private static final int NOISY_ONE_IN = 40;

  /** Changes characters on the link below a device. */
  interface Interference {
    void strike(int link, int[] characters);
  }

  /**
   * What comes back to the host.
   *
   * @param start when its first character begins
   */
  @SuppressWarnings("ArrayRecordComponent") // Read once, by the port that asked for it.
  record Echo(int[] characters, long start) {
    static final Echo NONE = new Echo(new int[0], 0);
  }

  final List<Device> devices;
  Interference interference = this::injectedDamage;

  private final VirtualChain chain;
  private final List<Protocol> protocols;
  private final Random noise = new Random(17_841);

  Cable(VirtualChain chain, boolean singleEnded, Set<Variant> variants) {
    this.chain = chain;
    devices =
        IntStream.range(0, chain.devices())
            .mapToObj(place -> new Device(chain, place, singleEnded && place == 0, variants))
            .toList();
    protocols = devices.stream().map(Protocol::new).toList();
  }

  static long characterNanos(int baud) {
    return Line.BITS_PER_CHARACTER * 1_000_000_000L / baud;
  }

  /** Stop characters all through this time. They get as far as the first port with no lock. */
  void keepAlive(long from, long to) {
    for (Device device : devices.subList(0, chain.reachable())) {
      device.traffic(from, to);
      if (device.lowerBaud == 0) {
        return;
      }
    }
  }

  /** Sends one packet, or one character on its own. */
  Echo transmit(int[] sent, long start, int baud) {
    long character = characterNanos(baud);
    long port = character * PORT_DELAY_BITS / Line.BITS_PER_CHARACTER;
    int[] rising = sent.clone();
    int[] falling = {};
    int turn = -1;
    boolean reset = false;
    for (int place = 0; place < chain.reachable(); place++) {
      Device device = devices.get(place);
      long arrival = start + place * port;
      interference.strike(place, rising);
      device.traffic(arrival, arrival + rising.length * character);
      if (!device.on() || device.lowerBaud != baud) {
        device.lowerBaud = device.on() ? lock(device.lowerBaud, rising, baud) : 0;
        break;
      }
      boolean looped = device.registers.bit(DEVCFG2, 15);
      rising = protocols.get(place).relay(rising, arrival, character);
      reset |= device.lowerBaud == 0;
      boolean loops = device.registers.bit(DEVCFG2, 15);
      if (turn < 0 && (looped || loops || place == devices.size() - 1)) {
        turn = place;
        // The path changes under a packet that sets or clears LASTLOOP.
        falling = Arrays.copyOf(rising, looped == loops ? rising.length : rising.length / 2);
      }
    }
    if (reset) {
      // The preamble went by before the reset, so no receiver takes its rate from this packet.
      return Echo.NONE;
    }
    for (int place = turn; place >= 0; place--) {
      Device device = devices.get(place);
      if (device.upperBaud != baud) {
        device.upperBaud = device.on() ? lock(device.upperBaud, falling, baud) : 0;
        return Echo.NONE;
      }
      if (device.faults.contains(Fault.RETURN_CUT)) {
        return Echo.NONE;
      }
      interference.strike(place, falling);
    }
    return new Echo(falling, start + 2L * (turn + 1) * port);
  }

  /** A receiver spends its first preamble on finding the rate, and then keeps to that rate. */
  private static int lock(int locked, int[] characters, int baud) {
    return locked == 0 && characters[0] == Line.PREAMBLE ? baud : locked;
  }

  private void injectedDamage(int link, int[] characters) {
    Set<Fault> faults = devices.get(link).faults;
    if (characters.length > 2
        && (faults.remove(Fault.CORRUPT_FRAME)
            || (faults.contains(Fault.NOISY_LINK) && noise.nextInt(NOISY_ONE_IN) == 0))) {
      // A whole pair flips, which only the PEC or the alive counter can show.
      characters[1 + noise.nextInt(Math.min(8, characters.length - 2))] ^=
          3 << (2 * noise.nextInt(4));
    }
  }
}
