package org.cellbench.bridge;

import com.sun.jna.LastErrorException;
import com.sun.jna.Library;
import com.sun.jna.Memory;
import com.sun.jna.Native;
import com.sun.jna.NativeLong;
import com.sun.jna.Platform;
import com.sun.jna.Pointer;
import java.util.Arrays;
import org.cellbench.bridge.serial.Sc18imChip;
import org.cellbench.bus.BusException;
import org.cellbench.bus.Clock;
import org.cellbench.bus.I2cBus;

/**
 * An emulated SC18IM on a real pseudo-terminal (Linux and macOS), which any process may open any
 * number of times. The target is called on the emulation's own thread. Closing it is an unplug.
 */
public final class PtySc18im implements AutoCloseable {
  private interface Posix extends Library {
    int posix_openpt(int flags) throws LastErrorException;

    int grantpt(int master) throws LastErrorException;

    int unlockpt(int master) throws LastErrorException;

    String ptsname(int master);

    int open(String path, int flags) throws LastErrorException;

    int tcgetattr(int descriptor, Pointer termios) throws LastErrorException;

    void cfmakeraw(Pointer termios);

    int tcsetattr(int descriptor, int when, Pointer termios) throws LastErrorException;

    int poll(Pointer descriptors, NativeLong count, int millis);

    NativeLong read(int descriptor, byte[] bytes, NativeLong count);

    NativeLong write(int descriptor, byte[] bytes, NativeLong count);

    int close(int descriptor);
  }

  private static final Posix POSIX = Native.load("c", Posix.class);
  private static final int O_RDWR_NOCTTY = Platform.isMac() ? 0x20002 : 0x102;
  private static final short POLLIN = 1;

  private final Sc18imChip chip;
  private final int master;
  private final int slave;
  private final String path;
  private final Thread server = new Thread(this::serve, "pty-sc18im");
  private volatile boolean closed;
  private volatile Throwable failure;

  public PtySc18im(I2cBus target) {
    chip = new Sc18imChip(new Wire(target, Clock.SYSTEM), false);
    master = POSIX.posix_openpt(O_RDWR_NOCTTY);
    POSIX.grantpt(master);
    POSIX.unlockpt(master);
    path = POSIX.ptsname(master);
    // Held open, or the master would fail between one user and the next.
    slave = POSIX.open(path, O_RDWR_NOCTTY);
    try (Memory termios = new Memory(256)) {
      POSIX.tcgetattr(slave, termios);
      POSIX.cfmakeraw(termios);
      POSIX.tcsetattr(slave, 0, termios);
    }
    server.setDaemon(true);
    server.start();
  }

  public String path() {
    return path;
  }

  private void serve() {
    try (Memory watched = new Memory(8)) {
      watched.setInt(0, master);
      watched.setShort(4, POLLIN);
      byte[] buffer = new byte[256];
      while (!closed) {
        if (POSIX.poll(watched, new NativeLong(1), 20) > 0) {
          int count = POSIX.read(master, buffer, new NativeLong(buffer.length)).intValue();
          answer(Arrays.copyOf(buffer, Math.max(0, count)));
        }
      }
    }
  }

  private void answer(byte[] request) {
    try {
      byte[] reply = chip.receive(request);
      POSIX.write(master, reply, new NativeLong(reply.length));
    } catch (BusException ignored) {
      // The target failed in a way that the bridge has no status for: the host gets no reply.
    } catch (RuntimeException | AssertionError broken) {
      failure = broken;
    }
  }

  /** Fails the test if the host broke the protocol or the target threw. */
  @Override
  public void close() {
    if (closed) {
      return;
    }
    closed = true;
    try {
      server.join();
    } catch (InterruptedException interrupted) {
      Thread.currentThread().interrupt();
    }
    POSIX.close(slave);
    POSIX.close(master);
    if (failure != null) {
      throw new AssertionError("The emulated SC18IM failed.", failure);
    }
  }
}
