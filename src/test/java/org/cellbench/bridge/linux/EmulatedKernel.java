package org.cellbench.bridge.linux;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.jna.LastErrorException;
import com.sun.jna.Native;
import com.sun.jna.NativeLong;
import com.sun.jna.Pointer;
import java.time.Duration;
import org.cellbench.bridge.Rig;
import org.cellbench.bridge.Wire;
import org.cellbench.bus.BusException;

/** Linux's i2c-dev: decodes the structures that the driver lays out in native memory. */
public final class EmulatedKernel implements Libc {
  private static final int DESCRIPTOR = 7;
  private static final int MESSAGE_SIZE = Native.POINTER_SIZE == 8 ? 16 : 12;

  private final Wire wire;
  int openError;
  long functions = 0x0EFF0009;
  int claimedAddress = -1;
  boolean open;

  /** The bus is an MCP2221 behind hid_mcp2221, as in Linux 6.8. */
  boolean mcp2221;

  /** Above 0, the bus is a CP2112 behind hid_cp2112. */
  int cp2112Version;

  /** The engine is left in state 0x25, which outlasts closing the node. */
  boolean jammed;

  EmulatedKernel(Wire wire) {
    this.wire = wire;
  }

  public static Rig rig(Wire wire) {
    EmulatedKernel kernel = new EmulatedKernel(wire);
    return new Rig(
        wire, () -> I2cDev.open(kernel, "/dev/i2c-1", "Linux I2C bus", bus -> bus, () -> {}));
  }

  public static Rig mcp2221Rig(Wire wire) {
    EmulatedKernel kernel = new EmulatedKernel(wire);
    kernel.mcp2221 = true;
    return new Rig(
        wire, () -> I2cDev.open(kernel, "/dev/i2c-7", "MCP2221", KernelQuirks::mcp2221, () -> {}));
  }

  public static Rig cp2112Rig(Wire wire) {
    EmulatedKernel kernel = new EmulatedKernel(wire);
    kernel.cp2112Version = 2;
    return new Rig(
        wire,
        () ->
            I2cDev.open(
                kernel,
                "/dev/i2c-7",
                "CP2112",
                bus -> KernelQuirks.cp2112(bus, wire.clock),
                () -> {}));
  }

  @Override
  public int open(String path, int flags) {
    if (openError != 0) {
      throw new LastErrorException(openError);
    }
    assertThat(flags).as("O_RDWR").isEqualTo(2);
    open = true;
    return DESCRIPTOR;
  }

  @Override
  public int ioctl(int descriptor, NativeLong request, Pointer argument) {
    if (descriptor != DESCRIPTOR) {
      throw new LastErrorException(9);
    }
    switch (request.intValue()) {
      case 0x0705 -> argument.setNativeLong(0, new NativeLong(functions));
      case 0x0703 -> {
        if (Pointer.nativeValue(argument) == claimedAddress) {
          throw new LastErrorException(16);
        }
      }
      case 0x0707 -> {
        try {
          return transfer(argument.getPointer(0), argument.getInt(Native.POINTER_SIZE));
        } catch (BusException unplugged) {
          throw new LastErrorException(19);
        }
      }
      default -> throw new LastErrorException(25);
    }
    return 0;
  }

  private int transfer(Pointer messages, int count) throws BusException {
    wire.request(messages.getByteArray(0, count * MESSAGE_SIZE));
    if (jammed) {
      throw new LastErrorException(6);
    }
    if (cp2112Version == 1 && count > 1) {
      throw new LastErrorException(95);
    }
    if (wire.stuck()) {
      throw new LastErrorException(110);
    }
    int address = messages.getShort(0);
    byte[] write = {};
    Pointer readInto = null;
    int readLength = 0;
    for (long i = 0; i < count; i++) {
      Pointer message = messages.share(i * MESSAGE_SIZE);
      assertThat((int) message.getShort(0)).isEqualTo(address);
      assertThat(readInto).as("nothing follows a read").isNull();
      if (message.getShort(2) == 1) {
        readInto = message.getPointer(8);
        readLength = message.getShort(4);
      } else {
        write = message.getPointer(8).getByteArray(0, message.getShort(4));
      }
    }
    Wire.Answer answer = wire.transfer(address, write, readLength);
    if (cp2112Version > 0 && answer.ack == Wire.Ack.NO_ADDRESS) {
      throw new LastErrorException(110);
    }
    if (answer.ack != Wire.Ack.ALL) {
      // That driver cancels a refused transfer only if it is a plain write.
      jammed = mcp2221 && answer.ack == Wire.Ack.NO_ADDRESS && readInto != null;
      throw new LastErrorException(answer.ack == Wire.Ack.NO_ADDRESS ? 6 : 5);
    }
    // The controller's completion travels like a reply. The kernel discards a late one itself.
    wire.reply(new byte[] {(byte) count});
    byte[] done = wire.next(1, Duration.ofSeconds(1));
    if (done.length == 0) {
      wire.next(1, Duration.ofSeconds(10));
      throw new LastErrorException(110);
    }
    wire.read(1024, Duration.ZERO);
    if (readInto != null) {
      readInto.write(0, answer.data, 0, readLength);
    }
    return done[0];
  }

  @Override
  public int close(int descriptor) {
    open = false;
    return 0;
  }
}
