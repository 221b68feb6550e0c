package org.cellbench.chip.max17843;

import java.time.Duration;
import java.util.List;
import org.cellbench.bus.BusException;

/** Carries packets round the chain, and adds their framing and line code. */
interface Transport {
  /** A start bit, eight data bits, parity and two stop bits. */
  int BITS_PER_CHARACTER = 12;

  /** A packet's bytes, and the pause that must follow it. */
  @SuppressWarnings("ArrayRecordComponent") // Made for one exchange, and only read.
  record Packet(byte[] bytes, int pauseMicros) {
    int characters() {
      return 2 * bytes.length + 2;
    }
  }

  /**
   * What came back for a packet: no bytes if nothing did.
   *
   * @param garbled the receiver saw a broken character, or lost one
   */
  @SuppressWarnings("ArrayRecordComponent")
  record Reply(byte[] bytes, boolean garbled) {}

  /** The bus, as the trace names it. */
  String bus();

  /** Whether the bottom device is on a plain UART, with its SHDNL pin driven from outside. */
  boolean singleEnded();

  /** The longest reply that it can hold without being read meanwhile. */
  int bufferBytes();

  /** How many bytes of packets go into one exchange. */
  int exchangeBytes();

  /** Makes ready to talk, and starts the keep-alive. */
  void setUp() throws BusException;

  /** For the next {@link #setUp}. The line must be silent. */
  void useRate(int baud) throws BusException;

  /** Stops the keep-alive, until the next {@link #setUp}. */
  void fallSilent() throws BusException;

  /** Sends preambles, and says whether one came back in this time. */
  boolean wake(Duration patience) throws BusException;

  /** One round trip to the adapter: sends the packets back to back, and gives a reply for each. */
  List<Reply> exchange(List<Packet> packets, int devices) throws BusException;

  /** Sends packets that may well not come back. A {@link #wake} must follow. */
  void post(List<Packet> packets) throws BusException;
}
