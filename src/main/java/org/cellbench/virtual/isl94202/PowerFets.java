package org.cellbench.virtual.isl94202;

/** Drives the three power FETs and the PSD pin, and shows them in 0x86 (Tables 72 and 73). */
final class PowerFets {
  private static final int DFET = 1;
  private static final int CFET = 2;
  private static final int PCFET = 4;
  private static final int CHARGING = CFET | PCFET;
  private static final int ALL = DFET | CHARGING;

  private static final int OPENS_ALL =
      Status.DSCF | Status.IOTF | Status.DOTF | Status.DUTF | Status.CELLF | Status.OWF;

  private final Registers registers;
  private final Status status;
  private final Board board;
  private int on;
  private int driven;
  private boolean hostPsd;
  private boolean psdEverRaised;

  PowerFets(Registers registers, Status status, Board board) {
    this.registers = registers;
    this.status = status;
    this.board = board;
  }

  /** Acts on the FET and PSD bits of a write to 0x86. */
  void command(int value) {
    hostPsd = Bit.PSD.in(value);
    if (underHost()) {
      on = value & ALL;
    }
  }

  /** Asks for every FET that no fault holds off. The chip does this only at the end of a scan. */
  void restore() {
    if (!underHost()) {
      on = ALL;
    }
  }

  /** Opens what may not be on, and tells whether a FET changed. */
  boolean drive(boolean blocked) {
    on &= blocked ? 0 : underHost() ? allowedToHost() : allowed();
    boolean psd =
        hostPsd
            || status.any(Status.OVLOF)
            || (status.any(Status.CELLF) && registers.is(Bit.CELLF_PSD))
            || (status.any(Status.OWF) && registers.is(Bit.OWPSD));
    psdEverRaised |= psd;
    registers.put(Registers.CONTROL_1, psd ? on | Bit.PSD.mask : on);
    if (on == driven) {
      return false;
    }
    driven = on;
    board.circuit().setSwitches((on & CFET) != 0, (on & PCFET) != 0, (on & DFET) != 0);
    return true;
  }

  void reset() {
    on = 0;
    hostPsd = false;
  }

  boolean psdEverRaised() {
    return psdEverRaised;
  }

  private boolean underHost() {
    return registers.is(Bit.HOST_FET) || registers.is(Bit.HOST_SCAN);
  }

  private int allowedToHost() {
    if (registers.is(Bit.HOST_SCAN)) {
      return status.any(Status.DSCF) ? 0 : ALL;
    }
    int byText = board.follows(Variant.FETS_AS_TEXT) ? Status.OWF | Status.UVLOF : 0;
    return status.any(Status.DSCF | Status.IOTF | byText)
        ? 0
        : status.any(Status.OVLOF) ? DFET : ALL;
  }

  private int allowed() {
    int byText = board.follows(Variant.FETS_AS_TEXT) ? Status.DOCF | Status.COCF : 0;
    if (status.any(OPENS_ALL | byText)) {
      return 0;
    }
    boolean charging = status.any(Status.CHING);
    boolean discharging = status.any(Status.DCHING);
    boolean wired = !board.has(Fault.FLAG_WITHOUT_FET);
    boolean noDischarge =
        status.any(Status.UVLOF | Status.DOCF)
            || (wired && status.any(Status.UVF) && !(charging && registers.is(Bit.DFODUV)));
    boolean noCharge =
        status.any(Status.OVLOF | Status.COCF)
            || (wired && status.any(Status.OVF) && !(discharging && registers.is(Bit.CFODOV)))
            || (status.any(Status.COTF | Status.CUTF) && !discharging);
    int chargePath = status.any(Status.LVCHG) && registers.is(Bit.PCFETE) ? PCFET : CFET;
    return (noDischarge ? 0 : DFET) | (noCharge ? 0 : chargePath);
  }
}
