package org.cellbench.bridge.linux;

import com.sun.jna.LastErrorException;
import com.sun.jna.Memory;
import com.sun.jna.Native;
import com.sun.jna.NativeLong;
import com.sun.jna.Platform;
import com.sun.jna.Pointer;
import java.nio.file.Path;
import java.util.function.UnaryOperator;
import org.cellbench.bridge.common.DeviceLock;
import org.cellbench.bridge.common.Failures;
import org.cellbench.bridge.common.SizedI2c;
import org.cellbench.bridge.common.Sysfs;
import org.cellbench.bus.Adapter;
import org.cellbench.bus.BusException;
import org.cellbench.bus.BusException.Kind;
import org.cellbench.bus.Clock;
import org.cellbench.bus.I2cBus;

/** An open {@code /dev/i2c-N}. The kernel sets the speed and the deadline of a transfer. */
public final class I2cDev implements Adapter {
  // Older MCP2221 kernel drivers fail on more than one report's worth.
  private static final int MAX_LENGTH = 60;

  private static final int O_RDWR = 2;
  private static final int I2C_SLAVE = 0x0703;
  private static final int I2C_FUNCS = 0x0705;
  private static final int I2C_RDWR = 0x0707;
  private static final int I2C_FUNC_I2C = 1;
  private static final int I2C_M_RD = 1;

  private static final int EPERM = 1;
  private static final int EIO = 5;
  private static final int ENXIO = 6;
  private static final int EBADF = 9;
  private static final int EAGAIN = 11;
  private static final int EACCES = 13;
  private static final int EBUSY = 16;
  private static final int ENODEV = 19;
  private static final int EOPNOTSUPP = 95;
  private static final int ESHUTDOWN = 108;
  private static final int ETIMEDOUT = 110;
  private static final int EREMOTEIO = 121;

  private final Libc libc;
  private final String description;
  private final Runnable unlock;
  private final UnaryOperator<I2cBus> quirks;
  private int descriptor;
  private int checkedAddress = -1;

  private I2cDev(
      Libc libc,
      int descriptor,
      String description,
      UnaryOperator<I2cBus> quirks,
      Runnable unlock) {
    this.libc = libc;
    this.descriptor = descriptor;
    this.description = description;
    this.quirks = quirks;
    this.unlock = unlock;
  }

  public static Adapter open(String path, String description, Clock clock) throws BusException {
    if (!Platform.isLinux()) {
      throw new BusException(Kind.UNSUPPORTED, "Only Linux has i2c-dev.", "Use a USB adapter.");
    }
    Libc libc;
    try {
      libc = Native.load("c", Libc.class);
    } catch (LinkageError missing) {
      throw Failures.missingLibrary(
          "JNA", "Let programs run from ~/.cache, where it is unpacked.", missing);
    }
    DeviceLock lock = DeviceLock.take(path, description);
    return open(libc, path, description, quirksOf(Sysfs.ROOT, Path.of(path), clock), lock::close);
  }

  static UnaryOperator<I2cBus> quirksOf(Path sysfs, Path node, Clock clock) {
    if (I2cNode.mayBeMcp2221(sysfs, node)) {
      return KernelQuirks::mcp2221;
    }
    return I2cNode.isCp2112(sysfs, node) ? bus -> KernelQuirks.cp2112(bus, clock) : bus -> bus;
  }

  /**
   * Runs {@code unlock} on failure or on closing.
   *
   * @param quirks wraps the bus in what its kernel driver needs
   */
  static Adapter open(
      Libc libc, String path, String description, UnaryOperator<I2cBus> quirks, Runnable unlock)
      throws BusException {
    I2cDev bus;
    try {
      bus = new I2cDev(libc, libc.open(path, O_RDWR), description, quirks, unlock);
    } catch (LastErrorException failure) {
      unlock.run();
      throw whyNotOpened(path, failure.getErrorCode());
    }
    try (Memory functions = new Memory(NativeLong.SIZE)) {
      libc.ioctl(bus.descriptor, new NativeLong(I2C_FUNCS), functions);
      if ((functions.getNativeLong(0).longValue() & I2C_FUNC_I2C) != 0) {
        return bus;
      }
    } catch (LastErrorException notI2c) {
      bus.close();
      throw whyNotOpened(path, notI2c.getErrorCode());
    }
    bus.close();
    throw new BusException(
        Kind.UNSUPPORTED,
        "%s does SMBus only, like the bus of a PC's own memory.".formatted(path),
        "Choose the bus that the chip is wired to.");
  }

