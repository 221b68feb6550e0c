package org.cellbench.bridge.serial;

import com.fazecast.jSerialComm.SerialPort;
import com.fazecast.jSerialComm.SerialPortInvalidPortException;
import com.sun.jna.Platform;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import org.cellbench.bridge.common.Deadline;
import org.cellbench.bridge.common.Failures;
import org.cellbench.bus.BusException;
import org.cellbench.bus.BusException.Kind;
import org.cellbench.bus.Clock;

/** A serial port opened with jSerialComm. Its waits are in real time, as its bytes are. */
final class SystemPort implements SerialLink {
  // jSerialComm's own time-outs come in steps of 100 ms, so reads poll.
  private static final Duration POLL = Duration.ofNanos(400_000);

  private static final int ENOENT = 2;
  private static final int WINDOWS_PATH_NOT_FOUND = 3;
  private static final int WINDOWS_ACCESS_DENIED = 5;
  private static final int WINDOWS_SHARING_VIOLATION = 32;
  private static final int EAGAIN = 11;
  private static final int EACCES = 13;
  private static final int EBUSY = 16;
  private static final int MAC_EAGAIN = 35;

  private final SerialPort port;
  private final String name;
  private final boolean dtrFirst;

  private SystemPort(SerialPort port, String name, boolean dtrFirst) {
    this.port = port;
    this.name = name;
    this.dtrFirst = dtrFirst;
  }

  static SerialLink open(String name, int baud) throws BusException {
    return open(name, baud, SerialPort.ONE_STOP_BIT, SerialPort.NO_PARITY, false);
  }

  /**
   * RTS without DTR resets an ESP32 board, and the way back can start its boot loader. Windows
   * moves the two lines one after the other, so there the order is ours to choose.
   */
  static SerialLink openBoard(String name, int baud) throws BusException {
    return open(name, baud, SerialPort.ONE_STOP_BIT, SerialPort.NO_PARITY, Platform.isWindows());
  }

  /** With even parity and two stop bits. */
  static SerialLink open8e2(String name, int baud) throws BusException {
    return open(name, baud, SerialPort.TWO_STOP_BITS, SerialPort.EVEN_PARITY, false);
  }

  private static SerialLink open(String name, int baud, int stopBits, int parity, boolean dtrFirst)
      throws BusException {
    String path = Platform.isWindows() ? name : devicePath(name);
    try {
      SerialPort port = SerialPort.getCommPort(path);
      if (OpenPorts.includes(port)) {
        throw Failures.held("serial port " + name);
      }
      port.setComPortParameters(baud, 8, stopBits, parity);
      port.setFlowControl(SerialPort.FLOW_CONTROL_DISABLED);
      port.setComPortTimeouts(SerialPort.TIMEOUT_NONBLOCKING, 0, 0);
      if (dtrFirst) {
        port.clearRTS();
        port.clearDTR();
      }
      if (!port.openPort(0)) {
        throw whyNotOpened(name, port.getLastErrorCode(), Platform.getOSType());
      }
      if (dtrFirst) {
        port.setDTR();
        port.setRTS();
      }
      OpenPorts.opened(port);
      return new SystemPort(port, name, dtrFirst);
    } catch (SerialPortInvalidPortException invalid) {
      throw noSuchPort(name);
    } catch (LinkageError missing) {
      throw missingLibrary(missing);
    }
  }

  static BusException missingLibrary(LinkageError cause) {
    return Failures.missingLibrary(
        "jSerialComm",
        "Let programs run from the temporary folder or your home folder, where it is unpacked.",
        cause);
  }

  /** Checked here, because jSerialComm tries other ports of a like name when a path is missing. */
  private static String devicePath(String name) throws BusException {
    Path path = name.contains("/") ? Path.of(name).toAbsolutePath() : Path.of("/dev", name);
    if (!Files.exists(path) || Files.isRegularFile(path) || Files.isDirectory(path)) {
      throw noSuchPort(name);
    }
    return path.toString();
  }

  /** Each system numbers its errors in its own way. */
  static BusException whyNotOpened(String name, int error, int system) {
    boolean windows = system == Platform.WINDOWS;
    if (windows
        ? error == WINDOWS_ACCESS_DENIED || error == WINDOWS_SHARING_VIOLATION
        : error == EBUSY || error == (system == Platform.MAC ? MAC_EAGAIN : EAGAIN)) {
      return Failures.held("serial port " + name);
    }
    if (error == ENOENT || (windows && error == WINDOWS_PATH_NOT_FOUND)) {
      return noSuchPort(name);
    }
    if (!windows && error == EACCES) {
      return new BusException(
          Kind.NO_PERMISSION,
          "You may not open the serial port %s.".formatted(name),
          system == Platform.LINUX
              ? "Run 'sudo usermod -aG dialout $USER' (on Arch the group is uucp), then log in"
                  + " again."
              : "'ls -l %s' shows who may.".formatted(name));
    }
    return new BusException(
        Kind.NO_ADAPTER,
        "%s cannot be opened as a serial port (system error %s).".formatted(name, error),
        "Check the name, and plug the adapter in again.");
  }

  private static BusException noSuchPort(String name) {
    return new BusException(
        Kind.NO_ADAPTER,
        "There is no serial port %s.".formatted(name),
        "Plug the adapter in. 'cellbench adapters' lists the ports.");
  }

  @Override
  public String name() {
    return name;
  }

  @Override
  public void setBaud(int baud) throws BusException {
    if (port.getBaudRate() != baud && !port.setBaudRate(baud)) {
      throw port.bytesAvailable() < 0
          ? unplugged()
          : new BusException(
              Kind.UNSUPPORTED,
              "The serial port %s cannot run at %s baud.".formatted(name, baud),
              "Choose a lower rate.");
    }
  }

  @Override
  public void write(byte[] frame) throws BusException {
    OpenPorts.used();
    if (port.writeBytes(frame, frame.length) != frame.length) {
      throw unplugged();
    }
  }

  @Override
  public byte[] read(int count, Duration timeout) throws BusException {
    Deadline deadline = new Deadline(Clock.SYSTEM, timeout);
    byte[] bytes = new byte[count];
    int filled = 0;
    while (true) {
      // Judged before the read, so that a pause of this process cannot hide bytes that came.
      boolean lastTry = deadline.passed();
      int waiting = Math.min(port.bytesAvailable(), count - filled);
      int got = waiting > 0 ? port.readBytes(bytes, waiting, filled) : waiting;
      if (got < 0) {
        throw unplugged();
      }
      filled += got;
      if (filled == count || lastTry) {
        return Arrays.copyOf(bytes, filled);
      }
      Clock.SYSTEM.sleep(POLL);
    }
  }

  private BusException unplugged() {
    return Failures.unplugged("serial port " + name);
  }

  @Override
  public void close() {
    if (dtrFirst) {
      port.clearRTS();
    }
    port.closePort();
    OpenPorts.closed(port);
  }
}
