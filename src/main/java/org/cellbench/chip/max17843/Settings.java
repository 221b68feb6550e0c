package org.cellbench.chip.max17843;

import java.util.ArrayList;
import java.util.List;
import org.cellbench.register.Encoding;
import org.cellbench.register.Field;
import org.cellbench.register.FieldBuilder;
import org.cellbench.register.NamedEncoding;
import org.cellbench.register.ThresholdEncoding;

/** What a profile holds, in the order of a saved one. */
final class Settings {
  private static final List<Field> DECLARED = new ArrayList<>();

  private static final String PACK = "Pack";
  private static final String OVER_VOLTAGE = "Over-voltage";
  private static final String UNDER_VOLTAGE = "Under-voltage";
  private static final String TEMPERATURE = "Temperature";
  private static final String ACQUISITION = "Acquisition";
  private static final String FILTER = "Filter";
  private static final String BALANCING = "Balancing";

  private static final int TOP_CELL_CODE = Scales.CELL_STEPS - 1;
  private static final int TOP_AUX_CODE = Scales.AUX_STEPS - 1;
  private static final Encoding CELLS = new ChannelsEncoding(Scales.CELLS);
  private static final Encoding THERMISTORS = new ChannelsEncoding(2);
  private static final Encoding CEILING = new ThresholdEncoding(Scales.CELL, TOP_CELL_CODE);
  private static final Encoding FLOOR = new ThresholdEncoding(Scales.CELL, 0);

  static final DelayEncoding RECOVERY = new DelayEncoding(96, 0xFF);

  static final Field TOPCELL =
      setting("TOPCELL", "Cells in series", PACK, Address.TOPCELL, 3, 0)
          .as(NamedEncoding.countingTo(Scales.CELLS))
          .factory(Scales.CELLS)
          .alsoCalled("CELLS")
          .means(
              "How many cells this device has, on its lowest inputs. cellbench measures just"
                  + " these.");
  static final Field MSMTCH =
      setting("MSMTCH", "Greatest spread", PACK, Address.MSMTCH, 15, 2)
          .as(new ThresholdEncoding(Scales.CELL_DIFFERENCE, TOP_CELL_CODE))
          .factory(TOP_CELL_CODE)
          .means(
              "ALRTMSMTCH is set while a device's highest and lowest cells are further apart than"
                  + " this.");

  static final Field OVTHSET =
      setting("OVTHSET", "Limit", OVER_VOLTAGE, Address.OVTHSET, 15, 2)
          .as(CEILING)
          .factory(TOP_CELL_CODE)
          .means(
              "One reading above this raises a cell's over-voltage alert. The host must act on"
                  + " it.");
  static final Field OVTHCLR =
      setting("OVTHCLR", "Recovery", OVER_VOLTAGE, Address.OVTHCLR, 15, 2)
          .as(CEILING)
          .factory(TOP_CELL_CODE)
          .means("The alert ends once the cell reads below this.");
  static final Field OVALRTEN =
      setting("OVALRTEN", "Cells watched", OVER_VOLTAGE, Address.ALRTOVEN, 11, 0)
          .as(CELLS)
          .means(
              "The cells that can raise an over-voltage alert. One that is not fitted never does.");

  static final Field UVTHCLR =
      setting("UVTHCLR", "Recovery", UNDER_VOLTAGE, Address.UVTHCLR, 15, 2)
          .as(FLOOR)
          .means("An under-voltage alert ends once the cell reads above this.");
  static final Field UVTHSET =
      setting("UVTHSET", "Limit", UNDER_VOLTAGE, Address.UVTHSET, 15, 2)
          .as(FLOOR)
          .means(
              "One reading below this raises a cell's under-voltage alert. The host must act on"
                  + " it.");
  static final Field UVALRTEN =
      setting("UVALRTEN", "Cells watched", UNDER_VOLTAGE, Address.ALRTUVEN, 11, 0)
          .as(CELLS)
          .means(
              "The cells that can raise an under-voltage alert. One that is not fitted never"
                  + " does.");

