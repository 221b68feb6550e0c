package org.cellbench.chip.isl94202;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.HashMap;
import java.util.Map;
import org.cellbench.Samples;
import org.cellbench.chip.Chip;
import org.cellbench.register.Context;
import org.cellbench.register.Encoded;
import org.cellbench.register.Encoding;
import org.cellbench.register.Field;
import org.cellbench.register.Image;
import org.cellbench.units.Board;
import org.cellbench.units.BoardPart;
import org.cellbench.units.InputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EncodingsTest {
  private static final Chip CHIP = new Isl94202();
  private static final Context FACTORY =
      new Context(CHIP.assumedBoard(), CHIP.map().factoryImage());

  private static Field setting(String name) throws InputException {
    return CHIP.map().setting(name);
  }

  @Test
  void theDefaultsAreThoseOfTable2() {
    assertThat(CHIP.map().factoryImage()).hasToString(Samples.FACTORY);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "UV | 0 V | 0x000",
        "OV | 1.5 V | 0x500",
        "OV | 2.5 V | 0x855",
        "OV | 2.8 V | 0x955",
        "OV | 3 V | 0x9FF",
        "OV | 3.65 V | 0xC2A",
        "OV | 3.85 V | 0xCD5",
        "OV | 4.2 V | 0xDFF",
        "OV | 4250mV | 0xE2A",
        "OV | 4,25 v | 0xE2A",
        "OV | 0xe2a | 0xE2A",
        "OV | 4.35 V | 0xE7F",
        "EOC | 4.8 V | 0xFFF",
        "OV | off | 0xFFF",
        "UVLO | OFF | 0x000",
        "OVDT | 1 s | 0x801",
        "OVDT | 1000 ms | 0x7E8",
        "OVDT | 1023 min | 0xFFF",
        "DOCT | 160ms | 0x4A0",
        "DSCT | 200 us | 0x0C8",
        "DSCT | 200 µs | 0x0C8",
        "DSCT | 0.2 ms | 0x0C8",
        "OWT | 20 ms | 0x214",
        "SLEEP_TIMER | 240 min | 0xF",
        "CELLS | 3 | 0x83",
        "CELLS | 4 | 0xC3",
        "CELLS | 5 | 0xC7",
        "CELLS | 6 | 0xE7",
        "CELLS | 7 | 0xEF",
        "CELLS | 8 | 0xFF",
        "DOC | 32 mV | 4",
        "DOC | 32 A | 4",
        "COC | 24 mV | 7",
        "DSC | 128 mV | 6",
        "COT | 0.530 V | 0x4B6",
        "CUT | 1.344 V | 0xBF2",
        "cbmind | 40 mV | 0x022",
        "CFPSD | true | 1"
      })
  void aValueGoesToItsCode(String name, String text, int code) throws Exception {
    assertThat(setting(name).encode(text, FACTORY).code()).isEqualTo(code);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "OV | 4.9 V | 4.8 V",
        "OV | -1 V | out of range",
        "OV | 4.2 | no unit",
        "OV | 4.2 A | unit",
        "OV | 0x1000 | 0xFFF",
        "OV | 1,000 mV | could mean",
        "OVDT | 1024 min | 1023 min",
        "DOC | 3 A | out of range",
        "DOC | 97 A | out of range",
        "CELLS | 9 | 3 to 8",
        "WDT | 32 s | 31 s",
        "COT | 200 C | out of range",
        "CBDC | maybe | true"
      })
  void aValueThatDoesNotFitIsRefusedAndNeverClamped(String name, String text, String hint) {
    assertThatThrownBy(() -> setting(name).encode(text, FACTORY))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(hint);
  }

  @Test
  void aCurrentBetweenTwoStepsGoesDownWithAWarning() throws Exception {
    Context halfMilliohm = new Context(FACTORY.board().withShunt(0.0005), FACTORY.image());
    // 95 A is 47.5 mV, just under the step at 48 mV.
    Encoded encoded = setting("DOC").encode("95 A", halfMilliohm);
    assertThat(encoded.code()).isEqualTo(4);
    assertThat(encoded.caveat()).get().asString().contains("64 A");
  }

  @ParameterizedTest
  @CsvSource({
    "-40, 0.7396, 1.7233",
    "0, 0.6112, 0.6078",
    "25, 0.4537, 0.2649",
    "50, 0.2887, 0.1176",
    "80, 0.1495, 0.0486"
  })
  void temperaturesGiveThePinVoltagesOfTable70(int celsius, double pinAtGain2, double pinAtGain1)
      throws Exception {
    Board usual = BoardPart.BETA.set(FACTORY.board(), "table");
    Board forGain1 = BoardPart.PARALLEL.set(BoardPart.SERIES.set(usual, "82.5 kOhm"), "none");
    Context gain2 = new Context(usual, FACTORY.image());
    Context gain1 = new Context(forGain1, FACTORY.image().with(setting("TGAIN"), 1));
    double step = 1.8 / 4095;

    assertThat(setting("DUT").encode(celsius + " °C", gain2).code() * step)
        .isCloseTo(2 * pinAtGain2, within(0.0004 + step / 2));
    assertThat(setting("DUT").encode((celsius * 9 / 5 + 32) + "F", gain1).code() * step)
        .isCloseTo(pinAtGain1, within(0.0002 + step / 2));
  }

  @Test
  void theInternalLimitsAre115And95Degrees() throws Exception {
    assertThat(setting("IOT").value(FACTORY).orElseThrow()).isCloseTo(115, within(0.5));
    assertThat(setting("IOTR").value(FACTORY).orElseThrow()).isCloseTo(95, within(0.5));
    Context gain1 =
        new Context(
            FACTORY.board(),
            FACTORY.image().with(setting("TGAIN"), 1).with(setting("IOT"), 0x664 / 2));
    assertThat(setting("IOT").value(gain1).orElseThrow()).isCloseTo(115, within(0.5));
  }

  @Test
  void everyCodeOfEverySettingComesBackFromItsText() throws Exception {
    Map<Encoding, Field> oneOfEach = new HashMap<>();
    CHIP.map().settings().forEach(field -> oneOfEach.putIfAbsent(field.encoding(), field));
    for (Field field : oneOfEach.values()) {
      for (int code = 0; code <= field.maxCode(); code++) {
        String text = field.text(code, FACTORY);
        assertThat(field.encode(text, FACTORY).code())
            .as("%s: %s", field.name(), text)
            .isEqualTo(code);
      }
    }
  }

  @Test
  void aRealProductsBytesMeanWhatItsWorkbookSays() throws Exception {
    Context product = new Context(FACTORY.board(), Image.of(Samples.bytes(Samples.SEVEN_CELLS)));
    String workbook =
        "OV=4.2 V, OVR=4.05 V, UV=2.9 V, UVR=3.2 V, OVLO=4.25 V, UVLO=2.2 V, EOC=4.15 V, LVCL=2.4"
            + " V, CBMIN=2.9 V, CBMAX=4.15 V, CBMIND=0.04 V, CBMAXD=0.5 V, CBUT=1.2906 V,"
            + " CBUTR=1.255 V, CBOT=0.6818 V, CBOTR=0.7609638 V, COT=0.4726 V, COTR=0.5366 V,"
            + " CUT=1.3128 V, CUTR=1.2906 V, DOT=0.4726 V, DOTR=0.5366 V, DUT=1.3128 V, DUTR=1.2906"
            + " V, IOT=0.719121 V, IOTR=0.682198 V, SLV=2.7 V, OVDT=5 s, UVDT=5 s, DOC=96 mV,"
            + " DOCT=5 s, COC=24 mV, COCT=5 s, DSC=128 mV, DSCT=5 s, CBON=5 s, CBOFF=200 ms,"
            + " OWT=100 ms, SDT=1 min, WDT=3 s, IDLE_TIMER=3 min, SLEEP_TIMER=240 min, CELLS=7,"
            + " CDPW=15 ms, LDPW=15 ms";
    for (String entry : workbook.split(", ", -1)) {
      String[] pair = entry.split("=", 2);
      Field field = setting(pair[0]);
      assertThat(field.encode(pair[1], product).code())
          .as(entry)
          .isEqualTo(product.image().get(field));
    }
  }
}
