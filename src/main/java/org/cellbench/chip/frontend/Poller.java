package org.cellbench.chip.frontend;

import static org.cellbench.chip.frontend.Address.BALANCE;
import static org.cellbench.chip.frontend.Address.ENABLES;
import static org.cellbench.chip.frontend.Address.FLAGS;
import static org.cellbench.chip.frontend.Address.IDENTITY;
import static org.cellbench.chip.frontend.Settings.ATMPOFF;
import static org.cellbench.chip.frontend.Settings.DISXTSD;
import static org.cellbench.chip.frontend.Settings.TMP3ON;
import static org.cellbench.chip.frontend.StatusRegisters.CFET;
import static org.cellbench.chip.frontend.StatusRegisters.DFET;
import static org.cellbench.chip.frontend.StatusRegisters.SLEEP;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cellbench.bus.BusException;
import org.cellbench.chip.DeviceSample;
import org.cellbench.chip.Reading;
import org.cellbench.chip.Readout;
import org.cellbench.chip.Sample;
import org.cellbench.register.Field;
import org.cellbench.register.Image;
import org.cellbench.units.Board;

/** Looks at the chips: their registers, then their analog output. */
final class Poller {
  private final Link link;
  private final FaultLatch latch;
  private final Optional<AnalogScanner> scanner;
  private final OptionalInt connectedCells;
  private List<Integer> answering = List.of();

  Poller(Link link, FaultLatch latch, Optional<Converter> converter, OptionalInt connectedCells) {
    this.link = link;
    this.latch = latch;
    this.connectedCells = connectedCells;
    scanner = converter.map(one -> new AnalogScanner(link, one));
  }

  /** The highest cell voltage that does not clip; empty with no ADC. */
  Optional<Double> highestCellVolts() {
    return scanner.map(one -> 2 * one.converter().fullScaleVolts());
  }

  List<Integer> wired(Board board) {
    return CellInputs.of(link.model, board, connectedCells);
  }

  /** Where each chip that answered the last look has its registers. */
  List<Integer> answering() {
    return answering;
  }

  /** Writes nothing. Silence is a failure unless the chip was last seen going to sleep. */
  Image readRegisters() throws BusException {
    List<Integer> found = new ArrayList<>();
    if (link.answers(0)) {
      found.add(0);
      if (link.model.cascaded() && link.answers(UpperFields.BASE)) {
        found.add(UpperFields.BASE);
      }
    } else if (!link.seen().isSet(SLEEP)) {
      throw silent(link.model);
    }
    answering = found;
    for (int base : answering) {
      for (int register = IDENTITY; register < ENABLES; register++) {
        if (register != FLAGS) {
          link.read(base + register);
        }
      }
      // The flags come last, so that a FET is never seen off without the trip behind it.
      latch.read(base);
    }
    if (link.model.cascaded() && !answering.contains(UpperFields.BASE)) {
      link.assume(UpperFields.BASE + BALANCE, 0);
    }
    return link.seen();
  }

  static BusException silent(FrontEndModel model) {
    return new BusException(
        BusException.Kind.ADDRESS_NACK,
        "No %s answers at I2C address 0x28.".formatted(model.title),
        "Measure RGO. If it is not at 3.3 V, the chip is asleep (wake it at WKUP), it has no supply"
            + " (check the cells and their wires), or RGO is shorted. Otherwise check the ground,"
            + " SDA, SCL and their pull-ups to RGO. If all that is sound, the chip may be"
            + " damaged.");
  }

  /** From now on a reset of the chips that answer is noticed. */
  void watchForResets() throws BusException {
    for (int base : answering) {
      if (writable()) {
        latch.mark(base);
      }
    }
  }

  /** Follows {@link #readRegisters}. */
  AnalogScan scan(boolean supervising) throws BusException {
    if (scanner.isEmpty() || !writable()) {
      return AnalogScan.NONE;
    }
    Image now = link.seen();
    if (now.isSet(SLEEP)) {
      return AnalogScan.asleep(link.model);
    }
    // Selecting the thermistor starts its comparator, which could open a live pack's FETs.
    boolean harmless = !now.isSet(ATMPOFF) || now.isSet(TMP3ON) || now.isSet(DISXTSD);
    return scanner.get().scan(answering, harmless || supervising);
  }

  /** Measuring writes to the multiplexer, so a chip that is in doubt is not measured. */
  void requireWritable() throws BusException {
    for (ChipPort port : link.ports()) {
      port.requireWritable();
    }
  }

  private boolean writable() {
    return link.ports().stream().allMatch(ChipPort::writable);
  }

  /** The registers as last seen, with the flags that the host keeps. */
  Readout readout(Board board, AnalogScan scan, Set<Field> supervisorFlags) {
    List<Integer> wired = wired(board);
    Set<Field> flags = latch.flags();
    flags.addAll(supervisorFlags);
    if (scan.hasCellOutside(wired)) {
      flags.add(HostFlags.EXTRA);
    }
    Image image = link.seen();
    if (link.model.cascaded() && !answering.contains(UpperFields.BASE) && !image.isSet(SLEEP)) {
      flags.add(HostFlags.U_SILENT);
    }
    for (Field flag : flags) {
      image = image.with(flag, 1);
    }
    return new Readout(
        board,
        List.of(image),
        sample(image, scan.cells(wired, board), scan.temperatures(board), wired));
  }

  private Sample sample(
      Image image, List<Reading> cells, Map<String, Reading> temperatures, List<Integer> wired) {
    Map<String, Boolean> fets = new LinkedHashMap<>();
    Stream.of(CFET, DFET).forEach(fet -> fets.put(fet.name(), image.isSet(fet)));
    List<Integer> balancing =
        IntStream.rangeClosed(1, wired.size())
            .boxed()
            .filter(cell -> image.isSet(link.model.switches.get(wired.get(cell - 1) - 1)))
            .toList();
    Reading absent = Reading.none(Reading.Quality.ABSENT);
    Reading pack = cells.isEmpty() ? absent : Reading.sum(cells);
    DeviceSample device =
        new DeviceSample(
            cells,
            temperatures,
            set(image, Field.Role.FAULT),
            set(image, Field.Role.STATUS),
            fets,
            image.isSet(SLEEP) ? "SLEEP" : "AWAKE",
            balancing);
    return new Sample(0, pack, absent, List.of(device));
  }

  private List<String> set(Image image, Field.Role role) {
    return link.model.map.withRole(role).stream()
        .filter(field -> field.isFlag() && image.isSet(field))
        .map(Field::name)
        .toList();
  }
}
