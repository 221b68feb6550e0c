package org.cellbench.chip.frontend;

import static org.cellbench.chip.frontend.Settings.DISCHARGE;
import static org.cellbench.chip.frontend.Settings.POWER;
import static org.cellbench.chip.frontend.Settings.TEMPERATURE;

import java.util.List;
import java.util.OptionalDouble;
import org.cellbench.chip.Calculation;
import org.cellbench.units.Board;
import org.cellbench.units.BoardPart;
import org.cellbench.units.InputException;
import org.cellbench.units.Parameter;
import org.cellbench.units.Thermistor;
import org.cellbench.units.Unit;

/** Sizes the thermistor, wake, load-monitor and balancing parts, as the application note does. */
final class BoardDesign {
  private static final double WAKE_PULL_DOWN_OHMS = 500_000;
  private static final double PACKAGE_WATTS = 0.4;
  private static final double MOST_BALANCE_AMPS = 0.2;

  private static final Parameter LIMIT =
      DesignSheet.input("limit", "Temperature limit", Unit.CELSIUS, 0, 120).usually(55);
  private static final Parameter NTC =
      DesignSheet.input("ntc", "Thermistor there, if known", Unit.KILOOHM, 0.01, 1000);
  private static final Parameter SERIES =
      DesignSheet.input("resistor", "Resistor that you have", Unit.KILOOHM, 0.1, 10_000);
  private static final Parameter ZENER =
      DesignSheet.input("zener", "Zener in series with VMON", Unit.VOLT, 0, 50).usually(0);
  private static final Parameter CURRENT =
      DesignSheet.input("current", "Greatest current", Unit.MILLIAMPERE, 1, 1000).usually(100);
  private static final Parameter BLEED =
      DesignSheet.input("resistor", "Resistor that you have", Unit.OHM, 1, 10_000);

  private final FrontEndModel model;
  private final Thermistor thermistor;
  private final Parameter cells;
  private final Parameter empty;
  private final Parameter full;
  private final Parameter switchOhms;

  BoardDesign(FrontEndModel model, Board board) {
    this.model = model;
    thermistor = board.thermistor();
    cells =
        DesignSheet.input("cells", "Cells", Unit.COUNT, model.fewestCells(), model.inputs)
            .usually(board.valueOrUsual(HostValues.cells(model)));
    empty =
        DesignSheet.input("empty", "Lowest cell voltage", Unit.VOLT, 1.5, 4.5)
            .usually(board.value(HostValues.UV).orElse(2.5));
    full =
        DesignSheet.input("full", "Highest cell voltage", Unit.VOLT, 1.5, 4.5)
            .usually(board.value(HostValues.OV).orElse(4.2));
    switchOhms =
        DesignSheet.input("switch", "The chip's switch", Unit.OHM, 0, 50)
            .usually(model.cascaded() ? 5 : 7);
  }

  List<Calculation> all() {
    return List.of(
        new Calculation(
            "load-release",
            "Load release",
            "The resistance across the terminals, with R1 at VMON added, above which the load"
                + " monitor sees no load.",
            DISCHARGE,
            List.of(cells, full, empty, ZENER),
            DesignSheet.solver(this::loadRelease)),
        new Calculation(
            "thermistor",
            "Thermistor divider",
            "The chip trips when the thermistor falls to a twelfth of its series resistor.",
            TEMPERATURE,
            List.of(LIMIT, NTC, SERIES),
            DesignSheet.solver(this::thermistorDivider)),
        new Calculation(
            "wake-divider",
            "Wake-up divider",
            "With WKPOL set, the largest R1 through which an empty pack still lifts WKUP, with 500"
                + " kOhm from that pin to ground.",
            POWER,
            List.of(cells, empty),
            DesignSheet.solver(this::wakeDivider)),
        new Calculation(
            "balance-resistor",
            "Balancing resistor",
            "The resistor for a balancing current, its heat, and how many cells one package can"
                + " bleed.",
            HostValues.BALANCING,
            List.of(full, CURRENT, BLEED, switchOhms),
            DesignSheet.solver(this::balanceResistor)));
  }

