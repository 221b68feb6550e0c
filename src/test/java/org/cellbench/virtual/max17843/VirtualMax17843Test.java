package org.cellbench.virtual.max17843;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Size;
import org.cellbench.bus.BusException;
import org.cellbench.bus.Endpoint;
import org.cellbench.bus.SpiBus;
import org.cellbench.bus.SpiFrame;
import org.cellbench.bus.VirtualClock;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;
import org.junit.jupiter.params.provider.CsvSource;

/** The virtual chain against the datasheet, driven with the SPI sequences of public drivers. */
class VirtualMax17843Test {
  private static final HexFormat HEX = HexFormat.ofDelimiter(" ").withUpperCase();

  private final VirtualClock clock = new VirtualClock();
  private VirtualMax17843 chain;
  private SpiBus spi;

  private void open(int devices) throws BusException {
    chain = VirtualMax17843.open(Endpoint.parse("virtual:max17843?devices=" + devices), clock);
    spi = chain.spi(4_000_000);
  }

  private String spi(String out, int readLength) throws BusException {
    return HEX.formatHex(spi.batch(List.of(new SpiFrame(0, HEX.parseHex(out), readLength))));
  }

  private void micros(double micros) {
    clock.sleep(Duration.ofNanos(Math.round(1000 * micros)));
  }

  private void wake(int devices) throws BusException {
    open(devices);
    for (String step : List.of("10 05", "04 88", "E0", "0E 30")) {
      spi(step, 0);
    }
    micros(2000 * devices);
    assertThat(spi("01", 1)).isEqualTo("21");
    spi("0E 10", 0);
    micros(500);
    assertThat(spi("01", 1)).isEqualTo("12");
    spi("20", 0);
    spi("E0", 0);
  }

  private void initialise(int devices) throws BusException {
    wake(devices);
    send("57 00 00");
    send("02 02 00 00 92");
    send("02 10 40 10 DF");
  }

  /** Straight on to the cable, so that a packet may be of any length and takes no time. */
  private String send(String packet) {
    byte[] bytes = HEX.parseHex(packet);
    int[] sent = Line.frame(IntStream.range(0, bytes.length).map(i -> bytes[i] & 0xFF).toArray());
    chain.seconds();
    int[] echo = chain.cable.transmit(sent, clock.nanos(), 2_000_000).characters();
    return IntStream.range(0, echo.length / 2 - 1)
        .mapToObj(i -> "%02X".formatted(Line.decode(echo[2 * i + 1], echo[2 * i + 2])))
        .collect(joining(" "));
  }

  private void write(int address, int value) {
    chain.seconds();
    chain.cable.devices.get(0).write(address, value);
  }

  private int read(int address) {
    return Probes.register(chain, 0, address);
  }

  private static int hex(String digits) {
    return Integer.parseInt(digits, 16);
  }

  @Test
  void theLineCodeIsThatOfTable22() {
    assertThat(Line.frame(new int[] {0x57, 0x00, 0xC2}))
        .containsExactly(0x115, 0x95, 0x99, 0xAA, 0xAA, 0xA6, 0x5A, 0x154);
    assertThat(List.of(0xAB, 0x1AA, 0xA3, 0x15).stream().map(Line::manchesterError))
        .containsExactly(true, false, true, true);
    assertThat(List.of(0xAB, 0x1AA, 0xA3, 0x15).stream().map(Line::parityError))
        .containsExactly(true, true, false, true);
  }

  @Test
  void theBridgeStartsAsPublicDriversFindIt() throws BusException {
    open(1);
    assertThat(spi("01", 2)).isEqualTo("11 13");
    assertThat(spi("05", 7)).isEqualTo("00 00 00 80 60 10 0F");
    assertThat(spi("13", 3)).isEqualTo("00 84 12");
  }