  static final Field AINOT =
      setting("AINOT", "Hot limit", TEMPERATURE, Address.AINOT, 15, 4)
          .as(new ThresholdEncoding(Scales.THERMISTOR, 0))
          .means(
              "ALRTTHOT is set while a watched thermistor is hotter than this. There is no"
                  + " hysteresis.");
  static final Field AINUVALRTEN =
      setting("AINUVALRTEN", "Watched for heat", TEMPERATURE, Address.ALRTUVEN, 13, 12)
          .as(THERMISTORS)
          .means(
              "The thermistors that can raise ALRTTHOT. A hot NTC gives a low voltage, hence the"
                  + " name.");
  static final Field AINUT =
      setting("AINUT", "Cold limit", TEMPERATURE, Address.AINUT, 15, 4)
          .as(new ThresholdEncoding(Scales.THERMISTOR, TOP_AUX_CODE))
          .factory(TOP_AUX_CODE)
          .means("ALRTTCOLD is set while a watched thermistor is colder than this, or missing.");
  static final Field AINOVALRTEN =
      setting("AINOVALRTEN", "Watched for cold", TEMPERATURE, Address.ALRTOVEN, 13, 12)
          .as(THERMISTORS)
          .means("The thermistors that can raise ALRTTCOLD.");
  static final Field THRMMODE =
      setting("THRMMODE", "Thermistor supply", TEMPERATURE, Address.ACQCFG, 9, 8)
          .as(NamedEncoding.of("auto", "auto", "off", "on"))
          .means(
              "Auto feeds the thermistors only during a scan. On suits a slow input filter, but"
                  + " draws current all the time.");
  static final Field AINTIME =
      setting("AINTIME", "Settling time", TEMPERATURE, Address.ACQCFG, 5, 0)
          .as(new DelayEncoding(6, 0x3F))
          .means(
              "The wait before each thermistor is measured. With the supply on auto, allow for the"
                  + " input's filter to charge.");

  static final Field OVSAMPL =
      setting("OVSAMPL", "Samples", ACQUISITION, Address.SCANCTRL, 6, 4)
          .as(NamedEncoding.of("1", "4", "8", "16", "32", "64", "128"))
          .means(
              "How many conversions are averaged for each cell. One gives 12 bits in 0.2 ms; 16"
                  + " give 14 bits in 4 ms.");
  static final Field SCANMODE =
      setting("SCANMODE", "Scan order", ACQUISITION, Address.SCANCTRL, 2, 2)
          .as(NamedEncoding.of("pyramid", "top-down"))
          .means(
              "Pyramid goes up the cells and down again, so all share one mean sampling time."
                  + " Top-down goes down twice.");
  static final Field ADCSELECT =
      setting("ADCSELECT", "Converter", ACQUISITION, Address.DEVCFG1, 14, 14)
          .as(NamedEncoding.of("ADC1", "ADC2"))
          .means("Which of the two converters measures. The second is there to check the first.");
  static final Field POLARITY =
      setting("POLARITY", "Input range", ACQUISITION, Address.DEVCFG1, 15, 15)
          .as(NamedEncoding.of("unipolar", "bipolar"))
          .means(
              "Unipolar spans 0 to 5 V. Bipolar spans -2.5 to 2.5 V, for fuel cells, and moves the"
                  + " voltage thresholds down with it.");
  static final Field SCANTODIS =
      flag("SCANTODIS", "No scan time-out", ACQUISITION, Address.DEVCFG1, 4)
          .means("Lets a scan take longer than the chip allows for its number of samples.");

  static final Field AMENDFILT =
      flag("AMENDFILT", "Feed the filter", FILTER, Address.SCANCTRL, 3)
          .means("Each scan goes into a running average of the cells and the block.");
  static final Field RDFILT =
      flag("RDFILT", "Read the filter", FILTER, Address.SCANCTRL, 7)
          .means("The result registers give that average instead of the last scan.");
  static final Field FC =
      setting("FC", "Weight of a scan", FILTER, Address.DEVCFG1, 13, 11)
          .as(NamedEncoding.of("1/8", "2/8", "3/8", "4/8", "5/8", "6/8", "7/8", "off"))
          .factory(2)
          .means("The share of each new scan in the average. Less is smoother and slower.");

  static final Field CELLRECOVERY =
      setting("CELLRECOVERY", "Recovery before a scan", BALANCING, Address.ADR, 7, 0)
          .as(RECOVERY)
          .means(
              "While balancing, the switches open this long before the cells are measured. Allow"
                  + " for the input filters to recover.");
  static final Field GPIO3TMR =
      flag("GPIO3TMR", "Stay awake while timed", BALANCING, Address.GPIO, 7)
          .means(
              "Drives GPIO3 high while the balancing timer runs. With a diode from there to SHDNL,"
                  + " a timed run needs no host.");

  private Settings() {}

  static List<Field> all() {
    return List.copyOf(DECLARED);
  }

  static boolean thermistorsOff(int thrmMode) {
    return thrmMode == 0b10;
  }

  private static FieldBuilder setting(
      String name, String title, String group, int register, int high, int low) {
    return new FieldBuilder(name, title, group, Field.Role.SETTING, DECLARED::add)
        .bits(2 * register, high, low);
  }

  private static FieldBuilder flag(String name, String title, String group, int register, int bit) {
    return setting(name, title, group, register, bit, bit).flag(2 * register, bit);
  }
}
