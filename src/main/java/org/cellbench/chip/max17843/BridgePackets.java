package org.cellbench.chip.max17843;

import java.io.ByteArrayOutputStream;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import org.cellbench.bus.Transfer;
import org.cellbench.units.Numbers;

/** Finds the chain's packets and their replies in a host's SPI traffic with a MAX17841B. */
final class BridgePackets {
  /** The bus of a transfer that is for the bridge itself. */
  static final String BUS = "bridge";

  private static final int LOAD_QUEUE = 0xC0;
  private static final int SEND_LOADED = 0xB0;
  private static final int READ_NEXT_MESSAGE = 0x93;
  private static final int READ_ON = 0x91;
  private static final int QUEUE_BYTES = 6;
  private static final int QUEUES = 4;
  private static final List<String> REGISTERS =
      List.of(
          "RX_Status",
          "TX_Status",
          "RX_Interrupt_Enable",
          "TX_Interrupt_Enable",
          "RX_Interrupt_Flags",
          "TX_Interrupt_Flags",
          "Configuration_1",
          "Configuration_2",
          "Configuration_3",
          "FMEA",
          "Model",
          "Version",
          "RX_Byte",
          "RX_Space");

  private final Deque<Transfer> unanswered = new ArrayDeque<>();
  private final ByteArrayOutputStream reply = new ByteArrayOutputStream();
  private byte[] loaded = new byte[0];

  static String describe(Transfer transfer) {
    int command = transfer.tx()[0] & 0xFF;
    boolean read = command % 2 == 1;
    if (command / 2 >= REGISTERS.size()) {
      return switch (command) {
        case 0x20 -> "MAX17841B: clear the transmit buffer";
        case BridgeTransport.CLEAR_RECEIVER -> "MAX17841B: clear the receive buffer";
        default -> "MAX17841B: command " + Numbers.hex(command);
      };
    }
    byte[] data = read ? transfer.rx() : transfer.tx();
    return "MAX17841B: %s %s%s"
        .formatted(
            read ? "read" : "write",
            REGISTERS.get(command / 2),
            data.length < 2 ? "" : " = " + Numbers.hex(Arrays.copyOfRange(data, 1, data.length)));
  }

  List<Transfer> add(Transfer wire) {
    byte[] out = wire.tx();
    List<Transfer> done = new ArrayList<>();
    int command = out.length == 0 ? -1 : out[0] & 0xFF;
    switch (command) {
      case -1 -> {}
      case LOAD_QUEUE -> loaded = packetIn(out);
      case SEND_LOADED -> {
        if (loaded.length > 0) {
          unanswered.add(transfer(wire.time(), wire.bus(), loaded, new byte[0]));
        }
        // The same command goes on to load the next queue.
        loaded = packetIn(out);
        if (unanswered.size() > QUEUES) {
          done.add(answered());
        }
      }
      case READ_NEXT_MESSAGE, READ_ON -> {
        if (command == READ_NEXT_MESSAGE && reply.size() > 0) {
          done.add(answered());
        }
        if (!unanswered.isEmpty() && wire.rx().length > 1) {
          int length = unanswered.element().tx().length;
          reply.write(wire.rx(), 1, Math.min(wire.rx().length - 1, length - reply.size()));
          if (reply.size() == length) {
            done.add(answered());
          }
        }
      }
      default -> {
        if (command == BridgeTransport.CLEAR_RECEIVER) {
          done.addAll(flush());
        }
        done.add(transfer(wire.time(), BUS, out, wire.rx()));
      }
    }
    return done;
  }

  /** The bridge makes up the rest of the length with fill bytes. */
  private static byte[] packetIn(byte[] load) {
    byte[] packet = new byte[load.length < 2 ? 0 : load[1] & 0xFF];
    for (int i = 0; i < packet.length; i++) {
      boolean given = i < QUEUE_BYTES && i + 2 < load.length;
      packet[i] = given ? load[i + 2] : (byte) (i % 2 == 0 ? 0xD3 : 0xC2);
    }
    return packet;
  }

  List<Transfer> flush() {
    List<Transfer> done = new ArrayList<>();
    while (!unanswered.isEmpty()) {
      done.add(answered());
    }
    return done;
  }

  private Transfer answered() {
    Transfer sent = unanswered.remove();
    byte[] bytes = reply.toByteArray();
    reply.reset();
    return transfer(sent.time(), sent.bus(), sent.tx(), bytes);
  }

  private static Transfer transfer(double time, String bus, byte[] tx, byte[] rx) {
    return new Transfer(time, bus, OptionalInt.empty(), tx, rx, Optional.empty());
  }
}