  @Test
  void theBridgeFillsAPacketAndKeepsItsReply() throws BusException {
    initialise(2);
    send("02 12 B1 B2 C4 00");
    spi("C0 09 03 12 00 CB 00", 0);
    assertThat(spi("C1", 6)).isEqualTo("09 03 12 00 CB 00");
    spi("B0", 0);
    micros(110);
    assertThat(hex(spi("01", 1)) & 0x02).as("20 characters take 120 us").isZero();
    micros(20);
    assertThat(spi("01", 1)).isEqualTo("12");
    assertThat(spi("93", 9)).isEqualTo("03 12 B1 B2 B1 B2 00 67 02");
    assertThat(spi("09", 1)).isEqualTo("00");
  }

  @ParameterizedTest
  @CsvSource({"28, 3D, 00", "29, 3F, 08"})
  void theBridgeHoldsAReadOf28DevicesAndNoMore(int devices, String length, String flags)
      throws BusException {
    initialise(devices);
    spi("10 25", 0);
    spi("C0 " + length + " 03 12 00 CB 00", 0);
    spi("B0", 0);
    micros(2000);
    assertThat(spi("09", 1)).isEqualTo(flags);
  }

  @Test
  void aFreshChainAnswersAsTheDatasheetSays() throws BusException {
    wake(3);
    assertThat(send("57 00 00")).isEqualTo("57 00 03");
    assertThat(send("57 00 00")).as("locked").isEqualTo("57 00 00");
    assertThat(send("03 02 00 BD C2 D3 C2 D3 C2 D3")).isEqualTo("03 02 00 80 00 80 00 80 20 B7");
    assertThat(send("03 01 00 98 C2 D3 C2 D3 C2 D3")).isEqualTo("03 01 02 00 01 00 00 00 20 A0");
    assertThat(send("05 00 00 E8 C2 D3")).isEqualTo("05 00 31 84 20 A4");
  }

  @Test
  void addressesMayStartAboveZero() throws BusException {
    wake(3);
    assertThat(send("57 00 05")).isEqualTo("57 00 08");
    send("02 01 00 05 0C");
    assertThat(send("03 01 00 98 C2 D3 C2 D3 C2 D3")).isEqualTo("03 01 07 05 06 05 05 05 20 14");
  }

  @ParameterizedTest
  @CsvFileSource(resources = "/max17843/packets.csv")
  void answersEachPacket(
      String command,
      int devices,
      int device,
      String register,
      String words,
      int seed,
      String sent,
      String received)
      throws BusException {
    initialise(devices);
    int[] values = Arrays.stream(words.split(" ")).mapToInt(VirtualMax17843Test::hex).toArray();
    boolean all = command.equals("READALL");
    for (int i = 0; i < values.length && command.startsWith("READ"); i++) {
      Probes.overwrite(chain, all ? i : device, hex(register) + (all ? 0 : i), values[i]);
    }

    assertThat(send(sent)).isEqualTo(received);
    if (command.startsWith("WRITE") && hex(register) != 0x13) {
      assertThat(Probes.register(chain, device, hex(register))).isEqualTo(values[0]);
    }
  }

  @Test
  void aBadPecBlocksAWriteAndShowsOnlyInTheDataCheck() throws BusException {
    initialise(1);
    assertThat(send("03 20 19 50 00 C2 D3")).as("forwarded bits").startsWith("03 20 00 00 19");
    assertThat(send("3D 20 00 16 00 C2 D3")).as("nobody there").isEqualTo("3D 20 00 16 00 C2 D3");
    assertThat(send("02 12 B1 B2 C5 00")).isEqualTo("02 12 B1 B2 C5 01");
    assertThat(send("03 12 00 CA 00 C2 D3")).isEqualTo("03 12 00 00 A0 90 01");
  }

  @ParameterizedTest
  @CsvFileSource(resources = "/max17843/registers.csv")
  void eachRegisterHasItsResetValueAndWritableBits(
      String address, String name, String atReset, String writable) throws BusException {
    wake(1);
    assertThat(read(hex(address))).as(name).isEqualTo(hex(atReset));

    // Without the strobes that reset the device, or start a scan.
    int written = name.equals("DEVCFG1") ? 0xFF7E : name.equals("SCANCTRL") ? 0xFFFE : 0xFFFF;
    write(hex(address), written);
    int followsPins = name.equals("GPIO") ? 0x0F00 : 0;
    assertThat(read(hex(address)) & ~followsPins)
        .isEqualTo((hex(writable) & written) | hex(atReset));
  }

