package org.cellbench.virtual.frontend;

import static org.cellbench.virtual.frontend.Registers.ANALOG;
import static org.cellbench.virtual.frontend.Registers.ATMPOFF;
import static org.cellbench.virtual.frontend.Registers.BALANCE;
import static org.cellbench.virtual.frontend.Registers.CFET;
import static org.cellbench.virtual.frontend.Registers.COC;
import static org.cellbench.virtual.frontend.Registers.DFET;
import static org.cellbench.virtual.frontend.Registers.DISITSD;
import static org.cellbench.virtual.frontend.Registers.DISXTSD;
import static org.cellbench.virtual.frontend.Registers.DOC;
import static org.cellbench.virtual.frontend.Registers.DSC;
import static org.cellbench.virtual.frontend.Registers.FEATURES;
import static org.cellbench.virtual.frontend.Registers.FETS;
import static org.cellbench.virtual.frontend.Registers.IOT;
import static org.cellbench.virtual.frontend.Registers.STATUS;
import static org.cellbench.virtual.frontend.Registers.TMP3ON;
import static org.cellbench.virtual.frontend.Registers.XOT;

/** The thermistor's comparator and the die's own limit (application note, section 6.6). */
final class HeatGuard {
  private static final double TRIP_VOLTS = Board.RGO_VOLTS / 13;
  private static final double HYSTERESIS_VOLTS = 0.11;
  private static final double HYSTERESIS_CELSIUS = 10;
  private static final long SLOWEST_SCAN_MICROS = 640_000;

  private final Part part;
  private final Registers registers;
  private final Board board;
  private final Timer supplyOn = new Timer();
  private long sinceScan;
  private boolean packHot;
  private boolean dieHot;
  private boolean holding;

  HeatGuard(Part part, Registers registers, Board board) {
    this.part = part;
    this.registers = registers;
    this.board = board;
  }

  void watch() {
    boolean temp3v =
        (registers.get(ANALOG) & 0x0F) == 8
            || registers.any(FEATURES, TMP3ON)
            || registers.any(STATUS, COC | DOC | DSC);
    supplyOn.watch(temp3v, 1000);
  }

  void pass(long micros) {
    supplyOn.pass(micros);
    sinceScan += micros;
  }

  void act() {
    long period = board.variants.contains(Variant.SLOWEST) ? SLOWEST_SCAN_MICROS : part.scanMicros;
    boolean scanned = sinceScan >= period && !registers.any(FEATURES, ATMPOFF);
    sinceScan %= period;
    boolean looked = part != Part.ISL9217 && (scanned || supplyOn.expired());
    if (looked) {
      packHot = board.tempiVolts() < TRIP_VOLTS + (packHot ? HYSTERESIS_VOLTS : 0);
    }
    // An ISL94208 has been seen to drop XOT when it is read, until the next scan.
    if (packHot && (looked || part != Part.ISL94208)) {
      registers.set(STATUS, XOT);
    }
    dieHot = board.dieCelsius(part) >= part.hottestCelsius - (dieHot ? HYSTERESIS_CELSIUS : 0);
    registers.set(STATUS, dieHot ? IOT : 0);
    holding =
        (packHot && !registers.any(FEATURES, DISXTSD))
            || (dieHot && !registers.any(FEATURES, DISITSD));
    if (holding && !masks()) {
      registers.clear(FETS, CFET | DFET);
      // Bit 6 of the ISL9216 is no balancing switch.
      registers.clear(BALANCE, part == Part.ISL9216 ? 0x3E : 0xFF);
    }
  }

  /** Whether the outputs are off, whatever their bits say. */
  boolean masks() {
    return holding && board.variants.contains(Variant.HEAT_MASKS);
  }

  void forget() {
    holding = false;
    packHot = false;
    dieHot = false;
  }
}
