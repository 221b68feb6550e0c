package org.cellbench.bridge.serial;

import static org.assertj.core.api.Assertions.assertThat;
import static org.cellbench.bridge.BusAssertions.assertFails;
import static org.cellbench.bridge.BusAssertions.hex;
import static org.cellbench.bridge.RegisterFile.initial;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.time.Duration;
import java.util.List;
import org.cellbench.bridge.FoundAdapter;
import org.cellbench.bridge.RegisterFile;
import org.cellbench.bridge.Rig;
import org.cellbench.bridge.Wire;
import org.cellbench.bridge.serial.EmulatedBoard.State;
import org.cellbench.bus.Adapter;
import org.cellbench.bus.BusException;
import org.cellbench.bus.BusException.Kind;
import org.cellbench.bus.I2cBus;
import org.cellbench.bus.VirtualClock;
import org.junit.jupiter.api.Test;

/** What a real board adds to the contract. It runs in the real interpreter where one is named. */
class MicroPythonTest {
  private static final String ESP32_BOOT = "ets Jul 29 2019\r\nrst:0x1 (POWERON_RESET)\r\n\377\200";

  private final VirtualClock clock = new VirtualClock();
  private final RegisterFile chip = new RegisterFile();
  private boolean shortsSda;
  private final Wire wire = new Wire(this::transfer, clock);
  private final EmulatedBoard.Python python =
      RealPython.isNamed() ? new RealPython(wire) : new ImitatedPython(wire);
  private final EmulatedBoard board = new EmulatedBoard(wire, python);

  private byte[] transfer(int address, byte[] write, int length) throws BusException {
    wire.sdaLow = shortsSda;
    return chip.transfer(address, write, length);
  }

  private Adapter open(int sda) throws BusException {
    return MicroPython.open(board, clock, new MicroPython.Setup(sda, 5, 100));
  }

  private static void assertWorks(I2cBus bus) throws BusException {
    assertThat(bus.transfer(0x28, hex("20"), 44)).isEqualTo(initial(0x20, 44));
  }

  @Test
  void aTransferIsOneRoundTripAndClosingLeavesTheOrdinaryPrompt() throws BusException {
    Rig rig = board.rig();
    assertThat(rig.adapter().description()).matches("MicroPython 1\\.\\d+\\.\\d+ .* on COM3 .*");
    int before = rig.roundTrips();
    assertWorks(rig.adapter().i2c());
    rig.adapter().i2c().transfer(0x28, hex("84 01"), 0);
    assertThat(rig.roundTrips() - before).isEqualTo(2);
    rig.adapter().close();
    assertThat(board.state).isEqualTo(State.PROMPT);
  }

  @Test
  void waitsOutAResetAndStopsAStubbornProgram() throws BusException {
    board.reboot(Duration.ofSeconds(3), State.MAIN_PY, ESP32_BOOT);
    board.stubbornness = 5;
    board.endlessBootPy = true;
    assertWorks(open(4).i2c());
  }

  @Test
  void aBootPyThatIsDeafForAWhileIsWaitedOut() throws BusException {
    board.endlessBootPy = true;
    board.bootPyStubbornness = 20;
    assertWorks(open(4).i2c());
  }

  @Test
  void aProgramThatCannotBeStoppedIsNamed() {
    board.state = State.MAIN_PY;
    board.stubbornness = Integer.MAX_VALUE;
    assertFails(Kind.TIMEOUT, () -> open(4)).contains("No MicroPython answers on COM3", "main.py");
  }

  @Test
  void whatAKilledHostLeftIsNeitherRunNorBelieved() throws BusException {
    I2cBus killed = open(4).i2c();
    board.noise = text -> text.replace("\4", "");
    assertFails(Kind.TIMEOUT, () -> killed.transfer(0x28, hex("84 01"), 0));
    board.noise = text -> text;
    board.say("raw REPL; CTRL-B to exit\r\n>OK<0100aabbccdd>\r\n\4\4>");
    assertWorks(open(4).i2c());
    assertThat(chip.seen).containsExactly("20+44");
  }

  @Test
  void aRebootThatShowsCostsNoTransfer() throws BusException {
    I2cBus bus = open(4).i2c();
    board.reboot(Duration.ZERO, State.PROMPT, "");
    assertWorks(bus);
    board.reboot(Duration.ofSeconds(1), State.MAIN_PY, ESP32_BOOT);
    assertWorks(bus);
  }

  @Test
  void aSilentRebootFailsOneWriteWhichIsNotSentAgain() throws BusException {
    I2cBus bus = open(4).i2c();
    board.reboot(Duration.ZERO, State.MAIN_PY, "");
    assertFails(Kind.TIMEOUT, () -> bus.transfer(0x28, hex("84 01"), 0));
    assertWorks(bus);
    assertThat(chip.seen).containsExactly("20+44");
  }

  @Test
  void chatterAndASlowReplyDoNoHarm() throws BusException {
    Rig rig = board.rig();
    board.say("I (5120) wifi: station <b0> joined\r\n");
    rig.delayReply(0, Duration.ofMillis(900));
    int before = rig.roundTrips();
    assertWorks(rig.adapter().i2c());
    assertThat(rig.roundTrips() - before).isOne();
  }

  @Test
  void aRequestThatTheLineChangedNeverReachesTheChip() throws BusException {
    I2cBus bus = open(4).i2c();
    board.noise = text -> text.replace("8401", "8403");
    assertFails(Kind.BAD_REPLY, () -> bus.transfer(0x28, hex("84 01"), 0));
    assertThat(chip.seen).isEmpty();
  }

  @Test
  void aPinThatTheBoardLacksIsNamed() {
    assertFails(Kind.UNSUPPORTED, () -> open(40)).contains("GPIO 40", "invalid pin");
    assertThat(board.state).isEqualTo(State.PROMPT);
  }

  @Test
  void aScriptThatTheLineChangedIsNotRun() {
    assumeTrue(RealPython.isNamed());
    board.noise = text -> text.replace("19", "18");
    assertFails(Kind.BAD_REPLY, () -> open(4));
  }

  @Test
  void aChipThatWasCutOffInAByteIsClockedFree() throws BusException {
    assumeTrue(RealPython.isNamed());
    ((RealPython) python).clocksOwed = 8;
    assertWorks(open(4).i2c());
  }

  @Test
  void dataIsDroppedIfSdaWentLowOnTheWay() throws BusException {
    assumeTrue(RealPython.isNamed());
    I2cBus bus = open(4).i2c();
    shortsSda = true;
    assertFails(Kind.LINE_STUCK, () -> bus.transfer(0x28, hex("80"), 44)).contains("SDA is");
  }

  @Test
  void onlyLikelyPortsAreOffered() {
    List<ListedPort> ports =
        List.of(
            new ListedPort("COM1", "Serial port", ":"),
            new ListedPort("COM4", "Board in FS mode", "2e8a:0005"),
            new ListedPort("COM5", "CP2102", "10c4:ea60"));
    assertThat(new MicroPythonType().among(ports))
        .extracting(FoundAdapter::uri)
        .containsExactly("micropython:COM4", "micropython:COM5");
  }
}
