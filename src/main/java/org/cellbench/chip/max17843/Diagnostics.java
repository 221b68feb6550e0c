package org.cellbench.chip.max17843;

import static org.cellbench.chip.max17843.StatusRegisters.ALRTBALSW;
import static org.cellbench.chip.max17843.StatusRegisters.ALRTHVHDRM;
import static org.cellbench.chip.max17843.StatusRegisters.ALRTHVUV;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.cellbench.bus.BusException;
import org.cellbench.bus.Clock;
import org.cellbench.chip.Balancer;
import org.cellbench.chip.Progress;
import org.cellbench.chip.SelfTests;
import org.cellbench.chip.TestResult;
import org.cellbench.register.Field;
import org.cellbench.register.Image;
import org.cellbench.register.Register;
import org.cellbench.units.Board;

/** Runs the self-tests, and leaves the chain as it was. */
final class Diagnostics implements SelfTests {
  /**
   * Flags that are found set come first, since the last tests raise some and then lose them all.
   */
  private static final List<SelfTest> CHECKS =
      Stream.of(
              MonitorChecks.FIRST,
              ConverterChecks.ALL,
              InputChecks.ALL,
              SwitchChecks.ALL,
              MonitorChecks.LAST)
          .flatMap(List::stream)
          .toList();

  private static final List<Field> RAISED_BY_TESTS = List.of(ALRTHVUV, ALRTHVHDRM, ALRTBALSW);

  /** The controls that tests overwrite, or that a shutdown loses. */
  private static final int[] PUT_BACK = {
    Address.GPIO,
    Address.BALSHRTTHR,
    Address.BALLOWTHR,
    Address.BALHIGHTHR,
    Address.ADCTEST1A,
    Address.ADCTEST1B,
    Address.ADCTEST2A,
    Address.ADCTEST2B
  };

  private final DaisyChain chain;
  private final RegisterBank devices;
  private final Balancer balancer;
  private final Clock clock;

  Diagnostics(DaisyChain chain, Balancer balancer, Clock clock) {
    this.chain = chain;
    this.balancer = balancer;
    this.clock = clock;
    devices = chain.devices;
  }

  @Override
  public List<TestResult> run(Board board, Progress progress) throws BusException {
    balancer.stop();
    chain.reliablyDo(() -> devices.read(Address.all()));
    List<Image> before = devices.each().mapToObj(devices::image).toList();
    SelfTestSteps probe = new SelfTestSteps(chain, board, clock);
    List<TestResult> results = new ArrayList<>();
    try {
      for (int i = 0; i < CHECKS.size() && !progress.cancelled(); i++) {
        SelfTest check = CHECKS.get(i);
        progress.report(check.name(), i / (double) CHECKS.size());
        results.addAll(chain.reliably(() -> run(check, probe)));
      }
    } finally {
      balancer.stop();
      chain.reliablyDo(() -> tidy(probe, before));
    }
    results.sort(Comparator.comparingInt(TestResult::device));
    return results;
  }

  private List<TestResult> run(SelfTest check, SelfTestSteps probe) throws BusException {
    probe.prepare();
    IntFunction<SelfTest.Outcome> judge = check.body().run(probe);
    return devices
        .each()
        .mapToObj(
            device -> {
              SelfTest.Outcome outcome =
                  probe.stalled(device) && !check.equals(MonitorChecks.ACQUISITION)
                      ? SelfTest.skipped("The device's scans do not end.")
                      : judge.apply(device);
              return new TestResult(
                  device,
                  check.name(),
                  outcome.measured(),
                  outcome.limits(),
                  outcome.verdict(),
                  outcome.advice());
            })
        .toList();
  }

  private void tidy(SelfTestSteps probe, List<Image> before) throws BusException {
    chain.restoreSettings();
    for (int address : PUT_BACK) {
      Register register = Max17843.MAP.register(2 * address);
      devices.put(
          address,
          0xFFFF,
          device ->
              device < before.size()
                  ? register.valueIn(before.get(device))
                  : devices.get(device, address));
    }
    probe.settle();
    for (Field flag : RAISED_BY_TESTS) {
      probe.clear(flag, device -> device >= before.size() || !before.get(device).isSet(flag));
    }
    devices.read(Address.all());
  }
}
