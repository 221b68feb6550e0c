package org.cellbench.chip.max17843;

import static java.util.stream.Collectors.joining;
import static org.cellbench.chip.max17843.Operations.ALRTCOMMSEL1;
import static org.cellbench.chip.max17843.Operations.ALRTCOMMSEL2;
import static org.cellbench.chip.max17843.Operations.ALRTCOMMSEU1;
import static org.cellbench.chip.max17843.Operations.ALRTCOMMSEU2;
import static org.cellbench.chip.max17843.Operations.ALRTGNDL1;
import static org.cellbench.chip.max17843.Operations.ALRTGNDL2;
import static org.cellbench.chip.max17843.Operations.ALRTGNDL3;
import static org.cellbench.chip.max17843.Operations.ALRTHVHDRM;
import static org.cellbench.chip.max17843.Operations.ALRTHVOV;
import static org.cellbench.chip.max17843.Operations.ALRTHVUV;
import static org.cellbench.chip.max17843.Operations.ALRTOSC1;
import static org.cellbench.chip.max17843.Operations.ALRTOSC2;
import static org.cellbench.chip.max17843.Operations.ALRTVDDL1;
import static org.cellbench.chip.max17843.Operations.ALRTVDDL2;
import static org.cellbench.chip.max17843.Operations.ALRTVDDL3;
import static org.cellbench.chip.max17843.Operations.CELLEN;
import static org.cellbench.chip.max17843.Operations.HVCPDIS;
import static org.cellbench.chip.max17843.Settings.OVSAMPL;

import java.util.BitSet;
import java.util.List;
import java.util.function.IntFunction;
import org.cellbench.bus.BusException;
import org.cellbench.register.Field;

/** Tests of what the chip watches by itself, and of the watchers. */
final class MonitorChecks {
  private static final int THIRTY_TWO_SAMPLES = 4;

  static final Check ACQUISITION = new Check("Acquisition", MonitorChecks::acquisition);

  static final List<Check> FIRST =
      List.of(
          ACQUISITION,
          flags(
              "Supply pins",
              "A supply or ground pin is open. Check its solder joint.",
              ALRTVDDL1,
              ALRTVDDL2,
              ALRTVDDL3,
              ALRTGNDL1,
              ALRTGNDL2,
              ALRTGNDL3),
          flags(
              "Charge pump",
              "HV is out of range. Check the pump's capacitors and the DCIN resistor.",
              ALRTHVUV,
              ALRTHVOV,
              ALRTHVHDRM),
          flags(
              "Oscillator",
              "The 32 kHz clock is out, and with it the balancing timers. Replace the device.",
              ALRTOSC1,
              ALRTOSC2),
          new Check("Receiver pins", MonitorChecks::receivers));

  static final List<Check> LAST =
      List.of(
          new Check("Charge-pump alert", MonitorChecks::pumpAlert),
          new Check("Shutdown", MonitorChecks::shutdown));

  private MonitorChecks() {}

  private static IntFunction<Check.Outcome> acquisition(Probe probe) throws BusException {
    probe.scan();
    return device ->
        Check.judged(
            probe.stalled(device) ? "does not end" : "ends",
            "ends",
            !probe.stalled(device),
            "The device cannot measure. Check its supplies, or replace it.");
  }

  private static Check flags(String name, String advice, Field... flags) {
    return new Check(
        name,
        probe -> {
          probe.devices.read(Reg.FMEA1, Reg.FMEA2);
          return device ->
              allClear(
                  probe,
                  device,
                  List.of(flags),
                  advice + " The flag latches, so it may be an old one: test again.");
        });
  }

  private static IntFunction<Check.Outcome> receivers(Probe probe) throws BusException {
    probe.devices.read(Reg.FMEA1);
    return device ->
        allClear(
            probe,
            device,
            device == 0 && probe.chain.singleEnded()
                ? List.of(ALRTCOMMSEU1, ALRTCOMMSEU2)
                : List.of(ALRTCOMMSEU1, ALRTCOMMSEU2, ALRTCOMMSEL1, ALRTCOMMSEL2),
            "A receiver hears only one wire of its pair. Check the link on that side: U is upper, L"
                + " lower.");
  }

  private static Check.Outcome allClear(Probe probe, int device, List<Field> flags, String advice) {
    String set =
        flags.stream()
            .filter(flag -> probe.devices.isSet(device, flag))
            .map(Field::name)
            .collect(joining(", "));
    return Check.judged(set.isEmpty() ? "clear" : set, "clear", set.isEmpty(), advice);
  }

  /** With the pump off, a scan of 7 ms drains the HV capacitor. */
  private static IntFunction<Check.Outcome> pumpAlert(Probe probe) throws BusException {
    probe.clear(ALRTHVUV, device -> true);
    probe.devices.put(CELLEN, CELLEN.maxCode());
    probe.devices.put(OVSAMPL, THIRTY_TWO_SAMPLES);
    probe.devices.put(HVCPDIS, 1);
    probe.scan(Reg.FMEA1);
    int[] raised = probe.codes(ALRTHVUV);
    return device ->
        Check.judged(
            raised[device] != 0 ? "raised" : "not raised",
            "raised",
            raised[device] != 0,
            "A failing charge pump would go unnoticed. Check the size of the HV capacitor, or"
                + " replace the device.");
  }

  /** ALRTSHDNL can be read for only a millisecond, so this looks for the reset that follows it. */
  private static IntFunction<Check.Outcome> shutdown(Probe probe) throws BusException {
    BitSet reset = probe.chain.restartAfterSilence();
    return device ->
        device == 0 && probe.chain.singleEnded()
            ? Check.skipped("On a plain UART, this device's SHDNL pin is driven from outside.")
            : Check.judged(
                reset.get(device) ? "shut down" : "stayed on",
                "shut down",
                reset.get(device),
                "The device drains its cells when it should sleep. Check what holds its SHDNL pin"
                    + " high.");
  }
}
