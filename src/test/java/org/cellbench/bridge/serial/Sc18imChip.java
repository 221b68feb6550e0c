package org.cellbench.bridge.serial;

import java.io.ByteArrayOutputStream;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import org.cellbench.bridge.Wire;
import org.cellbench.bus.BusException;

/** An SC18IM's command parser, with the limits of both parts. It counts bytes, as the chip does. */
public final class Sc18imChip {
  private static final long FRAME_EXPIRY_NANOS = 655_000_000;

  private final Wire wire;
  private final boolean padsFailedReads;
  private final int[] registers = {0xF0, 0x02, 0x55, 0x55, 0xFF, 0, 0x26, 0x13, 0, 0x66, 0xF0};
  private byte[] pending = {};
  private long lastByteAt;

  /** Whether a NACKed read brings filler bytes is not documented, so both are emulated. */
  public Sc18imChip(Wire wire, boolean padsFailedReads) {
    this.wire = wire;
    this.padsFailedReads = padsFailedReads;
  }

  int baud() {
    return 7_372_800 / (16 + (registers[0] | registers[1] << 8));
  }

  /** Returns what the chip sends back. */
  public byte[] receive(byte[] bytes) throws BusException {
    if (wire.clock.nanos() - lastByteAt > FRAME_EXPIRY_NANOS) {
      pending = new byte[0];
    }
    lastByteAt = wire.clock.nanos();
    ByteBuffer in =
        ByteBuffer.allocate(pending.length + bytes.length).put(pending).put(bytes).flip();
    pending = new byte[0];
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    while (in.hasRemaining()) {
      int frameStart = in.position();
      try {
        switch (in.get()) {
          case 'S' -> transfer(in, out);
          case 'R' -> readRegisters(in, out);
          case 'W' -> writeRegisters(in);
          default -> {}
        }
      } catch (BufferUnderflowException unfinished) {
        pending = Arrays.copyOfRange(in.array(), frameStart, in.limit());
        break;
      }
    }
    return out.toByteArray();
  }

  private void transfer(ByteBuffer in, ByteArrayOutputStream out) throws BusException {
    int frameStart = in.position() - 1;
    byte[] write = {};
    int readLength = 0;
    int address;
    do {
      address = in.get() & 0xFF;
      int count = in.get() & 0xFF;
      if ((address & 1) == 0) {
        write = new byte[count];
        in.get(write);
      } else {
        readLength = count;
      }
    } while (in.get() == 'S');
    if (in.position() - frameStart > 16 || readLength > 48) {
      throw new AssertionError("This frame would overrun or hang an SC18IM700.");
    }
    if (wire.stuck()) {
      // With its bus time-out off, the chip says nothing, not even to the status request.
      in.position(in.limit());
      return;
    }
    Wire.Answer answer = wire.transfer(address >> 1, write, readLength);
    registers[0x0A] =
        switch (answer.ack) {
          case ALL -> 0xF0;
          case NO_ADDRESS -> 0xF1;
          case NO_DATA -> 0xF2;
        };
    if (answer.ack == Wire.Ack.ALL || padsFailedReads) {
      out.writeBytes(answer.data);
    }
  }

  private void readRegisters(ByteBuffer in, ByteArrayOutputStream out) {
    ByteArrayOutputStream values = new ByteArrayOutputStream();
    for (int register = in.get(); register != 'P'; register = in.get()) {
      values.write(register >= 0 && register < registers.length ? registers[register] : 0);
    }
    out.writeBytes(values.toByteArray());
  }

  private void writeRegisters(ByteBuffer in) {
    for (int register = in.get(); register != 'P'; register = in.get()) {
      if (register != 0 && register != 1) {
        throw new AssertionError("Only the baud rate may be written, not register " + register);
      }
      registers[register] = in.get() & 0xFF;
    }
  }
}
