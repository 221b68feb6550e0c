package org.cellbench.chip.isl94202;

import static java.util.stream.Collectors.joining;
import static org.cellbench.chip.isl94202.ControlItems.BALANCE;
import static org.cellbench.chip.isl94202.ControlItems.CLEAR_CHARGER;
import static org.cellbench.chip.isl94202.ControlItems.CLEAR_LOAD;
import static org.cellbench.chip.isl94202.ControlItems.FETS;
import static org.cellbench.chip.isl94202.ControlItems.GAIN;
import static org.cellbench.chip.isl94202.ControlItems.GAINS;
import static org.cellbench.chip.isl94202.ControlItems.MODE;
import static org.cellbench.chip.isl94202.ControlItems.MODES;
import static org.cellbench.chip.isl94202.ControlItems.MODE_BITS;
import static org.cellbench.chip.isl94202.ControlItems.WIRE_TEST;
import static org.cellbench.chip.isl94202.Settings.OWT;
import static org.cellbench.chip.isl94202.Settings.WDT;
import static org.cellbench.chip.isl94202.StatusRegisters.ADCSTRT;
import static org.cellbench.chip.isl94202.StatusRegisters.CBAL_ON;
import static org.cellbench.chip.isl94202.StatusRegisters.CBFC;
import static org.cellbench.chip.isl94202.StatusRegisters.CELLF;
import static org.cellbench.chip.isl94202.StatusRegisters.CFET;
import static org.cellbench.chip.isl94202.StatusRegisters.CG;
import static org.cellbench.chip.isl94202.StatusRegisters.CH_PRSNT;
import static org.cellbench.chip.isl94202.StatusRegisters.CLR_CERR;
import static org.cellbench.chip.isl94202.StatusRegisters.CLR_LERR;
import static org.cellbench.chip.isl94202.StatusRegisters.CMON_EN;
import static org.cellbench.chip.isl94202.StatusRegisters.COCF;
import static org.cellbench.chip.isl94202.StatusRegisters.DFET;
import static org.cellbench.chip.isl94202.StatusRegisters.DOCF;
import static org.cellbench.chip.isl94202.StatusRegisters.DSCF;
import static org.cellbench.chip.isl94202.StatusRegisters.EEEN;
import static org.cellbench.chip.isl94202.StatusRegisters.IDLE;
import static org.cellbench.chip.isl94202.StatusRegisters.IN_SLEEP;
import static org.cellbench.chip.isl94202.StatusRegisters.LD_PRSNT;
import static org.cellbench.chip.isl94202.StatusRegisters.LMON_EN;
import static org.cellbench.chip.isl94202.StatusRegisters.OVLOF;
import static org.cellbench.chip.isl94202.StatusRegisters.OWF;
import static org.cellbench.chip.isl94202.StatusRegisters.OW_STRT;
import static org.cellbench.chip.isl94202.StatusRegisters.PCFET;
import static org.cellbench.chip.isl94202.StatusRegisters.PSD;
import static org.cellbench.chip.isl94202.StatusRegisters.UC_CBAL;
import static org.cellbench.chip.isl94202.StatusRegisters.UC_CMON;
import static org.cellbench.chip.isl94202.StatusRegisters.UC_FET;
import static org.cellbench.chip.isl94202.StatusRegisters.UC_LMON;
import static org.cellbench.chip.isl94202.StatusRegisters.UC_SCAN;

import java.time.Duration;
import java.util.List;
import org.cellbench.bus.BusException;
import org.cellbench.chip.Control;
import org.cellbench.register.Field;
import org.cellbench.register.Image;

/** Host control through registers 0x84 to 0x88. Each item takes only the override that it needs. */
final class Isl94202Control implements Control {
  /** Longer than the longest load or charger test pulse. */
  private static final Duration PULSE = Duration.ofMillis(20);

  private final Link link;
  private final Poller reader;
  private final OtherHost otherHost;

