package org.cellbench.bridge.mcp2221;

import static org.assertj.core.api.Assertions.assertThat;

import org.cellbench.bridge.Wire;
import org.cellbench.bus.BusException;
import org.cellbench.cli.CommandLineFixture;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class PinsCommandTest extends CommandLineFixture {
  private EmulatedMcp2221 device;

  @BeforeEach
  void plugInAnAdapterWithNoChip() {
    Wire wire =
        new Wire(
            (address, write, length) -> {
              throw BusException.addressNack(address);
            },
            clock);
    device = new EmulatedMcp2221(wire);
    plugIn((target, unused) -> Mcp2221.open(device, clock, 100, 2048));
  }

  @Test
  void pinsAreDrivenReadAndMeasured() {
    device.applied[0] = 3.3;
    device.applied[1] = 1.5;
    device.applied[3] = 3;
    assertThat(run("pins -c mcp2221 2=HIGH 0 adc1 adc3").exits(0).out().lines())
        .containsExactly("Pin 2: high", "Pin 0: high", "Pin 1: 1.500 V", "Pin 3: over range");
    assertThat(device.driven[2]).isTrue();
    assertThat(run("pins -c mcp2221 adc1 --json").json().toString())
        .isEqualTo("{\"pins\":[{\"pin\":1,\"volts\":1.5}]}");
  }

  @Test
  void aBadRequestSaysWhatThereIs() {
    assertThat(run("pins -c mcp2221 7=high").exits(2).err()).contains("0 to 3");
    assertThat(run("pins -c mcp2221 2=on").exits(2).err()).contains("2=high");
  }
}
