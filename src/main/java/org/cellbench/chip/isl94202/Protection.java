package org.cellbench.chip.isl94202;

import static org.cellbench.chip.isl94202.StatusRegisters.CFET;
import static org.cellbench.chip.isl94202.StatusRegisters.DFET;
import static org.cellbench.chip.isl94202.StatusRegisters.PCFET;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.cellbench.register.Field;
import org.cellbench.register.Image;

/**
 * A protection that can be made to act without harm. Its limit and its recovery level fill one
 * page, the limit first.
 *
 * @param rising whether it trips on a code above its limit; a hot thermistor reads low
 * @param opens the FETs that every reading of the datasheet has it open (Table 72, section 6.11)
 */
record Protection(
    Field limit, Field recovery, Field flag, Input input, boolean rising, List<Field> opens) {
  /** What is compared, and how many codes clear its noise: 28 mV, about 1.5 °C, and 3 °C. */
  enum Input {
    CELLS(24),
    THERMISTORS(42),
    DIE(12);

    final int margin;

    Input(int margin) {
      this.margin = margin;
    }
  }

  static final List<Field> FETS = List.of(CFET, PCFET, DFET);
  private static final List<Field> CHARGE = List.of(CFET, PCFET);
  private static final List<Field> DISCHARGE = List.of(DFET);
  private static final double UV_RELEASE_SECONDS = 3;

  static final List<Protection> ALL =
      List.of(
          new Protection(Settings.OV, Settings.OVR, StatusRegisters.OVF, Input.CELLS, true, CHARGE),
          new Protection(
              Settings.UV, Settings.UVR, StatusRegisters.UVF, Input.CELLS, false, DISCHARGE),
          hot(Settings.COT, Settings.COTR, StatusRegisters.COTF, CHARGE),
          cold(Settings.CUT, Settings.CUTR, StatusRegisters.CUTF, CHARGE),
          hot(Settings.DOT, Settings.DOTR, StatusRegisters.DOTF, DISCHARGE),
          cold(Settings.DUT, Settings.DUTR, StatusRegisters.DUTF, DISCHARGE),
          new Protection(Settings.IOT, Settings.IOTR, StatusRegisters.IOTF, Input.DIE, true, FETS),
          hot(Settings.CBOT, Settings.CBOTR, StatusRegisters.CBOTF, List.of()),
          cold(Settings.CBUT, Settings.CBUTR, StatusRegisters.CBUTF, List.of()));

  private static Protection hot(Field limit, Field recovery, Field flag, List<Field> opens) {
    return new Protection(limit, recovery, flag, Input.THERMISTORS, false, opens);
  }

  private static Protection cold(Field limit, Field recovery, Field flag, List<Field> opens) {
    return new Protection(limit, recovery, flag, Input.THERMISTORS, true, opens);
  }

  static Protection of(Field limit) {
    return ALL.stream().filter(one -> one.limit.equals(limit)).findFirst().orElseThrow();
  }

  Optional<Field> timer() {
    return input == Input.CELLS
        ? Optional.of(rising ? Settings.OVDT : Settings.UVDT)
        : Optional.empty();
  }

  /** Every setting that its trial may write. */
  List<Field> fields() {
    return Stream.concat(Stream.of(limit, recovery), timer().stream()).toList();
  }

  double delay(Image settings) {
    return timer().map(timer -> Scales.TIMER.seconds(settings.get(timer))).orElse(0.0);
  }

  double recoveryDelay(Image settings) {
    return delay(settings) + (limit.equals(Settings.UV) ? UV_RELEASE_SECONDS : 0);
  }

  /** Temperatures are measured on every fourth scan. */
  int scansPerReading() {
    return input == Input.CELLS ? 1 : 4;
  }

  /** How far a code is on the tripping side of a level; negative on the safe side. */
  int past(int code, int level) {
    return rising ? code - level : level - code;
  }

  /** The level that this code is past by that much. */
  int behind(int code, int codes) {
    return rising ? code - codes : code + codes;
  }

  /** The input that is sure to trip it first. On the FETs, XT2 may not follow the limits. */
  Field tripsOn(Image registers) {
    return switch (input) {
      case CELLS -> rising ? StatusRegisters.CELMAX : StatusRegisters.CELMIN;
      case DIE -> StatusRegisters.ITEMP;
      case THERMISTORS ->
          registers.isSet(Settings.XT2M) ? StatusRegisters.XT1 : worseThermistor(registers);
    };
  }

  /** The input that would be the last to let it recover. */
  Field recoversOn(Image registers) {
    return input == Input.THERMISTORS && !opens.isEmpty()
        ? worseThermistor(registers)
        : tripsOn(registers);
  }

  private Field worseThermistor(Image registers) {
    return past(registers.get(StatusRegisters.XT2), registers.get(StatusRegisters.XT1)) > 0
        ? StatusRegisters.XT2
        : StatusRegisters.XT1;
  }
}
