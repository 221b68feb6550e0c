package org.cellbench.chip.max17843;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.cellbench.bus.BusException;
import org.cellbench.chip.Balancer;
import org.cellbench.chip.Progress;
import org.cellbench.register.Finding;
import org.cellbench.virtual.max17843.Probes;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** No switch closes on a device that was not asked, nor where nothing would open it again. */
class StraySwitchesTest {
  private static final int DEVCFG1 = 0x10;
  private static final int SCANCTRL = 0x13;
  private static final int WATCHDOG = 0x18;
  private static final int BALSWEN = 0x1A;
  private static final int OVTHSET = 0x42;
  private static final int BALSWDISABLE = 0x0008;

  private static Balancer start(Stack stack, Balancer.Mode mode, int device) throws BusException {
    Balancer balancer = stack.driver.balancer().orElseThrow();
    balancer.start(
        new Balancer.Request(
            mode,
            List.of(new Balancer.Pick(device, 3, 0)),
            Map.of("time", mode == Balancer.Mode.TIMED ? 60 : 4 * 3600.0, "duty", 1.0)),
        stack.read());
    return balancer;
  }

  @ParameterizedTest
  @EnumSource(names = {"MANUAL", "TIMED", "DISCHARGE"})
  void devicesThatHearButCannotAnswerAreLeftAlone(Balancer.Mode mode) throws Exception {
    Stack stack = Stack.connected("devices=3&faulty=2&fault=return-cut");
    assertThat(stack.survey().breakAbove()).hasValue(1);
    stack.write("OVTHSET=4.2 V", "OVTHCLR=4.1 V");
    start(stack, mode, 0);
    assertThat(stack.conducting(0)).isNotZero();
    assertThat(List.of(stack.conducting(1), stack.conducting(2))).containsOnly(0);
    assertThat(stack.register(1, OVTHSET)).isEqualTo(0xFFFC);
  }

  @Test
  void andStopDischargingOnceTheyCannotBeWatched() throws Exception {
    Stack stack = Stack.connected("devices=2&faulty=2");
    start(stack, Balancer.Mode.DISCHARGE, 1);
    stack.virtual.inject("return-cut", true);
    assertThat(stack.poll().devices()).hasSize(1);
    assertThat(stack.conducting(1)).isZero();
  }

  @Test
  void numberingTheChainReleasesNoSwitchThatOtherFirmwareHeldOpen() throws Exception {
    Stack stack = Stack.connected("devices=2");
    // That firmware uses neither the alive counter nor the watchdog.
    Probes.overwrite(stack.virtual, 0, DEVCFG1, 0x1000);
    Probes.overwrite(stack.virtual, 1, DEVCFG1, 0x1000 | BALSWDISABLE);
    Probes.overwrite(stack.virtual, 1, BALSWEN, 0x005);
    stack.connect().poll();
    stack.driver.close();
    assertThat(stack.conducting(1)).isZero();
    assertThat(stack.register(0, DEVCFG1) & BALSWDISABLE).isZero();
  }

  @Test
  void butLetsATimedRunGoOn() throws Exception {
    Stack stack = Stack.connected("devices=2");
    start(stack, Balancer.Mode.TIMED, 1);
    stack.driver.chain().orElseThrow().identify();
    assertThat(stack.conducting(1)).isEqualTo(0x004);
  }

  @ParameterizedTest
  @ValueSource(strings = {"Sense wires, odd cells", "never"})
  void theSelfTestsCloseSwitchesOnlyUnderTheWatchdog(String last) throws Exception {
    Stack stack = Stack.connected("devices=1");
    Set<Integer> watchdogs = new HashSet<>();
    Probes.meddle(
        stack.virtual,
        (link, characters) -> {
          if (stack.conducting(0) != 0) {
            watchdogs.add(stack.register(0, WATCHDOG) >> 12);
          }
        });
    Progress cancelling =
        new Progress() {
          private boolean reached;

          @Override
          public void report(String step, double fraction) {
            reached |= step.equals(last);
          }

          @Override
          public boolean cancelled() {
            return reached;
          }
        };
    stack.driver.selfTests().orElseThrow().run(Stack.BOARD, cancelling);
    assertThat(watchdogs).containsExactly(1);
  }

  @Test
  void aWireTestByHandNeedsTheWatchdogWhichEndsIt() throws Exception {
    Stack stack = Stack.connected("devices=1");
    byte[] oddWires = frame(stack, SCANCTRL, 0x0500);
    assertThat(stack.driver.reviewRaw(oddWires, Stack.BOARD)).anyMatch(Finding::isError);
    stack.driver.raw(frame(stack, WATCHDOG, 0x1500), 0);
    assertThat(stack.driver.reviewRaw(oddWires, Stack.BOARD)).isEmpty();
    stack.driver.raw(oddWires, 0);
    assertThat(stack.conducting(0)).isEqualTo(0x555);
    stack.pass(5.1);
    assertThat(stack.conducting(0)).isZero();
  }

  private static byte[] frame(Stack stack, int register, int value) {
    return stack.driver.frameFor(0, Stack.CHIP.map().register(2 * register), value);
  }
}
