package org.cellbench.bridge.serial;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.time.Duration;
import java.util.OptionalInt;
import org.cellbench.bridge.common.Failures;
import org.cellbench.bus.BusException;
import org.cellbench.bus.VirtualClock;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FedLineTest {
  private static final int STOP = 0x54;

  private final VirtualClock clock = new VirtualClock();
  private final LoopedPort port = new LoopedPort();
  private final FedLine line = new FedLine(port, clock);

  /** Hands back all that it is sent, and works out when the line would have been idle. */
  private final class LoopedPort implements SerialLink {
    final ByteArrayOutputStream echo = new ByteArrayOutputStream();
    long characterNanos;
    long busyUntil;
    long idleNanos;
    boolean unplugged;

    @Override
    public String name() {
      return "COM3";
    }

    @Override
    public void setBaud(int baud) {
      characterNanos = 12_000_000_000L / baud;
    }

    @Override
    public void write(byte[] frame) throws BusException {
      requirePlugged();
      idleNanos += Math.max(0, clock.nanos() - busyUntil);
      busyUntil = Math.max(busyUntil, clock.nanos()) + frame.length * characterNanos;
      echo.writeBytes(frame);
    }

    @Override
    public byte[] read(int count, Duration timeout) throws BusException {
      requirePlugged();
      byte[] bytes = echo.toByteArray();
      echo.reset();
      return bytes;
    }

    private void requirePlugged() throws BusException {
      if (unplugged) {
        throw Failures.unplugged("serial port");
      }
    }

    @Override
    public void close() {}
  }

  private void tendFor(int millis, int everyMillis) {
    for (int time = 0; time < millis; time += everyMillis) {
      clock.sleep(Duration.ofMillis(everyMillis));
      line.tend();
    }
  }

  @ParameterizedTest
  @CsvSource({"2000000, 1", "2000000, 15", "500000, 1"})
  void keepsTheLineBusyWithoutABacklog(int baud, int everyMillis) throws BusException {
    line.setBaud(baud);
    line.keepAlive(OptionalInt.of(STOP));
    tendFor(1000, everyMillis);

    assertThat(port.idleNanos).isLessThan(70_000_000);
    assertThat(port.busyUntil - clock.nanos()).isBetween(0L, 20_000_000L);
  }

  @Test
  void dataThatFollowsSoonWaitsBehindLittle() throws BusException {
    line.setBaud(2_000_000);
    line.keepAlive(OptionalInt.of(STOP));
    line.send(new byte[] {0x15, STOP});
    tendFor(1, 1);
    assertThat(port.busyUntil).isEqualTo(12_000);

    tendFor(5, 1);
    assertThat(port.busyUntil - clock.nanos()).isBetween(4_000_000L, 5_000_000L);
  }

  @Test
  void sendsNothingUnlessAsked() throws BusException {
    line.setBaud(2_000_000);
    tendFor(10, 1);

    assertThat(line.receive(Duration.ofMillis(3))).isEmpty();
    assertThat(port.busyUntil).isZero();
  }

  @Test
  void aPacketSurvivesAmongTheKeepAlives() throws BusException {
    line.setBaud(2_000_000);
    line.keepAlive(OptionalInt.of(STOP));
    line.send(new byte[] {0x15, 0x55, 0x55, STOP});
    tendFor(500, 1);

    byte[] received = line.receive(Duration.ZERO);
    assertThat(received).startsWith(0x15, 0x55, 0x55, STOP).hasSizeLessThan(510);
  }

  @Test
  void theOwnerLearnsOfAnUnpluggedPort() throws BusException {
    line.setBaud(2_000_000);
    line.keepAlive(OptionalInt.of(STOP));
    port.unplugged = true;
    tendFor(3, 1);

    assertThatThrownBy(() -> line.receive(Duration.ZERO))
        .isInstanceOfSatisfying(
            BusException.class, e -> assertThat(e.kind()).isEqualTo(BusException.Kind.UNPLUGGED));
  }
}
