package org.cellbench.bridge;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.cellbench.bridge.BusAssertions.assertFails;
import static org.cellbench.bridge.BusAssertions.hex;

import java.nio.file.Path;
import java.time.Duration;
import org.cellbench.bridge.serial.Sc18imType;
import org.cellbench.bus.Adapter;
import org.cellbench.bus.BusException;
import org.cellbench.bus.BusException.Kind;
import org.cellbench.bus.Clock;
import org.cellbench.bus.Endpoint;
import org.cellbench.bus.I2cBus;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;

/** The SC18IM driver through jSerialComm and the system's terminal layer. */
@EnabledOnOs(OS.LINUX)
@Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class PtySc18imTest {
  private final RegisterFile chip = new RegisterFile();

  private static Adapter open(String port) throws BusException {
    return new Sc18imType().open(Endpoint.parse("sc18im:" + port), Clock.SYSTEM);
  }

  @Test
  void transfersAndNoticesAnUnplug() throws BusException {
    try (PtySc18im pty = new PtySc18im(chip);
        Adapter adapter = open(pty.path() + "?baud=115200")) {
      I2cBus bus = adapter.i2c();
      assertThat(bus.transfer(0x28, hex("00"), 256)).isEqualTo(RegisterFile.initial(0, 256));
      assertFails(Kind.ADDRESS_NACK, () -> bus.transfer(0x29, hex("80"), 44));
      assertFails(Kind.HELD, () -> open(pty.path()));

      Thread.currentThread().interrupt();
      bus.transfer(0x28, hex("84 0d 0a 11 13"), 0);
      assertThat(bus.transfer(0x28, hex("84"), 4)).isEqualTo(hex("0d 0a 11 13"));
      assertThat(Thread.interrupted()).isTrue();

      pty.close();
      assertFails(Kind.UNPLUGGED, () -> bus.transfer(0x28, hex("80"), 1));
    }
  }

  @Test
  void anotherProcessHoldsThePortAndCanStillWriteWhileItExits() throws Exception {
    try (PtySc18im pty = new PtySc18im(chip)) {
      Process other =
          new ProcessBuilder(
                  Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                  "-cp",
                  System.getProperty("java.class.path"),
                  WritesOnExit.class.getName(),
                  pty.path())
              .start();
      try {
        assertThat(other.inputReader(UTF_8).readLine()).isEqualTo("open");
        assertFails(Kind.HELD, () -> open(pty.path()));
        other.getOutputStream().close();
        assertThat(other.waitFor()).isZero();
      } finally {
        other.destroyForcibly();
      }
      try (Adapter adapter = open(pty.path())) {
        assertThat(adapter.i2c().transfer(0x28, hex("89"), 1)).containsExactly(0);
      }
    }
  }

  /** Hands a chip back from a shutdown hook, as after Ctrl-C. */
  static final class WritesOnExit {
    public static void main(String[] args) throws Exception {
      Adapter adapter = open(args[0]);
      Runtime.getRuntime().addShutdownHook(new Thread(() -> handBack(adapter)));
      System.out.println("open");
      System.exit(System.in.read() < 0 ? 0 : 1);
    }

    private static void handBack(Adapter adapter) {
      Clock.SYSTEM.sleep(Duration.ofMillis(200));
      try (adapter) {
        adapter.i2c().transfer(0x28, hex("89 00"), 0);
      } catch (BusException failure) {
        Runtime.getRuntime().halt(3);
      }
    }
  }
}
