package org.cellbench.chip.max17843;

import static java.util.stream.Collectors.joining;
import static org.cellbench.chip.max17843.Settings.OVSAMPL;
import static org.cellbench.chip.max17843.StatusRegisters.ALRTCOMMSEL1;
import static org.cellbench.chip.max17843.StatusRegisters.ALRTCOMMSEL2;
import static org.cellbench.chip.max17843.StatusRegisters.ALRTCOMMSEU1;
import static org.cellbench.chip.max17843.StatusRegisters.ALRTCOMMSEU2;
import static org.cellbench.chip.max17843.StatusRegisters.ALRTGNDL1;
import static org.cellbench.chip.max17843.StatusRegisters.ALRTGNDL2;
import static org.cellbench.chip.max17843.StatusRegisters.ALRTGNDL3;
import static org.cellbench.chip.max17843.StatusRegisters.ALRTHVHDRM;
import static org.cellbench.chip.max17843.StatusRegisters.ALRTHVOV;
import static org.cellbench.chip.max17843.StatusRegisters.ALRTHVUV;
import static org.cellbench.chip.max17843.StatusRegisters.ALRTOSC1;
import static org.cellbench.chip.max17843.StatusRegisters.ALRTOSC2;
import static org.cellbench.chip.max17843.StatusRegisters.ALRTVDDL1;
import static org.cellbench.chip.max17843.StatusRegisters.ALRTVDDL2;
import static org.cellbench.chip.max17843.StatusRegisters.ALRTVDDL3;
import static org.cellbench.chip.max17843.StatusRegisters.CELLEN;
import static org.cellbench.chip.max17843.StatusRegisters.HVCPDIS;

import java.util.BitSet;
import java.util.List;
import java.util.function.IntFunction;
import org.cellbench.bus.BusException;
import org.cellbench.register.Field;

/** Tests of what the chip watches by itself, and of the watchers. */
final class MonitorChecks {
  private static final int THIRTY_TWO_SAMPLES = 4;

  static final SelfTest ACQUISITION = new SelfTest("Acquisition", MonitorChecks::acquisition);

  static final List<SelfTest> FIRST =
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
          new SelfTest("Receiver pins", MonitorChecks::receivers));

  static final List<SelfTest> LAST =
      List.of(
          new SelfTest("Charge-pump alert", MonitorChecks::pumpAlert),
          new SelfTest("Shutdown", MonitorChecks::shutdown));

  private MonitorChecks() {}

  private static IntFunction<SelfTest.Outcome> acquisition(SelfTestSteps probe)
      throws BusException {
    probe.scan();
    return device ->
        SelfTest.judged(
            probe.stalled(device) ? "does not end" : "ends",
            "ends",
            !probe.stalled(device),
            "The device cannot measure. Check its supplies, or replace it.");
  }

  private static SelfTest flags(String name, String advice, Field... flags) {
    return new SelfTest(
        name,
        probe -> {
          probe.devices.read(Address.FMEA1, Address.FMEA2);
          return device ->
              allClear(
                  probe,
                  device,
                  List.of(flags),
                  advice + " The flag latches, so it may be an old one: test again.");
        });
  }

  private static IntFunction<SelfTest.Outcome> receivers(SelfTestSteps probe) throws BusException {
    probe.devices.read(Address.FMEA1);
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

  private static SelfTest.Outcome allClear(
      SelfTestSteps probe, int device, List<Field> flags, String advice) {
    String set =
        flags.stream()
            .filter(flag -> probe.devices.isSet(device, flag))
            .map(Field::name)
            .collect(joining(", "));
    return SelfTest.judged(set.isEmpty() ? "clear" : set, "clear", set.isEmpty(), advice);
  }

  /** With the pump off, a scan of 7 ms drains the HV capacitor. */
  private static IntFunction<SelfTest.Outcome> pumpAlert(SelfTestSteps probe) throws BusException {
    probe.clear(ALRTHVUV, device -> true);
    probe.devices.put(CELLEN, CELLEN.maxCode());
    probe.devices.put(OVSAMPL, THIRTY_TWO_SAMPLES);
    probe.devices.put(HVCPDIS, 1);
    probe.scan(Address.FMEA1);
    int[] raised = probe.codes(ALRTHVUV);
    return device ->
        SelfTest.judged(
            raised[device] != 0 ? "raised" : "not raised",
            "raised",
            raised[device] != 0,
            "A failing charge pump would go unnoticed. Check the size of the HV capacitor, or"
                + " replace the device.");
  }

  /** ALRTSHDNL can be read for only a millisecond, so this looks for the reset that follows it. */
  private static IntFunction<SelfTest.Outcome> shutdown(SelfTestSteps probe) throws BusException {
    BitSet reset = probe.chain.restartAfterSilence();
    return device ->
        device == 0 && probe.chain.singleEnded()
            ? SelfTest.skipped("On a plain UART, this device's SHDNL pin is driven from outside.")
            : SelfTest.judged(
                reset.get(device) ? "shut down" : "stayed on",
                "shut down",
                reset.get(device),
                "The device drains its cells when it should sleep. Check what holds its SHDNL pin"
                    + " high.");
  }
}