  /** Section 6.5.1: VMON trips at 1.1 to 1.8 V, against a sink of 20 to 60 uA. */
  private void loadRelease(DesignSheet sheet) throws InputException {
    double fullVolts = sheet.get(cells) * sheet.get(full) - sheet.get(ZENER);
    double emptyVolts = sheet.get(cells) * sheet.get(empty) - sheet.get(ZENER);
    if (fullVolts < emptyVolts) {
      throw new InputException("The highest cell voltage is below the lowest. Swap them.");
    }
    if (emptyVolts <= 1.8) {
      throw new InputException(
          "Behind this zener, an empty pack never lifts VMON to its threshold. Choose a lower"
              + " one.");
    }
    sheet.ohms("full-least", "Full pack, at least", (fullVolts - 1.8) / 60e-6);
    sheet.ohms("full-most", "Full pack, at most", (fullVolts - 1.1) / 20e-6);
    sheet.ohms(
        "empty-least", "Empty pack, at least (keep R1 well below)", (emptyVolts - 1.8) / 60e-6);
    sheet.ohms("empty-most", "Empty pack, at most", (emptyVolts - 1.1) / 20e-6);
    sheet.warnIf(
        model.cascaded() && sheet.get(ZENER) == 0,
        "This pack's voltage is above VMON's rating.",
        "Fit a zener in series, and give its voltage.");
  }

  /** Section 6.6.1. */
  private void thermistorDivider(DesignSheet sheet) {
    double ntc = sheet.get(NTC, thermistor.r25() * thermistor.curve().ratio(sheet.get(LIMIT)));
    double exact = 12 / (1 / ntc + 1 / thermistor.parallel());
    double series = sheet.get(SERIES, exact);
    sheet.ohms("ntc", "Thermistor at the limit", ntc);
    sheet.ohms("resistor", "Exact series resistor", exact);
    sheet.propose(BoardPart.SERIES.key(), DesignSheet.ohmsText(series));
    sheet.ohms("trip", "Trips when TEMPI sees", series / 12);
    OptionalDouble celsius =
        new Thermistor(thermistor.r25(), thermistor.curve(), series, thermistor.parallel())
            .celsius(SettingRules.HOT_FRACTION);
    celsius.ifPresent(
        value -> sheet.plain("temperature", "On the profile's thermistor, that is", value, "°C"));
    sheet.warnIf(
        celsius.isEmpty(),
        "The profile's thermistor never has that resistance.",
        "Check the resistor, and the board's values.");
  }

  /** Equation 1, with each chip's highest threshold and lowest internal resistor. */
  private void wakeDivider(DesignSheet sheet) throws InputException {
    double threshold = model.cascaded() ? 6.5 : 7.5;
    double lower = 1 / (1 / (model.cascaded() ? 130e3 : 250e3) + 1 / WAKE_PULL_DOWN_OHMS);
    double pack = sheet.get(cells) * sheet.get(empty);
    if (pack <= threshold) {
      throw new InputException(
          "An empty pack does not reach WKUP's threshold of up to %s V. Wake on a falling edge instead."
              .formatted(threshold));
    }
    sheet.ohms("r1", "R1, at most", (pack / threshold - 1) * lower);
  }

  /** Section 8.4: the resistor's worst case is an ideal switch, and the chip's a poor one. */
  private void balanceResistor(DesignSheet sheet) {
    double volts = sheet.get(full);
    double exact = volts / sheet.get(CURRENT);
    double ohms = sheet.get(BLEED, exact);
    double amps = volts / (ohms + sheet.get(switchOhms));
    double chipWatts = amps * amps * sheet.get(switchOhms);
    sheet.ohms("resistor", "Exact resistor", exact);
    sheet.scaled("resistor-power", "Resistor's heat, at worst", volts * volts / ohms, "W");
    sheet.scaled("current", "Current through the switch", amps, "A");
    sheet.scaled("chip-power", "Chip's heat for each cell", chipWatts, "W");
    sheet.plain(
        "cells",
        "Cells at once within 400 mW",
        Math.min(model.cascaded() ? 7 : 6, Math.floor(PACKAGE_WATTS / chipWatts)),
        "");
    sheet.warnIf(
        volts / ohms > MOST_BALANCE_AMPS + 1e-9,
        "The current can pass the switch's limit of 200 mA.",
        "Use a larger resistor, or an external FET.");
  }
}