  @ParameterizedTest
  @CsvFileSource(resources = "/max17843/acquisition.csv")
  void aScanTakesTheTimeOfTable11(
      String channels, int settling, int diagnostic, int oversampling, double micros)
      throws BusException {
    initialise(1);
    micros(1000);
    write(0x10, 0x1050);
    write(0x12, hex(channels));
    write(0x19, settling);
    write(0x51, diagnostic);
    write(0x13, oversampling << 4 | 1);
    micros(micros - 0.5);
    assertThat(read(0x13) & 0xE000).isZero();
    micros(1);
    assertThat(read(0x13) & 0xE000).isEqualTo(0xA000);
  }

  private void scan(int control) {
    write(0x13, control | 1);
    micros(5000);
  }

  @ParameterizedTest
  @CsvSource({"6, 0, 1000", "6, 1, 1010", "4, 0, 1010", "5, 1, 1020", "1, 0, 1008", "3, 1, 1018"})
  void testDataFollowTable45WithATrimOfThreeCodes(int diagnostic, int oversampling, String result)
      throws BusException {
    initialise(1);
    write(0x10, 0x1060);
    IntStream.range(0, 4).forEach(i -> write(0x57 + i, 0x100 + i));
    write(0x51, diagnostic);
    scan(oversampling << 4);
    assertThat(read(0x50)).isEqualTo(hex(result) + 12);
  }

  @Test
  void anAlertChangesOnlyWhenAThresholdIsCrossed() throws BusException {
    initialise(1);
    write(0x12, 1);
    write(0x14, 1);
    write(0x42, 0xD70C);
    write(0x40, 0xD1EC);
    List<Boolean> alerts = new ArrayList<>();
    for (int result : new int[] {0xD000, 0xD70C, 0xD710, 0xD400, 0xD1EC, 0xD1E8}) {
      chain.pack().setRestingVolts(0, result * 5.0 / 65536);
      scan(0x30);
      assertThat(read(0x20)).isEqualTo(result);
      alerts.add(read(0x02) == 0x4000);
    }
    assertThat(alerts).containsExactly(false, false, true, true, true, false);
  }

  @Test
  void theWatchdogOpensTheSwitchesAndLeavesTheirRegister() throws BusException {
    initialise(1);
    write(0x18, 0x1500);
    write(0x1A, 0x0005);
    micros(4.9e6);
    assertThat(Probes.conducting(chain, 0)).isEqualTo(5);
    micros(0.2e6);
    assertThat(List.of(Probes.conducting(chain, 0), read(0x1A), read(0x18)))
        .containsExactly(0, 5, 0x1000);
    write(0x18, 0);
    assertThat(Probes.conducting(chain, 0)).isEqualTo(5);
  }

  @Test
  void aSilentLineShutsTheChainDown() throws BusException {
    initialise(2);
    spi("10 0F", 0);
    micros(6700);
    assertThat(Probes.awake(chain, 1)).isTrue();
    micros(63_000 - 6700);
    assertThat(Probes.awake(chain, 1)).isFalse();
    assertThat(read(0x10)).isEqualTo(0x1002);
  }

  @Property(tries = 100, seed = "17843")
  void noSpiTrafficCrashesIt(@ForAll @Size(max = 20) List<byte[]> frames) throws BusException {
    initialise(2);
    for (byte[] frame : frames) {
      byte[] loaded = Arrays.copyOf(frame, Math.min(8, frame.length + 1));
      loaded[0] = (byte) 0xC0;
      assertThat(spi.transfer(frame)).hasSameSizeAs(frame);
      spi.transfer(loaded);
      spi("B0", 0);
    }
    assertThat(spi("15", 1)).isEqualTo("84");
  }
}
