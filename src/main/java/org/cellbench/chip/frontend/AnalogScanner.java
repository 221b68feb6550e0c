package org.cellbench.chip.frontend;

import static org.cellbench.chip.frontend.Address.ANALOG;
import static org.cellbench.chip.frontend.Address.BALANCE;
import static org.cellbench.chip.frontend.StatusRegisters.AO;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.cellbench.bus.BusException;
import org.cellbench.chip.Reading;
import org.cellbench.register.Image;

/** Steps the multiplexer through its channels, and leaves it and balancing as they were. */
record AnalogScanner(Link link, Converter converter) {
  static final int UPPER_CHIP = 6;
  static final int THERMISTOR = 8;
  static final int DIE = 9;

  /** The thermistor needs 1 ms. The cells need 0.1 ms for 0.5 %, which is still 20 mV. */
  private static final Duration SETTLING = Duration.ofNanos(1_200_000);

  /**
   * The registers must have just been read.
   *
   * @param bases the chips that answer
   */
  AnalogScan scan(List<Integer> bases, boolean withThermistor) throws BusException {
    Image before = link.seen();
    try (Restorer restorer = new Restorer(link, before)) {
      // A cell reads low while it is being bled.
      for (int base : bases) {
        int balance = before.get(base + BALANCE);
        if ((balance & link.switchBits(base)) != 0) {
          restorer.write(base + BALANCE, balance & ~link.switchBits(base));
        }
      }
      List<Reading> inputs = new ArrayList<>();
      for (int input = 1; input <= link.model.lowerInputs; input++) {
        inputs.add(measure(restorer, 0, input));
      }
      Reading thermistor =
          withThermistor ? measure(restorer, 0, THERMISTOR) : Reading.none(Reading.Quality.STALE);
      List<Reading> dies = new ArrayList<>(List.of(measure(restorer, 0, DIE)));
      if (link.model.cascaded()) {
        boolean awake = bases.contains(UpperFields.BASE);
        Reading asleep = Reading.none(Reading.Quality.ASLEEP);
        select(restorer, 0, UPPER_CHIP);
        for (int own = 1; inputs.size() < link.model.inputs; own++) {
          inputs.add(awake ? measure(restorer, UpperFields.BASE, own) : asleep);
        }
        dies.add(awake ? measure(restorer, UpperFields.BASE, DIE) : asleep);
      }
      return new AnalogScan(inputs, thermistor, dies);
    }
  }

  private Reading measure(Restorer restorer, int base, int channel) throws BusException {
    select(restorer, base, channel);
    link.clock.sleep(SETTLING);
    return converter.convert();
  }

  private void select(Restorer restorer, int base, int channel) throws BusException {
    int userFlags = link.seen().get(base + ANALOG) & ~AO.maskAt(ANALOG);
    restorer.write(base + ANALOG, userFlags | channel);
  }

  /** Puts back the registers that were written through it, the last first. */
  private static final class Restorer implements AutoCloseable {
    private final Link link;
    private final Image before;
    private final Deque<Integer> touched = new ArrayDeque<>();

    Restorer(Link link, Image before) {
      this.link = link;
      this.before = before;
    }

    void write(int address, int value) throws BusException {
      if (!touched.contains(address)) {
        touched.push(address);
      }
      link.write(address, value);
    }

    @Override
    public void close() throws BusException {
      for (int address : touched) {
        link.write(address, before.get(address));
      }
    }
  }
}
