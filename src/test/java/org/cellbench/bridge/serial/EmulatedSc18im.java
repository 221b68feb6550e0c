package org.cellbench.bridge.serial;

import org.cellbench.bridge.Rig;
import org.cellbench.bridge.Wire;
import org.cellbench.bus.BusException;

/** An SC18IM on a serial line. Bytes sent at the wrong rate are lost. */
public final class EmulatedSc18im extends EmulatedPort {
  Sc18imChip chip;

  EmulatedSc18im(Wire wire, boolean padsFailedReads) {
    super(wire, 9600);
    chip = new Sc18imChip(wire, padsFailedReads);
    wire.reply(new byte[] {'O', 'K'});
  }

  public static Rig rig(Wire wire, int baud, boolean padsFailedReads) {
    EmulatedSc18im port = new EmulatedSc18im(wire, padsFailedReads);
    return new Rig(wire, () -> Sc18im.open(port, baud));
  }

  @Override
  void receive(byte[] bytes) throws BusException {
    if (hostBaud == chip.baud()) {
      wire.reply(chip.receive(bytes));
    }
  }
}
