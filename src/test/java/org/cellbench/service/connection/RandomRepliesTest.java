package org.cellbench.service.connection;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Random;
import java.util.function.Function;
import org.cellbench.BareAdapter;
import org.cellbench.bridge.EmulatedAdapters;
import org.cellbench.bridge.Emulation;
import org.cellbench.bridge.Rig;
import org.cellbench.bus.BusException;
import org.cellbench.bus.I2cBus;
import org.cellbench.bus.Transfer;
import org.cellbench.bus.VirtualClock;
import org.cellbench.chip.Chip;
import org.cellbench.chip.Chips;
import org.cellbench.register.Image;
import org.cellbench.service.home.Home;
import org.cellbench.service.monitoring.Monitor;
import org.cellbench.service.monitoring.Snapshot;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Nonsense from a chip or an adapter gives a reading or a clear error, and nothing else. */
@Timeout(60)
class RandomRepliesTest {
  @TempDir Path home;
  private final Random random = new Random(8);
  private final VirtualClock clock = new VirtualClock();

  private byte[] noise(int length) {
    byte[] bytes = new byte[length];
    random.nextBytes(bytes);
    return bytes;
  }

  static List<Emulation> emulations() {
    return EmulatedAdapters.all().stream()
        .filter(emulation -> !emulation.name().endsWith("i2c-dev"))
        .toList();
  }

  static List<Chip> chips() {
    return Chips.all();
  }

  @ParameterizedTest
  @MethodSource("emulations")
  void ofAnAdapter(Emulation emulation) {
    int errors = 0;
    for (int round = 0; round < 100; round++) {
      Rig rig = emulation.open((address, write, length) -> new byte[length], clock);
      try {
        I2cBus bus = rig.adapter().i2c();
        rig.damageReply(
            0,
            reply -> noise(random.nextBoolean() ? reply.length : random.nextInt(reply.length + 1)));
        assertThat(bus.transfer(0x28, new byte[1], 44)).hasSize(44);
      } catch (BusException e) {
        assertThat(e.nextStep()).isNotBlank();
        errors++;
      }
    }
    assertThat(errors).isPositive();
  }

  @Test
  void ofAnIsl94202sRegisters() throws Exception {
    for (int round = 0; round < 200; round++) {
      Image registers = Image.of(noise(256)).with(0x89, 0);
      I2cBus bus =
          (address, write, length) -> registers.bytes(write[0] & 0xFF, (write[0] & 0xFF) + length);
      Connector connector =
          new Connector(clock, new Home(home), (target, unused) -> new BareAdapter(bus));
      try (Connection connection =
          connector.connect(Target.of("mcp2221", Chips.byDefault()), entry -> {})) {
        Chip chip = connection.chip();
        Snapshot snapshot = new Monitor().next(connection, chip.assumedBoard());
        assertThat(
                List.of(
                        snapshot.explain(Optional.of(registers.head(0x4C))),
                        snapshot.events(),
                        chip.check(snapshot.readout().context(0)),
                        chip.checkAgainstPack(snapshot.readout().context(0), snapshot.readout(), 0))
                    .toString())
            .doesNotContain("NaN", "Infinity", "null");
      }
    }
  }

  @ParameterizedTest
  @MethodSource("chips")
  void inATrace(Chip chip) {
    Function<Transfer, String> decoder = chip.newDecoder();
    for (int round = 0; round < 3000; round++) {
      String bus = List.of("i2c", "spi", "uart").get(round % 3);
      OptionalInt address = bus.equals("i2c") ? OptionalInt.of(0x28) : OptionalInt.empty();
      assertThat(
              decoder.apply(
                  new Transfer(
                      0,
                      bus,
                      address,
                      noise(random.nextInt(9)),
                      noise(random.nextInt(9)),
                      Optional.empty())))
          .doesNotContain("null");
    }
  }
}
