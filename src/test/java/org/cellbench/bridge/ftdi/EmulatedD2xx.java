package org.cellbench.bridge.ftdi;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;

import com.sun.jna.Pointer;
import com.sun.jna.ptr.IntByReference;
import com.sun.jna.ptr.PointerByReference;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.Arrays;
import org.cellbench.bridge.Rig;
import org.cellbench.bridge.Wire;
import org.cellbench.bus.BusException;
import org.cellbench.bus.Endpoint;

/** FTDI's Windows driver, with an FT232R serial cable and the four channels of an FT4232H. */
public final class EmulatedD2xx implements D2xx {
  private static final int DEVICE_NOT_OPENED = 3;
  private static final int IO_ERROR = 4;

  private final EmulatedMpsse engine;
  private int readMillis;
  int openedIndex = -1;
  boolean refuses;

  EmulatedD2xx(Wire wire) {
    engine = new EmulatedMpsse(wire, "FT4232H");
  }

  public static Rig rig(Wire wire) {
    FtdiType type = new EmulatedD2xx(wire).type();
    return new Rig(wire, () -> type.open(Endpoint.parse("ftdi"), wire.clock));
  }

  FtdiType type() {
    return new FtdiType((channel, mayOpen) -> new D2xxDevices(this).list(channel));
  }

  private interface Call {
    void run() throws BusException;
  }

  private int status(Call call) {
    try {
      engine.wire.requirePlugged();
      call.run();
      return 0;
    } catch (BusException unplugged) {
      return IO_ERROR;
    }
  }

  @Override
  public int FT_CreateDeviceInfoList(IntByReference count) {
    count.setValue(5);
    return 0;
  }

  @Override
  public int FT_GetDeviceInfoDetail(
      int index,
      IntByReference flags,
      IntByReference type,
      IntByReference id,
      IntByReference location,
      byte[] serial,
      byte[] description,
      PointerByReference handle) {
    char letter = (char) ('A' + index - 1);
    type.setValue(index == 0 ? 5 : 7);
    location.setValue(index == 0 ? 0x12 : 0x130 + index);
    ByteBuffer.wrap(serial).put((index == 0 ? "A50285BI" : "FT7QX2" + letter).getBytes(US_ASCII));
    ByteBuffer.wrap(description)
        .put((index == 0 ? "FT232R USB UART" : "Quad RS232-HS " + letter).getBytes(US_ASCII));
    return 0;
  }

  @Override
  public int FT_Open(int index, PointerByReference handle) {
    openedIndex = index;
    handle.setValue(new Pointer(0x1000));
    return refuses ? DEVICE_NOT_OPENED : 0;
  }

  @Override
  public int FT_ResetDevice(Pointer handle) {
    return status(() -> {});
  }

  @Override
  public int FT_Purge(Pointer handle, int directions) {
    return status(() -> {});
  }

  @Override
  public int FT_SetChars(Pointer handle, byte event, byte eventOn, byte error, byte errorOn) {
    return status(() -> assertThat(eventOn | errorOn).isZero());
  }

  @Override
  public int FT_SetLatencyTimer(Pointer handle, byte millis) {
    return status(() -> assertThat(millis).isGreaterThanOrEqualTo((byte) 2));
  }

  @Override
  public int FT_SetBitMode(Pointer handle, byte outputs, byte mode) {
    return status(() -> engine.setBitMode(mode));
  }

  @Override
  public int FT_SetTimeouts(Pointer handle, int readMillis, int writeMillis) {
    this.readMillis = readMillis;
    return status(() -> assertThat(writeMillis).as("0 waits for ever").isPositive());
  }

  @Override
  public int FT_Write(Pointer handle, byte[] bytes, int count, IntByReference written) {
    written.setValue(count);
    return status(() -> engine.run(Arrays.copyOf(bytes, count)));
  }

  @Override
  public int FT_Read(Pointer handle, byte[] bytes, int count, IntByReference read) {
    assertThat(readMillis).as("0 waits for ever").isPositive();
    return status(
        () -> {
          byte[] data = engine.wire.read(count, Duration.ofMillis(readMillis));
          ByteBuffer.wrap(bytes).put(data);
          read.setValue(data.length);
        });
  }

  @Override
  public int FT_Close(Pointer handle) {
    openedIndex = -1;
    return 0;
  }
}
