package org.cellbench.chip.isl94202;

import static org.cellbench.chip.isl94202.Settings.CBMAX;
import static org.cellbench.chip.isl94202.Settings.CBMAXDV;
import static org.cellbench.chip.isl94202.Settings.CBMIN;
import static org.cellbench.chip.isl94202.Settings.CBOT;
import static org.cellbench.chip.isl94202.Settings.CBOTR;
import static org.cellbench.chip.isl94202.Settings.CBUT;
import static org.cellbench.chip.isl94202.Settings.CBUTR;
import static org.cellbench.chip.isl94202.Settings.COC;
import static org.cellbench.chip.isl94202.Settings.COT;
import static org.cellbench.chip.isl94202.Settings.COTR;
import static org.cellbench.chip.isl94202.Settings.CUT;
import static org.cellbench.chip.isl94202.Settings.CUTR;
import static org.cellbench.chip.isl94202.Settings.DOC;
import static org.cellbench.chip.isl94202.Settings.DOT;
import static org.cellbench.chip.isl94202.Settings.DOTR;
import static org.cellbench.chip.isl94202.Settings.DSC;
import static org.cellbench.chip.isl94202.Settings.DUT;
import static org.cellbench.chip.isl94202.Settings.DUTR;
import static org.cellbench.chip.isl94202.Settings.EOC;
import static org.cellbench.chip.isl94202.Settings.IOT;
import static org.cellbench.chip.isl94202.Settings.IOTR;
import static org.cellbench.chip.isl94202.Settings.LVCL;
import static org.cellbench.chip.isl94202.Settings.OV;
import static org.cellbench.chip.isl94202.Settings.OVDT;
import static org.cellbench.chip.isl94202.Settings.OVLO;
import static org.cellbench.chip.isl94202.Settings.OVR;
import static org.cellbench.chip.isl94202.Settings.UV;
import static org.cellbench.chip.isl94202.Settings.UVDT;
import static org.cellbench.chip.isl94202.Settings.UVLO;
import static org.cellbench.chip.isl94202.Settings.UVR;
import static org.cellbench.chip.isl94202.Settings.XT2M;
import static org.cellbench.chip.isl94202.StatusRegisters.CHING;
import static org.cellbench.chip.isl94202.StatusRegisters.CH_PRSNT;
import static org.cellbench.chip.isl94202.StatusRegisters.DCHING;
import static org.cellbench.chip.isl94202.StatusRegisters.LD_PRSNT;
import static org.cellbench.chip.isl94202.StatusRegisters.UC_CMON;
import static org.cellbench.chip.isl94202.StatusRegisters.UC_LMON;
import static org.cellbench.chip.isl94202.StatusRegisters.XT1;
import static org.cellbench.chip.isl94202.StatusRegisters.XT2;

import java.util.Optional;
import java.util.Set;
import org.cellbench.chip.Explanation;
import org.cellbench.register.Field;
import org.cellbench.units.Numbers;

/** For each flag: the reading behind it, the setting that it crossed, and what clears it. */
final class FlagCauses {
  private final Readings now;

  /**
   * @param trip the setting that sets the flag
   * @param until completes "... until"
   * @param reading completes a sentence on what the chip sees
   */
  private record Story(String subject, Field trip, String until, String reading) {}

  FlagCauses(Readings now) {
    this.now = now;
  }

  /** "The over-voltage lockout holds CFET off until ...; cell 2 is at 3.364 V." */
  Explanation.Cause holding(Field flag, String held) {
    Story story = story(flag).orElseThrow();
    String limit = now.cite(story.trip());
    return new Explanation.Cause(
        flag.name(),
        "%s holds %s off until %s; %s."
            .formatted(story.subject(), held, story.until(), story.reading()),
        ((story.until().contains(limit) ? "" : "The limit that it crossed is " + limit + ".")
                + hint(flag))
            .strip());
  }

  String evidence(Field flag) {
    if (flag.equals(CHING) || flag.equals(DCHING)) {
      return capital(current()) + ".";
    }
    return story(flag)
        .map(
            story ->
                "%s; %s."
                    .formatted(
                        capital(story.reading()),
                        now.isSet(flag)
                            ? whySet(flag, story)
                            : Scales.isOff(story.trip(), now.image())
                                ? story.trip().name() + " is off"
                                : "it cleared, since " + story.until()))
        .orElse(now.isSet(flag) ? flag.description() : "");
  }

  /** These may be found set with the cells inside the limit, which alone would explain nothing. */
  private String whySet(Field flag, Story story) {
    return Set.of("VEOC", "LVCHG", "CBUV", "CBOV").contains(flag.name())
        ? "it stays set until " + story.until()
        : "the limit is " + now.cite(story.trip());
  }