  private static BusException whyNotOpened(String path, int error) {
    return error == EACCES || error == EPERM
        ? new BusException(
            Kind.NO_PERMISSION,
            "You may not open %s.".formatted(path),
            "Install i2c-tools, run 'sudo usermod -aG i2c $USER', then log in again.")
        : new BusException(
            Kind.NO_ADAPTER,
            "There is no I2C bus at %s.".formatted(path),
            "Run 'sudo modprobe i2c-dev', or on a Raspberry Pi enable I2C in raspi-config."
                + " 'cellbench adapters' lists the buses.");
  }

  @Override
  public String description() {
    return description;
  }

  @Override
  public I2cBus i2c() {
    return new SizedI2c(quirks.apply(this::transfer), MAX_LENGTH, MAX_LENGTH);
  }

  private byte[] transfer(int address, byte[] write, int readLength) throws BusException {
    requireUnclaimed(address);
    // One block: i2c_rdwr_ioctl_data, two i2c_msg, the bytes to write, the bytes read.
    int messageSize = 8 + Native.POINTER_SIZE;
    int messagesAt = 2 * Native.POINTER_SIZE;
    int writeAt = messagesAt + 2 * messageSize;
    int readAt = writeAt + write.length;
    try (Memory block = new Memory((long) readAt + readLength)) {
      block.clear();
      block.write(writeAt, write, 0, write.length);
      int count = 0;
      if (write.length > 0) {
        describe(block.share(messagesAt), address, 0, write.length, block.share(writeAt));
        count++;
      }
      if (readLength > 0) {
        Pointer message = block.share(messagesAt + (long) count * messageSize);
        describe(message, address, I2C_M_RD, readLength, block.share(readAt));
        count++;
      }
      block.setPointer(0, block.share(messagesAt));
      block.setInt(Native.POINTER_SIZE, count);
      if (libc.ioctl(descriptor, new NativeLong(I2C_RDWR), block) != count) {
        throw Failures.timeout(description);
      }
      return block.getByteArray(readAt, readLength);
    } catch (LastErrorException failure) {
      throw explain(failure.getErrorCode(), address);
    }
  }

  private static void describe(Pointer message, int address, int flags, int length, Pointer data) {
    message.setShort(0, (short) address);
    message.setShort(2, (short) flags);
    message.setShort(4, (short) length);
    message.setPointer(8, data);
  }

  /** I2C_RDWR would talk past a kernel driver that owns the address. */
  private void requireUnclaimed(int address) throws BusException {
    if (address == checkedAddress) {
      return;
    }
    try {
      libc.ioctl(descriptor, new NativeLong(I2C_SLAVE), Pointer.createConstant((long) address));
      checkedAddress = address;
    } catch (LastErrorException failure) {
      throw failure.getErrorCode() == EBUSY
          ? new BusException(
              Kind.HELD,
              "A kernel driver owns I2C address 0x%02X on this bus.".formatted(address),
              "Check that it is the right bus, and unbind that driver.")
          : explain(failure.getErrorCode(), address);
    }
  }

  private BusException explain(int error, int address) {
    return switch (error) {
      // Many controllers, the Raspberry Pi's among them, give one code for both kinds of NACK.
      case ENXIO, EREMOTEIO -> BusException.addressNack(address);
      case EIO ->
          new BusException(
              Kind.DATA_NACK,
              "The transfer to I2C address 0x%02X was not acknowledged.".formatted(address),
              "Check the chip's power, the ground, SDA, SCL and their pull-ups.");
      case EAGAIN, EBUSY -> Failures.busStalled(description);
      case ETIMEDOUT ->
          new BusException(
              Kind.TIMEOUT,
              "The %s did not finish a transfer.".formatted(description),
              "SDA or SCL may be held low: check the pull-ups and the board's power.");
      case ENODEV, ESHUTDOWN, EBADF -> Failures.unplugged(description);
      default ->
          new BusException(
              error == EOPNOTSUPP ? Kind.UNSUPPORTED : Kind.BAD_REPLY,
              "The %s refused a transfer (system error %s).".formatted(description, error),
              "Look in the kernel's log (dmesg) for the reason.");
    };
  }

  @Override
  public void close() {
    if (descriptor >= 0) {
      libc.close(descriptor);
      descriptor = -1;
      unlock.run();
    }
  }
}
