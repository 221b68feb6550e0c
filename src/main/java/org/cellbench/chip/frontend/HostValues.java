package org.cellbench.chip.frontend;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cellbench.units.Parameter;
import org.cellbench.units.Unit;

/** The values of a profile that the host works with, and that no register holds. */
final class HostValues {
  static final String WIRING = "Wiring";
  static final String BALANCING = "Balancing";
  private static final String SUPERVISOR = "Supervisor";
  private static final int MOST_OFFSET_MILLIVOLTS = 300;

  static final Parameter CHARGE_SHUNT =
      new Parameter(
          "wiring",
          "charge-shunt",
          WIRING,
          "Charge shunt",
          "The sense resistance that CSENSE sees, if it is not the board's shunt.",
          Unit.MILLIOHM,
          0.01,
          1000);
  static final Parameter RGO =
      new Parameter(
              "calibration",
              "rgo",
              "Calibration",
              "Regulator voltage",
              "RGO, as a meter reads it. It feeds the thermistor, and may be 10 % off.",
              Unit.VOLT,
              2.9,
              3.7)
          .usually(3.3);

  static final Parameter OV =
      level("ov", "Over-voltage limit", "A cell above this for the delay turns CFET off.");
  static final Parameter OVR =
      level(
          "ovr",
          "Over-voltage recovery",
          "CFET comes back once every cell has been below this for the delay.");
  static final Parameter OV_DELAY =
      time("ov-delay", "Over-voltage delay", "How long a cell must be past either level.")
          .usually(1);
  static final Parameter UVR =
      level(
          "uvr",
          "Under-voltage recovery",
          "DFET comes back once every cell has been above this for the delay.");
  static final Parameter UV =
      level("uv", "Under-voltage limit", "A cell below this for the delay turns DFET off.");
  static final Parameter UV_DELAY =
      time(
              "uv-delay",
              "Under-voltage delay",
              "How long a cell must be past either level, or the spread too great.")
          .usually(1);
  static final Parameter SPREAD =
      new Parameter(
              "supervisor",
              "spread",
              SUPERVISOR,
              "Greatest spread",
              "Cells further apart than this suggest a bad cell or wire: DFET and balancing go"
                  + " off.",
              Unit.MILLIVOLT,
              50,
              5000)
          .usually(500);
  static final Parameter RETRY =
      time(
              "retry",
              "Wait after a charge overcurrent",
              "Long enough for the FETs to cool. The chip cannot see a charger go.")
          .usually(10);

  static final Parameter DELTA =
      balancing(
              "delta",
              "Least difference",
              "A cell is bled when it is more than this above the lowest. Keep it above the"
                  + " measuring error.",
              Unit.MILLIVOLT,
              1,
              1000)
          .usually(30);
  static final Parameter AT_ONCE =
      balancing(
              "at-once",
              "Cells at once",
              "As many as the package's 400 mW allows.",
              Unit.COUNT,
              1,
              11)
          .usually(2);
  static final Parameter ON_TIME =
      balancing("on", "On time", "How long a choice of cells is kept.", Unit.SECOND, 1, 600)
          .usually(10);
  static final Parameter OFF_TIME =
      balancing(
              "off", "Off time", "The rest before the cells are chosen again.", Unit.SECOND, 0, 600)
          .usually(1);
  static final Parameter FROM =
      balancing(
          "from",
          "Lowest voltage",
          "A cell below this is not bled. Unless stated, the under-voltage recovery level.",
          Unit.VOLT,
          1.5,
          4.5);
  static final Parameter TO =
      balancing("to", "Highest voltage", "A cell above this is not bled.", Unit.VOLT, 1.5, 4.6)
          .usually(4.6);
  static final Parameter COLDEST =
      balancing(
              "coldest",
              "Lowest temperature",
              "No balancing while the thermistor is below this.",
              Unit.CELSIUS,
              -40,
              85)
          .usually(0);
  static final Parameter HOTTEST =
      balancing(
              "hottest",
              "Highest temperature",
              "No balancing while the thermistor is above this, by the supervisor or by hand.",
              Unit.CELSIUS,
              -40,
              85)
          .usually(45);

  private HostValues() {}

  static List<Parameter> of(FrontEndModel model) {
    return Stream.of(
            List.of(cells(model)),
            unused(model),
            List.of(CHARGE_SHUNT, OV, OVR, OV_DELAY, UVR, UV, UV_DELAY, SPREAD, RETRY),
            List.of(DELTA, AT_ONCE, ON_TIME, OFF_TIME, FROM, TO, COLDEST, HOTTEST, RGO),
            IntStream.rangeClosed(1, model.inputs).mapToObj(HostValues::offset).toList())
        .flatMap(List::stream)
        .toList();
  }

  static Parameter cells(FrontEndModel model) {
    return new Parameter(
            "wiring",
            "cells",
            WIRING,
            "Cells",
            "The cells in series.",
            Unit.COUNT,
            model.fewestCells(),
            model.inputs)
        .usually(model.inputs);
  }

  static List<Parameter> unused(FrontEndModel model) {
    return IntStream.rangeClosed(1, model.inputs - model.fewestCells())
        .mapToObj(
            n ->
                new Parameter(
                    "wiring",
                    "unused" + n,
                    WIRING,
                    "Unused input no. " + n,
                    "A cell input that a smaller pack skips, counted from the bottom. State all of"
                        + " them or none.",
                    Unit.COUNT,
                    1,
                    model.inputs))
        .toList();
  }

  /** Cells count from 1. */
  static Parameter offset(int cell) {
    return new Parameter(
            "calibration",
            "cell" + cell,
            "Calibration",
            "Cell " + cell + " offset",
            "Added to this cell's readings: what a meter reads, less what the ADC does.",
            Unit.MILLIVOLT,
            -MOST_OFFSET_MILLIVOLTS,
            MOST_OFFSET_MILLIVOLTS)
        .usually(0);
  }

  /** These have no usual value, since one that suits some cells would ruin others. */
  private static Parameter level(String key, String title, String description) {
    return new Parameter("supervisor", key, SUPERVISOR, title, description, Unit.VOLT, 1.5, 4.5);
  }

  private static Parameter time(String key, String title, String description) {
    return new Parameter("supervisor", key, SUPERVISOR, title, description, Unit.SECOND, 0, 600);
  }

  private static Parameter balancing(
      String key, String title, String description, Unit unit, double min, double max) {
    return new Parameter("balancing", key, BALANCING, title, description, unit, min, max);
  }
}
