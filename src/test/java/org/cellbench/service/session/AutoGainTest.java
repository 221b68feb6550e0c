package org.cellbench.service.session;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.concurrent.atomic.AtomicBoolean;
import org.cellbench.BareAdapter;
import org.cellbench.bus.BusException;
import org.cellbench.bus.Endpoint;
import org.cellbench.chip.Chips;
import org.cellbench.chip.Reading;
import org.cellbench.service.connection.Connector;
import org.cellbench.service.connection.Target;
import org.cellbench.service.connection.TraceEntry;
import org.cellbench.service.monitoring.Snapshot;
import org.cellbench.virtual.isl94202.VirtualIsl94202;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Table 74: across a 1 mOhm shunt, x50 reads to 25 A and x5 to 250 A. CG is 0x85.5:4. */
class AutoGainTest extends SessionFixture {
  private final AtomicBoolean plugged = new AtomicBoolean(true);
  private VirtualIsl94202 chip;
  private boolean ignoresGain;

  @BeforeEach
  void connectThroughACable() throws Exception {
    chip = VirtualIsl94202.open(Endpoint.parse("virtual:isl94202?load=30"), clock);
    session.close();
    session =
        new Session(
            new Connector(clock, home(), (target, time) -> new BareAdapter(this::transfer)),
            TraceEntry.UNTRACED,
            this);
    session.connect(Target.of("mcp2221", Chips.byDefault())).get();
  }

  private byte[] transfer(int address, byte[] write, int length) throws BusException {
    if (!plugged.get()) {
      throw new BusException(BusException.Kind.UNPLUGGED, "Unplugged.", "Plug it in.");
    }
    byte[] read = chip.i2c().transfer(address, write, length);
    if (ignoresGain && write.length == 1 && write[0] == (byte) 0x80 && length > 0x0F) {
      // IPACK as x50 gives it for 30 mV: 1.5 V of 1.8 V.
      read[0x0E] = 0x55;
      read[0x0F] = 0x0D;
    }
    return read;
  }

  private double ampsUnder(double load) throws Exception {
    onChip(
        connection -> {
          chip.pack().setLoadAmps(load);
          return true;
        });
    return look().sample().current().value();
  }

  private int gainBits() throws Exception {
    return onChip(connection -> chip.registers()[0x85] & 0x30);
  }

  @Test
  void theGainFollowsTheCurrentAndIsGivenBack() throws Exception {
    assertThat(look().sample().current().quality()).isEqualTo(Reading.Quality.OVER_RANGE);
    session.useAutoGain(true).get();
    assertThat(last.sample().current().value()).isCloseTo(-30, within(0.1));
    assertThat(ampsUnder(22)).isCloseTo(-22, within(0.1));
    assertThat(gainBits()).isEqualTo(0x10);
    assertThat(ampsUnder(3)).isCloseTo(-3, within(0.01));
    assertThat(gainBits()).isZero();
    assertThat(ampsUnder(28)).isCloseTo(-28, within(0.1));
    session.useAutoGain(false).get();
    assertThat(gainBits()).isZero();

    session.useAutoGain(true).get();
    session.disconnect().get();
    assertThat(chip.registers()[0x85]).isZero();
  }

  @Test
  void theDebtOutlastsAnUnplug() throws Exception {
    session.useAutoGain(true).get();
    onChip(connection -> plugged.getAndSet(false));
    plugged.set(true);
    Snapshot before = last;
    while (before.equals(last)) {
      Thread.sleep(10);
    }
    assertThat(gainBits()).isEqualTo(0x10);
    session.close();
    assertThat(chip.registers()[0x85]).isZero();
  }

  @Test
  void aChipThatIgnoresTheGainIsNotReadTenTimesTooHigh() throws Exception {
    onChip(connection -> ignoresGain = true);
    session.useAutoGain(true).get();
    assertThat(look().sample().current().quality()).isEqualTo(Reading.Quality.OVER_RANGE);
    assertThat(gainBits()).isZero();
  }
}
