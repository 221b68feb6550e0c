package org.cellbench.cli.setup;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.cellbench.bridge.BusAssertions.hex;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import org.cellbench.BareAdapter;
import org.cellbench.bridge.KitDongle;
import org.cellbench.bus.BusException;
import org.cellbench.bus.Endpoint;
import org.cellbench.bus.I2cBus;
import org.cellbench.chip.Progress;
import org.cellbench.cli.CommandLineFixture;
import org.cellbench.service.Fixture;
import org.cellbench.service.connection.AdapterCatalogue;
import org.cellbench.service.proving.Proving;
import org.cellbench.virtual.VirtualDevices;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The doctor's report, and the dongles of the vendors' kits. */
class BugReportTest extends CommandLineFixture {
  private final List<byte[]> sent = new ArrayList<>();

  private void watch(I2cBus bus) {
    plugIn(
        (target, unused) ->
            new BareAdapter(
                (address, write, length) -> {
                  sent.add(write);
                  return bus.transfer(address, write, length);
                }));
  }

  private I2cBus chip(String id) throws BusException {
    return VirtualDevices.open(Endpoint.parse("virtual:" + id), clock).i2c();
  }

  private JsonObject report(String arguments, int status) throws IOException {
    run("doctor --report @report.json" + arguments).exits(status);
    return JsonParser.parseString(Files.readString(folder.resolve("report.json")))
        .getAsJsonObject();
  }

  private static JsonObject registersIn(JsonObject report) {
    return report.getAsJsonArray("registers").get(0).getAsJsonObject();
  }

  @Test
  void aReportHoldsVersionsTimingsRegistersAndTheTrace() throws Exception {
    watch(chip("isl94202"));
    JsonObject report = report(" -c micropython:COM3", 0);
    assertThat(report.get("uri").getAsString()).isEqualTo("micropython:COM3");
    assertThat(report.getAsJsonObject("versions").keySet()).contains("cellbench", "os.name");
    assertThat(report.getAsJsonObject("milliseconds").keySet()).contains("medianRead");
    assertThat(registersIn(report).asMap().values())
        .extracting(JsonElement::getAsString)
        .startsWith("2A", "1E");
    assertThat(report.getAsJsonArray("trace")).hasSameSizeAs(sent);
    assertThat(sent).allMatch(write -> write.length <= 1);
  }

  @Test
  void anotherHostsEepromStaysSelected() throws Exception {
    I2cBus chip = chip("isl94202");
    chip.transfer(0x28, hex("89 01"), 0);
    watch(chip);
    assertThat(registersIn(report(" -c mcp2221", 0)).keySet()).first().asString().contains("80");
    assertThat(sent).allMatch(write -> write.length == 1 && (write[0] & 0xFF) >= 0x80);
  }

  @Test
  void anInterruptedProofIsLeftForTheNextCommand() throws Exception {
    Proving bench = new Proving(folder.resolve("home"), "volts=3.8");
    bench.atWrite(
        5,
        write -> {
          throw new Fixture.Kill();
        });
    assertThatThrownBy(() -> bench.prove(Progress.NONE)).isInstanceOf(Fixture.Kill.class);
    bench.hook = write -> {};
    watch(bench.chip.i2c());
    report(" -c mcp2221", 0);
    assertThat(sent).allMatch(write -> write.length <= 1);
    assertThat(bench.holdsItsSettings()).isFalse();
  }

  @ParameterizedTest
  @ValueSource(strings = {"isl94208", "isl9216"})
  void aFrontEndsFlagsAreNotClearedByReading(String id) throws Exception {
    watch(chip(id));
    assertThat(registersIn(report(" -c mcp2221 --chip " + id, 0)).size()).isGreaterThan(7);
    assertThat(sent).allMatch(write -> write.length == 1 && write[0] != 1);
  }

  /** The serial number of the virtual chain's last device, as it travels and as it reads. */
  @ParameterizedTest
  @CsvSource({"isl94212, 6D 23 6, 1236", "max17843, B3 AD, ADB3"})
  void aChainsSerialNumbersAreLeftOut(String id, String bytes, String word) throws Exception {
    JsonObject report = report(" -c virtual:" + id + " --trace @whole.jsonl", 0);
    assertThat(Files.readString(folder.resolve("whole.jsonl"))).contains(bytes, word);
    assertThat(report.getAsJsonArray("registers")).hasSize(3);
    assertThat(report.toString()).doesNotContain(bytes, " " + word, "x" + word, "\"" + word);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "cp2112:00C0FFEE?khz=400",
        "micropython:/dev/serial/by-id/usb-Board_00C0FFEE-if00",
        "sc18im:/dev/cu.usbserial-00C0FFEE",
        "virtual:isl94202?state=@00C0FFEE.json"
      })
  void aFailureIsReportedWithNothingPersonal(String uri) throws Exception {
    plugIn(
        (target, unused) -> {
          throw new BusException(
              BusException.Kind.NO_ADAPTER,
              "%s is gone, says %s.".formatted(target.uri(), folder.resolve("home/x.json")),
              "Use cp2112:0BADF00D, or look in %s/notes."
                  .formatted(System.getProperty("user.dir")));
        });
    assertThat(report(" -c " + uri, 3).toString())
        .contains("No adapter", "is gone", "untilItFailed")
        .doesNotContain("00C0FFEE", "0BADF00D", String.valueOf(folder.getFileName()), "notes");
  }

  @Test
  void aKitsDongleIsNamedWithTheWiresToMove() throws Exception {
    plugIn(
        (target, unused) -> {
          throw new AssertionError("Nothing may be opened.");
        });
    kits = List.of(AdapterCatalogue.Kit.of(KitDongle.INTERSIL));
    assertThat(run("adapters").exits(0).out()).contains("Intersil", "SCL");
    assertThat(run("adapters --json").json().getAsJsonArray("kits")).hasSize(1);
    assertThat(run("doctor").exits(3).out()).contains("Intersil", "move SCL, SDA and ground");
    assertThat(report("", 3).toString()).containsOnlyOnce("Intersil");

    watch(chip("isl94202"));
    assertThat(run("doctor -c cp2112").exits(0).err()).contains("Intersil");
  }
}