  Isl94202Control(Link link, Poller reader, OtherHost otherHost) {
    this.otherHost = otherHost;
    this.link = link;
    this.reader = reader;
  }

  @Override
  public boolean needsForce(Item item, String value) {
    return item.danger(value).isPresent() && !value.equals("sleep");
  }

  @Override
  public String caution() {
    return "Once you switch a FET, the chip no longer opens the FETs for over-voltage,"
        + " under-voltage, overcurrent or cell temperature. Stay with the pack until you"
        + " give control back.";
  }

  @Override
  public List<Item> items(Image registers) {
    return ControlItems.of(registers);
  }

  @Override
  public String value(Item item, Image registers) {
    return ControlItems.value(item, registers);
  }

  @Override
  public boolean balances(Item item) {
    return item.id().startsWith(BALANCE);
  }

  @Override
  public Result apply(Item item, String value) throws BusException {
    Image now = reader.readAll();
    if (item.id().equals(CLEAR_LOAD)) {
      return clearError(now, "load", UC_LMON, LMON_EN, LD_PRSNT, CLR_LERR, List.of(DOCF, DSCF));
    } else if (item.id().equals(CLEAR_CHARGER)) {
      return clearError(now, "charger", UC_CMON, CMON_EN, CH_PRSNT, CLR_CERR, List.of(COCF));
    } else if (item.id().equals(WIRE_TEST)) {
      return testWires(now);
    } else if (item.id().equals(MODE)) {
      if (value.equals("powerdown") && now.isSet(IN_SLEEP)) {
        return new Result(
            false,
            "A sleeping chip cannot be powered down. Wake it with a charger or a load first.");
      }
      int choice = MODES.indexOf(value);
      link.write(
          IDLE.address(), choice == 0 ? 0 : StatusRegisters.byteWith(MODE_BITS.get(choice - 1)));
      if (value.equals("powerdown")) {
        return new Result(true, "The chip was told to power down. A charger wakes it.", true);
      }
    } else if (item.id().equals(GAIN)) {
      put(now.with(ADCSTRT, 0).with(CG, GAINS.indexOf(value)), CG);
    } else if (item.id().startsWith(BALANCE)) {
      balance(now, Integer.parseInt(item.id().substring(BALANCE.length())), value.equals("on"));
    } else {
      switchOutput(now, ControlItems.bit(item), value.equals("on"));
    }
    return readBack(item, value);
  }

  /** The chip may decline, so the answer is what it shows after its next scan. */
  private Result readBack(Item item, String value) throws BusException {
    Image after = reader.awaitScans(1);
    boolean obeyed = value(item, after).equals(value);
    if (item.id().equals(MODE) && !value.equals("auto")) {
      obeyed &= PowerMode.of(after).name().equalsIgnoreCase(value);
    }
    if (obeyed) {
      return new Result(true, "%s is %s.".formatted(item.id(), value));
    }
    String why =
        new Readings(after)
            .faults().stream().map(fault -> " " + fault.name() + " is set.").collect(joining());
    return new Result(
        false,
        "The chip declined to set %s to %s.%s%s"
            .formatted(item.id(), value, after.isSet(IN_SLEEP) ? " It is asleep." : "", why));
  }

  private void switchOutput(Image now, Field output, boolean on) throws BusException {
    if (FETS.contains(output)) {
      override(now, UC_FET);
    }
    put(outputsOnly(now).with(output, on ? 1 : 0), output);
  }

  private void balance(Image now, int cellNumber, boolean on) throws BusException {
    int bit = 1 << (new Readings(now).cells().get(cellNumber - 1).input() - 1);
    // The chip's own picks must not become the host's.
    int picked = now.isSet(UC_CBAL) && now.isSet(CBAL_ON) ? now.get(CBFC) : 0;
    Image taken = override(now, UC_CBAL);
    link.write(CBFC.address(), on ? picked | bit : picked & ~bit);
    put(taken.with(CBAL_ON, 1), CBAL_ON);
  }

