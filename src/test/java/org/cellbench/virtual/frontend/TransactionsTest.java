package org.cellbench.virtual.frontend;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.time.Duration;
import java.util.HexFormat;
import org.cellbench.bus.BusException;
import org.cellbench.bus.Endpoint;
import org.cellbench.bus.VirtualClock;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Bytes against the virtual chips, as the ISL9216 datasheet and the ISL94208 note describe them. A
 * step is "TARGET BYTES", "TARGET BYTES = REPLY", or an event. The shunt is 5 mOhm.
 */
class TransactionsTest {
  private static final HexFormat HEX = HexFormat.ofDelimiter(" ");

  private final VirtualClock clock = new VirtualClock();
  private VirtualFrontEnd chip;

  @ParameterizedTest(name = "{0}")
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          a locked write is dropped | 28 05 6C; 28 06 4C; 28 07 01; 28 05 = 00 00 00
          each enable opens one register | 28 08 20; 28 05 24; 28 06 4C; 28 05 = 24 00; 28 08 40; \
            28 05 00; 28 06 4C; 28 07 01; 28 05 = 24 4C 00; 28 08 80; 28 07 01; 28 07 = 01
          a burst | 28 08 E0; 28 05 24 4C 01 00; 28 05 = 24 4C 01 00
          a burst cannot unlock itself | 28 05 24 4C 01 E0; 28 05 = 00 00 00 E0
          a read goes on from the pointer | 28 08 E0; 28 05 24 4C; 28 05 = 24; 28 = 4C; 28 06; 28 = 4C
          reserved and read-only bits | 28 01 FF FF FF 7F; 28 08 FF; 28 01 = 00 7E CF 43; 28 08 = F8
          POR clears everything | 28 08 F8; 28 03 C0; 28 05 24; 28 04 03; last 07 04; silent 28; \
            wait 50; 28 03 = 00 00 00 00 00 00
          an overcurrent is reported once | 28 04 03; load 26; wait 159; 28 04 = 03; wait 2; \
            28 04 = 00; 28 01 = 02; 28 01 = 00; wait 900; 28 04 = 00
          a short pulse is ignored | 28 04 03; load 26; wait 50; load 0; wait 300; 28 01 = 00; 28 04 = 03
          the threshold follows OCDV | 28 08 20; 28 05 40; 28 04 03; load 27; wait 900; 28 04 = 03; \
            load 29; wait 161; 28 04 = 00
          DTDIV divides by 64 | 28 08 60; 28 05 03 04; 28 04 03; load 26; wait 19; 28 04 = 03; wait 2; 28 04 = 00
          a charge overcurrent | 28 04 03; charger 26; wait 79; 28 04 = 03; wait 2; 28 04 = 00; 28 01 = 01
          CTDIV divides by 32 | 28 08 40; 28 06 0A; 28 04 03; charger 26; wait 9; 28 04 = 03; wait 2; 28 04 = 00
          DENOCD only flags | 28 08 20; 28 05 80; 28 04 03; load 26; wait 250; 28 01 = 02; 28 04 = 03
          SCLONG waits 10 ms | 28 08 40; 28 06 10; 28 04 03; load 100; wait 9; 28 04 = 03; wait 2; 28 01 = 04
          a short and the load monitor | 28 04 03; load 100; wait 1; 28 01 = 04; 28 04 40; wait 1; \
            28 01 = 08; load 0; wait 1; 28 01 = 08; 28 01 = 00; 28 04 03; 28 04 = 03
          heat holds the outputs off | 28 03 08; celsius 60; wait 5; wait 1; 28 04 03; 28 02 02; \
            28 01 = 20 00 08 00; celsius 45; wait 5; 28 04 03; 28 04 = 00; celsius 38; wait 5; 28 04 03; 28 04 = 03
          ATMPOFF stops the scan | 28 08 80; 28 07 80; 28 04 03; celsius 60; wait 2000; 28 01 = 00 00 00 03
          a hot die | 28 04 03; fault hot-die; wait 200; 28 01 = 10 00 00 00
          sleep keeps the settings | 28 08 20; 28 05 24; 28 03 C1; 28 02 02; 28 04 03; last 04 83; \
            silent 28; silent 48; fault wake-pin; wait 100; 28 02 = 00 C1 00 24
          DISWKUP ignores the pin | 28 08 80; 28 07 02; last 04 80; fault wake-pin; wait 100; silent 28
          a brown-out leaves no flag | 28 08 E0; 28 07 01; 28 03 C0; 28 04 03; cell 1 1.4; wait 1; \
            silent 28; cell 1 3.7; wait 50; 28 01 = 00 00 00 00 00 00 00 00
          AO needs time to settle | cell 3 3.7; 28 03 C3; ao 0; wait 0.1; ao 1.85
          the die at 25 C | 28 03 09; wait 1; ao 1.31
          the thermistor at 25 C | 28 03 08; wait 1; ao 0.585
          a cell through the ADS1115 | cell 1 4.2; 48 01 = 85 83; 28 03 01; wait 1; 48 01 C3 83; wait 7; \
            48 01 = 43 83; wait 2; 48 01 = C3 83; 48 00 = 41 A0
          the ADS1115's reset range clips | cell 1 4.2; 28 03 01; wait 1; 48 01 C5 83; wait 9; 48 00 = 7F FF
          """)
  void bothChips(String name, String steps) throws BusException {
    play("isl94208", steps);
    play("isl9216", steps);
  }

  @ParameterizedTest(name = "{0}: {1}")
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          isl94208 | power-on values | 28 00 = 20 00 00 00 00 00 00 00 00; silent 29
          isl94208 | XOT reads 0 between scans | celsius 60; wait 520; 28 01 = 20; wait 10; 28 01 = 00; wait 512; 28 01 = 20
          isl94208?cells=4 | four cells skip inputs 3 and 4 | cell 3 4.0; 28 03 03; wait 1; ao 0; 28 03 05; wait 1; ao 2.0
          isl94208?pullups=external | the bus wakes it | 28 04 80; 28 04 = 80; 28 04 00; 28 04 = 00
          isl9216 | identities | 28 00 = 40; 29 00 = 80; silent 2A
          isl9216 | XOT stays while hot | celsius 60; wait 700; 28 01 = 20; wait 10; 28 01 = 20; 29 01 = 00
          isl9216 | the top cell | cell 12 4.2; 28 03 06; 29 03 07; wait 1; ao 2.1
          isl9216 | WKUPR wakes the upper chip | 29 04 80; silent 29; 28 02 40; wait 100; 29 00 = 90; 29 04 = 00; \
            28 02 00; wait 100; 29 00 = 80
          isl9216 | WKPOL strands the upper chip | 29 08 80; 29 07 01; 29 04 80; 28 02 40; wait 100; silent 29
          """)
  void oneChip(String target, String name, String steps) throws BusException {
    play(target, steps);
  }

  private void play(String target, String steps) throws BusException {
    chip = VirtualFrontEnd.open(Endpoint.parse("virtual:" + target), clock);
    for (String step : steps.split(";", -1)) {
      String[] words = step.strip().split(" ", -1);
      String where = target + " at" + step;
      switch (words[0]) {
        case "wait" -> clock.sleep(Duration.ofNanos(Math.round(1e6 * number(words, 1))));
        case "load" -> chip.pack().setLoadAmps(number(words, 1));
        case "charger" -> chip.pack().setChargerAmps(number(words, 1));
        case "celsius" -> chip.pack().setCelsius(number(words, 1));
        case "cell" -> chip.pack().setRestingVolts((int) number(words, 1) - 1, number(words, 2));
        case "fault" -> chip.inject(words[1], true);
        case "ao" -> assertThat(chip.aoVolts()).as(where).isCloseTo(number(words, 1), within(1e-4));
        case "silent" ->
            assertThatThrownBy(() -> send(words[1], "00", 1), "%s", where)
                .hasMessageContaining("Nothing answers");

        case "last" -> sendLast(words[1] + " " + words[2]);
        default -> {
          String[] sides = (step.strip().substring(2) + "=").split("=", -1);
          byte[] reply = HEX.parseHex(sides[1].strip());
          assertThat(send(words[0], sides[0].strip(), reply.length)).as(where).isEqualTo(reply);
        }
      }
    }
  }

  /** The chip may stop before it acknowledges such a write. */
  private void sendLast(String bytes) {
    try {
      send("28", bytes, 0);
    } catch (BusException e) {
      assertThat(e.kind()).isEqualTo(BusException.Kind.DATA_NACK);
    }
  }

  private byte[] send(String address, String bytes, int readLength) throws BusException {
    return chip.i2c().transfer(Integer.parseInt(address, 16), HEX.parseHex(bytes), readLength);
  }

  private static double number(String[] words, int index) {
    return Double.parseDouble(words[index]);
  }
}
