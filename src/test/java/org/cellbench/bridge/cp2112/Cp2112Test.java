package org.cellbench.bridge.cp2112;

import static org.assertj.core.api.Assertions.assertThat;
import static org.cellbench.bridge.BusAssertions.assertFails;
import static org.cellbench.bridge.BusAssertions.hex;
import static org.cellbench.bridge.RegisterFile.initial;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.cellbench.bridge.FakeSysfs;
import org.cellbench.bridge.FoundAdapter;
import org.cellbench.bridge.RegisterFile;
import org.cellbench.bridge.Wire;
import org.cellbench.bridge.hid.HidUnit;
import org.cellbench.bus.BusException;
import org.cellbench.bus.BusException.Kind;
import org.cellbench.bus.Endpoint;
import org.cellbench.bus.I2cBus;
import org.cellbench.bus.VirtualClock;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

class Cp2112Test {
  private final VirtualClock clock = new VirtualClock();
  private final RegisterFile chip = new RegisterFile();
  private int transfersUntilBusy = Integer.MAX_VALUE;
  private final Wire wire =
      new Wire(
          (address, write, length) ->
              chip.transfer(transfersUntilBusy-- > 0 ? address : 0, write, length),
          clock);
  private final EmulatedCp2112 adapter = new EmulatedCp2112(wire);

  private I2cBus open() throws BusException {
    return adapter.rig().adapter().i2c();
  }

  @Test
  void sendsTheDocumentedReports() throws BusException {
    assertThat(open().transfer(0x28, hex("00"), 2)).isEqualTo(initial(0, 2));
    assertThat(adapter.settings).isEqualTo(hex("00 01 86 a0 02 00 00 64 00 64 01 00 01"));
    assertThat(wire.lastRequests(3)).containsExactly("11 50 00 02 01", "15 01", "12 00 02");
  }

  @Test
  void anEmptyReportAfterTheDataIsPassedOver() throws BusException {
    adapter.endsWithEmptyReport = true;
    I2cBus bus = open();
    assertThat(bus.transfer(0x28, hex("00"), 76)).isEqualTo(initial(0, 76));
    assertThat(bus.transfer(0x28, hex("80"), 44)).isEqualTo(initial(0x80, 44));
  }

  @Test
  void theFirstVersionGetsAWriteAndAReadApart() throws BusException {
    adapter.version = 1;
    assertThat(open().transfer(0x28, hex("10"), 4)).isEqualTo(initial(0x10, 4));
    assertThat(chip.seen).containsExactly("10+0", "+4");
  }

  @Test
  void aTransferThatItRepeatedIsNeverPassedAsGood() throws BusException {
    I2cBus bus = open();
    adapter.losesAnAck = true;
    bus.guardNextWrite();
    assertFails(Kind.DATA_NACK, () -> bus.transfer(0x28, hex("00 2a"), 0)).contains("again");
    assertThat(chip.seen).containsExactly("002a+0", "002a+0");

    adapter.losesAnAck = true;
    assertFails(Kind.DATA_NACK, () -> bus.transfer(0x28, hex(""), 4)).contains("twice");
  }

  /** A refused address would be tried again. */
  @Test
  void aChipThatIsBusyStoringTheFirstTryDoesNotLookUnwritten() throws BusException {
    I2cBus bus = open();
    adapter.losesAnAck = true;
    transfersUntilBusy = 1;
    bus.guardNextWrite();
    assertFails(Kind.DATA_NACK, () -> bus.transfer(0x28, hex("00 2a"), 0)).contains("again");
    assertThat(chip.seen).containsExactly("002a+0");
    assertFails(Kind.ADDRESS_NACK, () -> bus.transfer(0x28, hex("00"), 1));
  }

  @Test
  void aTransferThatWaitsForTheBusIsCancelledAtOnce() throws BusException {
    I2cBus bus = open();
    adapter.waitsForTheBus = true;
    wire.sdaLow = true;
    assertFails(Kind.LINE_STUCK, () -> bus.transfer(0x28, hex("00 2a"), 0));
    assertThat(adapter.state).isZero();
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void usesTheKernelsNodeWhereThereIsOne(@TempDir Path root) throws IOException, BusException {
    Cp2112Type type =
        new Cp2112Type(kind -> List.of(new HidUnit("CP2112", "", "/dev/hidraw99999", false)), root);
    FakeSysfs sysfs = new FakeSysfs(root);
    sysfs.attribute("class/hidraw/hidraw99999/device/uevent", "DRIVER=cp2112");
    assertThat(type.find()).containsExactly(new FoundAdapter("cp2112", "CP2112", true));

    sysfs.attribute("class/i2c-dev/i2c-99999/name", "CP2112 SMBus Bridge on hidraw99999");
    assertThat(type.find())
        .extracting(FoundAdapter::description)
        .containsExactly("CP2112 through the kernel's driver at /dev/i2c-99999");
    assertFails(Kind.HELD, () -> type.open(Endpoint.parse("cp2112?khz=400"), clock));
  }

  @Test
  void theRuleInTheMessageIsTheOneThatWeShip() throws IOException {
    assertThat(Files.readAllLines(Path.of("installer/udev/70-cellbench.rules")))
        .contains(Cp2112Type.PRODUCT.udevRule());
  }
}
