package org.cellbench.bridge;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.cellbench.bridge.BusAssertions.assertFails;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.util.List;
import org.cellbench.bus.Adapter;
import org.cellbench.bus.BusException;
import org.cellbench.bus.BusException.Kind;
import org.cellbench.bus.Clock;
import org.cellbench.bus.Endpoint;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The catalogue, on the real native libraries. It opens nothing that is plugged in. */
class AdaptersTest {
  private static AdapterType type(String scheme) {
    return Adapters.all().stream().filter(t -> t.scheme().equals(scheme)).findAny().orElseThrow();
  }

  private static Adapter open(String uri) throws BusException {
    Endpoint endpoint = Endpoint.parse(uri);
    return type(endpoint.scheme()).open(endpoint, Clock.SYSTEM);
  }

  @Test
  void offersEveryScheme() {
    assertThat(Adapters.all())
        .allSatisfy(type -> assertThat(type.usage()).startsWith(type.scheme()))
        .extracting(AdapterType::scheme)
        .containsExactly(
            "micropython",
            "mcp2221",
            "cp2112",
            "ftdi",
            "sc18im",
            "i2cdriver",
            "i2c-dev",
            "uart",
            "served");
  }

  // usb4java has no library for Apple silicon or Windows on ARM.
  @EnabledOnOs(OS.LINUX)
  @ParameterizedTest
  @ValueSource(strings = {"mcp2221", "cp2112", "ftdi"})
  void theUsbLibrariesLoadAndReportNoSuchDevice(String scheme) throws BusException {
    List<FoundAdapter> found = type(scheme).find();
    assertThat(found).allMatch(adapter -> adapter.uri().startsWith(scheme));
    assumeTrue(found.isEmpty(), "An adapter is plugged in.");
    assertFails(Kind.NO_ADAPTER, () -> open(scheme + ":no-such-serial"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"micropython", "sc18im", "i2cdriver", "i2c-dev", "uart"})
  void aPortOrABusIsNeverCertain(String scheme) throws BusException {
    assertThat(type(scheme).find())
        .allMatch(found -> found.uri().startsWith(scheme + ":") && !found.certain());
  }

  @ParameterizedTest
  @CsvSource({
    "mcp2221:none?khz=200, '100, 400'",
    "mcp2221:none?vref=3300, 4096",
    "mcp2221:none?speed=1, no option 'speed'",
    "cp2112:none?khz=200, '100, 400'",
    "micropython, micropython:/dev/ttyACM0",
    "micropython:none?sda=GP4, whole number",
    "micropython:none?sda=5, both be on GPIO 5",
    "ftdi:none?channel=c, 'a, b'",
    "sc18im, sc18im:/dev/ttyUSB0",
    "uart, uart:/dev/ttyUSB0",
    "uart:none?khz=400, no option 'khz'",
    "sc18im:none?baud=12345, 115200",
    "sc18im:none?khz=400, no option 'khz'",
    "i2cdriver:none?pullups=1, 'off, on'",
    "i2c-dev, i2c-dev:/dev/i2c-1",
    "i2c-dev:/none?khz=400, no option 'khz'"
  })
  void aWrongUriSaysWhatIsPossible(String uri, String hint) {
    assertThatIllegalArgumentException().isThrownBy(() -> open(uri)).withMessageContaining(hint);
  }
}
