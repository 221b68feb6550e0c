package org.cellbench.virtual.isl94202;

import java.util.Arrays;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.cellbench.virtual.Circuit;
import org.cellbench.virtual.Conditions;
import org.cellbench.virtual.HeldThresholds;
import org.cellbench.virtual.RehearsalChip;

/** The virtual ISL94202 without its bus: it starts from given settings and is only watched. */
public final class RehearsalIsl94202 implements RehearsalChip {
  /** From bit 0 of 0x80 up (Tables 47 and 49). */
  private static final List<String> FAULTS =
      List.of(
          "OVF", "OVLOF", "UVF", "UVLOF", "DOTF", "DUTF", "COTF", "CUTF", "IOTF", "COCF", "DOCF",
          "DSCF", "CELLF", "OWF");

  /** Sleep counts, because it opens the FETs too. */
  private static final int WATCHED = ((1 << FAULTS.size()) - 1) | Status.IN_SLEEP;

  private static final Set<Fault> OF_THE_BOARD = EnumSet.range(Fault.OPEN_WIRE, Fault.POOR_GROUND);

  private final Registers registers = new Registers();
  private final Status status = new Status();
  private final Board board;
  private final Sequencer sequencer;
  private int named;
  private Set<String> names = Set.of();

  public RehearsalIsl94202(Setup setup) {
    int mask = setup.settings()[Registers.CELLS] & 0xFF;
    int cells = Math.max(Board.FEWEST_CELLS, Integer.bitCount(mask));
    board =
        new Board(new Circuit(cells), setup.shuntOhms(), Thermistor.ofShare(setup.thermistor()));
    if (board.wiredInputs() != mask) {
      throw new IllegalArgumentException(
          "CELLS is not a mask that a pack can be wired to. Set it to the number of cells, 3 to"
              + " 8.");
    }
    Eeprom eeprom = new Eeprom(Arrays.copyOf(setup.settings(), Eeprom.END), status, board);
    sequencer = new Sequencer(registers, status, board, eeprom);
    sequencer.settle();
  }

  @Override
  public Circuit circuit() {
    return board.circuit();
  }

  @Override
  public HeldThresholds limits() {
    return Thresholds.of(registers, sequencer, board);
  }

  @Override
  public void impose(Conditions conditions) {
    boolean charger =
        Double.isNaN(conditions.amps())
            ? !sequencer.mode().awake() && recharged(conditions)
            : conditions.amps() * board.shuntOhms() > CurrentGuard.DIRECTION_VOLTS;
    board.impose(
        conditions, -conditions.amps() * board.shuntOhms() > CurrentGuard.DIRECTION_VOLTS, charger);
  }

  /** Without a current to go by, cells that have risen again are the only sign of a charger. */
  private boolean recharged(Conditions conditions) {
    int level = Math.max(registers.code(Registers.SLV), registers.code(Registers.UVLO));
    return Arrays.stream(conditions.cells()).allMatch(volts -> volts > Adc.cellVolts(level));
  }

  @Override
  public List<String> faults() {
    return OF_THE_BOARD.stream().map(Fault::id).toList();
  }

  @Override
  public void setFaults(List<String> ids) {
    OF_THE_BOARD.forEach(fault -> board.set(fault, ids.contains(fault.id())));
  }

  @Override
  public List<String> outputs() {
    return List.of("CFET", "DFET", "PCFET", "PSD");
  }

  @Override
  public void settle() {
    sequencer.settle();
  }

  @Override
  public long run(long micros) {
    return sequencer.runWhile(micros, WATCHED, status.flags() & WATCHED);
  }

  @Override
  public Set<String> trips() {
    int flags = status.flags() & WATCHED;
    if (flags != named) {
      Set<String> set = new HashSet<>();
      for (int bit = 0; bit < FAULTS.size(); bit++) {
        if (status.any(1 << bit)) {
          set.add(FAULTS.get(bit));
        }
      }
      if (status.any(Status.IN_SLEEP)) {
        set.add("IN_SLEEP");
      }
      named = flags;
      names = Set.copyOf(set);
    }
    return names;
  }

  @Override
  public boolean setByCurrent(String flag) {
    return List.of("COCF", "DOCF", "DSCF").contains(flag);
  }

  @Override
  public List<String> watching(Input input) {
    return switch (input) {
      case CURRENT -> List.of("COC", "DOC", "DSC");
      case THERMISTORS -> List.of("COT", "CUT", "DOT", "DUT");
      case DIE_TEMPERATURE -> List.of("IOT");
      case SENSE_WIRES -> List.of("OWT");
    };
  }

  @Override
  public byte[] registers() {
    return registers.withFlags(status.flags());
  }
}
