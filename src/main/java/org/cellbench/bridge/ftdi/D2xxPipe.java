package org.cellbench.bridge.ftdi;

import com.sun.jna.Pointer;
import com.sun.jna.ptr.IntByReference;
import java.time.Duration;
import java.util.Arrays;
import org.cellbench.bridge.common.Failures;
import org.cellbench.bus.BusException;

/** A channel opened with D2XX, which strips the USB status bytes itself. */
final class D2xxPipe implements Pipe {
  private static final int BOTH_DIRECTIONS = 3;
  private static final byte NONE = 0;
  private static final byte UART = 0;
  private static final byte MPSSE = 2;

  private final D2xx driver;
  private final Pointer handle;
  private int timeoutMillis;
  private boolean closed;

  D2xxPipe(D2xx driver, Pointer handle) {
    this.driver = driver;
    this.handle = handle;
  }

  @Override
  public void restart() throws BusException {
    timeoutMillis = 0;
    check(driver.FT_ResetDevice(handle()));
    check(driver.FT_Purge(handle(), BOTH_DIRECTIONS));
    check(driver.FT_SetChars(handle(), NONE, NONE, NONE, NONE));
    check(driver.FT_SetLatencyTimer(handle(), (byte) 2));
    check(driver.FT_SetBitMode(handle(), NONE, UART));
    check(driver.FT_SetBitMode(handle(), NONE, MPSSE));
  }

  @Override
  public void write(byte[] opcodes, Duration timeout) throws BusException {
    setTimeout(timeout);
    check(driver.FT_Write(handle(), opcodes, opcodes.length, new IntByReference()));
  }

  @Override
  public byte[] read(int count, Duration timeout) throws BusException {
    setTimeout(timeout);
    byte[] bytes = new byte[count];
    IntByReference read = new IntByReference();
    check(driver.FT_Read(handle(), bytes, count, read));
    return Arrays.copyOf(bytes, read.getValue());
  }

  private void setTimeout(Duration timeout) throws BusException {
    // To D2XX, zero means for ever.
    int millis = (int) Math.max(1, timeout.toMillis());
    if (millis != timeoutMillis) {
      check(driver.FT_SetTimeouts(handle(), millis, millis));
      timeoutMillis = millis;
    }
  }

  private Pointer handle() throws BusException {
    if (closed) {
      throw Failures.unplugged(Ftdi.NAME);
    }
    return handle;
  }

  private static void check(int status) throws BusException {
    if (status != 0) {
      throw Failures.unplugged(Ftdi.NAME);
    }
  }

  @Override
  public void close() {
    if (!closed) {
      closed = true;
      driver.FT_Purge(handle, BOTH_DIRECTIONS);
      driver.FT_SetBitMode(handle, NONE, UART);
      driver.FT_Close(handle);
    }
  }
}
