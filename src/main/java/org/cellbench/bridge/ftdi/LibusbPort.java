package org.cellbench.bridge.ftdi;

import com.sun.jna.Platform;
import java.nio.ByteBuffer;
import java.nio.IntBuffer;
import java.time.Duration;
import org.cellbench.bridge.common.Failures;
import org.cellbench.bus.BusException;
import org.cellbench.bus.BusException.Kind;
import org.usb4java.BufferUtils;
import org.usb4java.Device;
import org.usb4java.DeviceHandle;
import org.usb4java.LibUsb;

/** A channel claimed through libusb. Linux's serial driver lets go of it meanwhile. */
final class LibusbPort implements UsbPort {
  private static final byte VENDOR_OUT = 0x40;
  private static final long CONTROL_MILLIS = 1000;

  private final DeviceHandle handle;
  private final int channel;
  private final int packetSize;
  // usb4java transfers a direct buffer's whole capacity.
  private final ByteBuffer in = ByteBuffer.allocateDirect(4096);
  private ByteBuffer out = ByteBuffer.allocateDirect(0);
  private final IntBuffer transferred = BufferUtils.allocateIntBuffer();
  private boolean closed;

  private LibusbPort(DeviceHandle handle, int channel, int packetSize) {
    this.handle = handle;
    this.channel = channel;
    this.packetSize = packetSize;
  }

  static UsbPort open(Device device, int product, int channel) throws BusException {
    int packetSize = LibUsb.getMaxPacketSize(device, inEndpoint(channel));
    DeviceHandle handle = new DeviceHandle();
    int result = LibUsb.open(device, handle);
    if (result != LibUsb.SUCCESS) {
      throw whyNotOpened(result, product);
    }
    LibUsb.setAutoDetachKernelDriver(handle, true);
    result = packetSize <= 0 ? LibUsb.ERROR_NO_DEVICE : LibUsb.claimInterface(handle, channel);
    if (result != LibUsb.SUCCESS) {
      LibUsb.close(handle);
      throw whyNotOpened(result, product);
    }
    return new LibusbPort(handle, channel, packetSize);
  }

  static BusException whyNotOpened(int error, int product) {
    if (error == LibUsb.ERROR_ACCESS && Platform.isLinux()) {
      return Failures.needsUdevRule(
          Ftdi.NAME,
          "SUBSYSTEM==\"usb\", ATTR{idVendor}==\"0403\", ATTR{idProduct}==\"%04x\", TAG+=\"uaccess\""
              .formatted(product));
    }
    return switch (error) {
      case LibUsb.ERROR_ACCESS, LibUsb.ERROR_BUSY -> Failures.held(Ftdi.NAME);
      case LibUsb.ERROR_NOT_SUPPORTED, LibUsb.ERROR_NOT_FOUND ->
          new BusException(
              Kind.HELD,
              "The FTDI adapter is in use by another program, or has no driver.",
              "Close any program that has its COM port open, or install FTDI's D2XX driver.");
      default -> Failures.unplugged(Ftdi.NAME);
    };
  }

  private static byte inEndpoint(int channel) {
    return (byte) (0x81 + 2 * channel);
  }

  @Override
  public void control(int request, int value) throws BusException {
    requireOpen();
    int result =
        LibUsb.controlTransfer(
            handle,
            VENDOR_OUT,
            (byte) request,
            (short) value,
            (short) (channel + 1),
            in.slice(0, 0),
            CONTROL_MILLIS);
    if (result < 0) {
      throw failure(result);
    }
  }

  @Override
  public void bulkOut(byte[] bytes, Duration timeout) throws BusException {
    if (out.capacity() < bytes.length) {
      out = ByteBuffer.allocateDirect(bytes.length);
    }
    bulk((byte) (0x02 + 2 * channel), out.put(0, bytes).slice(0, bytes.length), timeout);
  }

  @Override
  public byte[] bulkIn(Duration timeout) throws BusException {
    byte[] packets = new byte[bulk(inEndpoint(channel), in, timeout)];
    in.get(0, packets);
    return packets;
  }

  /** A transfer that times out may still have moved bytes. */
  private int bulk(byte endpoint, ByteBuffer buffer, Duration timeout) throws BusException {
    requireOpen();
    transferred.put(0, 0);
    // To libusb, zero means for ever.
    long millis = Math.max(1, timeout.toMillis());
    int result = LibUsb.bulkTransfer(handle, endpoint, buffer, transferred, millis);
    if (result != LibUsb.SUCCESS && result != LibUsb.ERROR_TIMEOUT) {
      throw failure(result);
    }
    return transferred.get(0);
  }

  private static BusException failure(int error) {
    return switch (error) {
      case LibUsb.ERROR_TIMEOUT, LibUsb.ERROR_INTERRUPTED -> Failures.timeout(Ftdi.NAME);
      case LibUsb.ERROR_OVERFLOW -> Failures.badReply(Ftdi.NAME);
      default -> Failures.unplugged(Ftdi.NAME);
    };
  }

  private void requireOpen() throws BusException {
    if (closed) {
      throw Failures.unplugged(Ftdi.NAME);
    }
  }

  @Override
  public int packetSize() {
    return packetSize;
  }

  @Override
  public void close() {
    if (!closed) {
      closed = true;
      LibUsb.releaseInterface(handle, channel);
      LibUsb.close(handle);
    }
  }
}
