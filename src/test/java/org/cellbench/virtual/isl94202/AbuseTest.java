package org.cellbench.virtual.isl94202;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import org.cellbench.bus.BusException;
import org.junit.jupiter.api.Test;

class AbuseTest {
  @Test
  void noSettingsStallTimeOrLetAShortCircuitThrough() {
    for (int seed = 0; seed < 60; seed++) {
      Random random = new Random(seed);
      Rig rig = new Rig("cells=" + (3 + seed % 6));
      for (int step = 0; step < 300; step++) {
        meddle(rig, random);
        double due = rig.chip.seconds();
        double wait = random.nextDouble() * 0.2;
        rig.chip.setSpeed(10);
        rig.waitSeconds(wait);

        // A scenario that trips drops to real time.
        double slack = rig.chip.speed() == 1 ? 9 * wait : 0;
        assertThat(rig.chip.seconds())
            .as("seed %s, step %s", seed, step)
            .isCloseTo(due + 10 * wait, within(slack + 1e-5));
        assertThat(rig.pack.volts(0)).isFinite();
        if (rig.flags().contains("DSCF") || rig.flags().contains("SLEEP")) {
          assertThat(rig.fets()).as("seed %s, step %s", seed, step).isEmpty();
        }
      }
    }
  }

  private static void meddle(Rig rig, Random random) {
    switch (random.nextInt(12)) {
      case 0 -> rig.pack.setLoadAmps(random.nextInt(3) * random.nextInt(150));
      case 1 -> rig.pack.setChargerAmps(random.nextInt(3) * random.nextInt(10));
      case 2 -> rig.pack.setRestingVolts(random.nextInt(3), random.nextDouble() * 5);
      case 3 -> rig.chip.start(rig.chip.scenarios().get(random.nextInt(7)).id());
      case 4 ->
          rig.chip.inject(rig.chip.faults().get(random.nextInt(11)).id(), random.nextBoolean());
      case 5 -> {
        if (random.nextInt(10) == 0) {
          rig.chip.powerCycle();
        }
      }
      case 6, 7 -> write(rig, 0x84 + random.nextInt(6), random);
      default -> write(rig, random.nextInt(0x4C), random);
    }
  }

  private static void write(Rig rig, int register, Random random) {
    try {
      rig.write(register, random.nextBoolean() ? 0 : random.nextInt(256));
    } catch (BusException e) {
      assertThat(e.kind()).isIn(BusException.Kind.ADDRESS_NACK, BusException.Kind.UNPLUGGED);
    }
  }
}