  private Optional<Story> story(Field flag) {
    return Optional.ofNullable(
        switch (flag.name()) {
          case "OVF" ->
              new Story(
                  "The over-voltage fault",
                  OV,
                  "every cell is under %s for %s".formatted(now.cite(OVR), now.cite(OVDT)),
                  highest());
          case "OVLOF" ->
              new Story(
                  "The over-voltage lockout",
                  OVLO,
                  "every cell is under " + now.cite(OVR),
                  highest());
          case "UVF" ->
              new Story(
                  "The under-voltage fault",
                  UV,
                  "every cell is above %s for %s plus 3 s, with the load removed"
                      .formatted(now.cite(UVR), now.cite(UVDT)),
                  lowest());
          case "UVLOF" ->
              new Story(
                  "The under-voltage lockout",
                  UVLO,
                  "every cell is above " + now.cite(UVR),
                  lowest());
          case "DOTF" -> thermal("The discharge over-temperature fault", DOT, "cooler", DOTR);
          case "DUTF" -> thermal("The discharge under-temperature fault", DUT, "warmer", DUTR);
          case "COTF" -> thermal("The charge over-temperature fault", COT, "cooler", COTR);
          case "CUTF" -> thermal("The charge under-temperature fault", CUT, "warmer", CUTR);
          case "CBOTF" -> thermal("Heat", CBOT, "cooler", CBOTR);
          case "CBUTF" -> thermal("Cold", CBUT, "warmer", CBUTR);
          case "IOTF" ->
              new Story(
                  "The chip's own heat",
                  IOT,
                  Scales.isOff(IOT, now.image()) && Scales.isOff(IOTR, now.image())
                      ? "the chip next measures, since IOT is off"
                      : "the chip is cooler than " + now.cite(IOTR),
                  "the chip is at " + now.dieTemperature().text(1, "°C"));
          case "COCF" ->
              new Story(
                  "The charge overcurrent fault",
                  COC,
                  "the charger is removed",
                  presence("charger", CH_PRSNT));
          case "DOCF" ->
              new Story(
                  "The discharge overcurrent fault",
                  DOC,
                  "the load is removed",
                  presence("load", LD_PRSNT));
          case "DSCF" ->
              new Story(
                  "The short-circuit fault",
                  DSC,
                  "the load is removed",
                  presence("load", LD_PRSNT));
          case "CELLF" ->
              new Story(
                  "The failed-cell fault",
                  CBMAXDV,
                  "the cells are within %s of each other".formatted(now.cite(CBMAXDV)),
                  highest() + " and " + lowest());
          case "OWF" ->
              new Story(
                  "The open-wire fault",
                  CBMAXDV,
                  "a wire test finds every input connected",
                  lowest() + " and " + highest());
          case "VEOC" ->
              new Story(
                  "The end of charge",
                  EOC,
                  "every cell is 117 mV under " + now.cite(EOC),
                  highest());
          case "LVCHG" ->
              new Story(
                  "Precharge", LVCL, "every cell is 117 mV above " + now.cite(LVCL), lowest());
          case "CBUV" ->
              new Story(
                  "A low pack", CBMIN, "a cell is 117 mV above " + now.cite(CBMIN), highest());
          case "CBOV" ->
              new Story(
                  "A full pack", CBMAX, "a cell is 117 mV under " + now.cite(CBMAX), lowest());
          default -> null;
        });
  }

  /** What the user can do about it. */
  private String hint(Field flag) {
    return switch (flag.name()) {
      // A recovery level cannot pass its limit, so moving it frees no cell that is beyond that.
      case "OVF", "OVLOF" ->
          now.highest().filter(cell -> cell.code() < now.image().get(OV)).isPresent()
              ? " Discharge the pack a little, or raise OVR."
              : " Discharge the pack.";
      case "UVF", "UVLOF" ->
          now.lowest().filter(cell -> cell.code() > now.image().get(UV)).isPresent()
              ? " Charge the pack, or lower UVR."
              : " Charge the pack.";
      case "DOCF", "DSCF" ->
          now.isSet(UC_LMON)
              ? " The host runs the load monitor, so it must clear the error."
              : " Even a small load or a capacitor can count as present.";
      case "COCF" ->
          now.isSet(UC_CMON)
              ? " The host runs the charger monitor, so it must clear the error."
              : "";
      case "CELLF", "OWF" -> " Check the wires of those two cells.";
      case "COTF", "CUTF", "DOTF", "DUTF" ->
          now.isSet(XT2M)
              ? " XT2M is set, with which XT2 has been seen to trip at 55 °C whatever the limit."
              : "";
      default -> "";
    };
  }

  private Story thermal(String subject, Field trip, String direction, Field recovery) {
    return new Story(
        subject,
        trip,
        Scales.isOff(trip, now.image()) && Scales.isOff(recovery, now.image())
            ? "the chip next measures, since %s is off".formatted(trip.name())
            : "both thermistors are %s than %s".formatted(direction, now.cite(recovery)),
        "XT1 reads %s and XT2 %s"
            .formatted(now.thermistor(XT1).text(1, "°C"), now.thermistor(XT2).text(1, "°C")));
  }

  private String presence(String what, Field present) {
    return now.isSet(present) ? "the chip still senses a " + what : "the chip senses no " + what;
  }

  private String current() {
    return "the current is " + now.current().text(2, "A");
  }

  private String highest() {
    return describe(now.highest());
  }

  String lowest() {
    return describe(now.lowest());
  }

  private String describe(Optional<Readings.Cell> cell) {
    return cell.map(
            found ->
                now.fresh()
                    ? found.describe()
                    : found.name()
                        + " was at "
                        + Numbers.volts(found.volts())
                        + " when last measured")
        .orElse("no cell is selected");
  }

  private static String capital(String text) {
    return Character.toUpperCase(text.charAt(0)) + text.substring(1);
  }
}