  private Result clearError(
      Image now,
      String what,
      Field monitor,
      Field test,
      Field present,
      Field clear,
      List<Field> faults)
      throws BusException {
    if (faults.stream().noneMatch(now::isSet)) {
      return new Result(true, "There is no %s error to clear.".formatted(what));
    }
    override(now, monitor);
    put(outputsOnly(now).with(test, 1), test);
    link.clock().sleep(PULSE);
    boolean attached = reader.readStatus().isSet(present);
    if (!attached) {
      put(outputsOnly(now).with(clear, 1), clear);
    }
    put(now, monitor);
    Image after = reader.awaitScans(1);
    if (faults.stream().noneMatch(after::isSet)) {
      return new Result(true, "The %s error is cleared.".formatted(what));
    }
    return new Result(
        false,
        "The %s error stays.%s".formatted(what, attached ? " Remove the " + what + " first." : ""));
  }

  /** OW_STRT only works while the host runs the scan. */
  private Result testWires(Image now) throws BusException {
    put(override(now, UC_SCAN).with(OW_STRT, 1), OW_STRT);
    double pulse = OWT.value(new Readings(now).context()).orElseThrow();
    long deadline = link.clock().nanos() + (long) ((pulse * (CellMask.INPUTS + 1) + 1) * 1e9);
    Image after;
    do {
      link.clock().sleep(PULSE);
      after = reader.readStatus();
    } while (after.isSet(OW_STRT) && link.clock().nanos() - deadline < 0);
    put(now.with(OW_STRT, 0), UC_SCAN);
    if (after.isSet(OW_STRT)) {
      return new Result(false, "The chip did not finish the open-wire scan.");
    }
    return after.isSet(OWF)
        ? new Result(false, "The scan found an open wire.")
        : new Result(true, "The scan found every wire connected.");
  }

  @Override
  public void release(Image before) throws BusException {
    Image now = reader.readStatus();
    if (now.isSet(UC_CBAL)) {
      link.write(CBFC.address(), before.isSet(UC_CBAL) ? before.get(CBFC) : 0);
    }
    if (before.isSet(UC_FET) || (hostRaisedPsd(now) && !before.isSet(PSD))) {
      put(outputsOnly(before.isSet(UC_FET) ? before : now).with(PSD, 0), PSD);
    }
    put(before.with(OW_STRT, 0), UC_SCAN);
    put(before, IDLE);
    put(before.with(ADCSTRT, 0), CG);
    if (now.isSet(EEEN)) {
      reader.selectRegisters();
    }
  }

  @Override
  public void makeAutomatic() throws BusException {
    release(Image.zeros(StatusRegisters.END));
  }

  private Image override(Image now, Field override) throws BusException {
    if (now.get(WDT) == 0) {
      throw new BusException(
          BusException.Kind.CHIP_FAILED,
          "WDT is 0 s, so the chip's watchdog would open the FETs as soon as control is taken.",
          "Write a WDT of a few seconds to the registers first.");
    }
    Image taken = now.with(override, 1);
    otherHost.overriding(now, taken);
    put(taken, override);
    return taken;
  }

  /** Without the one-shot bits, and without a PSD that the chip raised by itself. */
  private static Image outputsOnly(Image now) {
    int kept =
        StatusRegisters.byteWith(CFET, DFET, PCFET)
            | (hostRaisedPsd(now) ? StatusRegisters.byteWith(PSD) : 0);
    return now.with(CFET.address(), now.get(CFET.address()) & kept);
  }

  private static boolean hostRaisedPsd(Image now) {
    return now.isSet(PSD) && !now.isSet(OVLOF) && !now.isSet(CELLF) && !now.isSet(OWF);
  }

  /** Writes the byte of the image that holds this field. */
  private void put(Image registers, Field field) throws BusException {
    link.write(field.address(), registers.get(field.address()));
  }
}
