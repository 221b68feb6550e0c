package org.cellbench.chip.max17843;

import static org.cellbench.chip.max17843.Settings.AINOT;
import static org.cellbench.chip.max17843.Settings.AINOVALRTEN;
import static org.cellbench.chip.max17843.Settings.AINUT;
import static org.cellbench.chip.max17843.Settings.AINUVALRTEN;
import static org.cellbench.chip.max17843.Settings.AMENDFILT;
import static org.cellbench.chip.max17843.Settings.CELLRECOVERY;
import static org.cellbench.chip.max17843.Settings.OVALRTEN;
import static org.cellbench.chip.max17843.Settings.OVSAMPL;
import static org.cellbench.chip.max17843.Settings.OVTHCLR;
import static org.cellbench.chip.max17843.Settings.OVTHSET;
import static org.cellbench.chip.max17843.Settings.POLARITY;
import static org.cellbench.chip.max17843.Settings.RDFILT;
import static org.cellbench.chip.max17843.Settings.SCANTODIS;
import static org.cellbench.chip.max17843.Settings.THRMMODE;
import static org.cellbench.chip.max17843.Settings.TOPCELL;
import static org.cellbench.chip.max17843.Settings.UVALRTEN;
import static org.cellbench.chip.max17843.Settings.UVTHCLR;
import static org.cellbench.chip.max17843.Settings.UVTHSET;
import static org.cellbench.chip.max17843.StatusRegisters.DIAGSEL;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.cellbench.chip.CellHarm;
import org.cellbench.chip.CellHarm.Limit;
import org.cellbench.chip.CellLimit;
import org.cellbench.chip.TripWindow;
import org.cellbench.register.Context;
import org.cellbench.register.Field;
import org.cellbench.register.Finding;
import org.cellbench.register.Image;
import org.cellbench.units.Numbers;

/** What is wrong with a device's settings on any pack. */
final class SettingRules {
  private static final double LEAST_SUPPLY_VOLTS = 9;
  private static final double LOWEST_RATED_VOLTS = 0.2;
  private static final double HIGHEST_RATED_VOLTS = 4.8;
  private static final double FULL_CELL_VOLTS = 4.2;

  private final Context settings;
  private final Image image;
  private final List<Finding> findings = new ArrayList<>();

  private SettingRules(Context settings) {
    this.settings = settings;
    image = settings.image();
  }

  static List<Finding> check(Context settings) {
    SettingRules rules = new SettingRules(settings);
    rules.cellCount();
    rules.voltages();
    rules.temperatures();
    rules.acquisition();
    rules.balancing();
    return Finding.merge(
        rules.findings,
        CellHarm.of(settings, OVTHSET, UVTHSET)
            .spread(Limit.of(Settings.MSMTCH, settings))
            .hottestUse(Limit.of(AINOT, settings))
            .findings());
  }

  static Optional<TripWindow> window(Field limit, Context settings) {
    return limit.equals(OVTHSET) || limit.equals(UVTHSET)
        ? TripWindow.ofVolts(limit, settings, Scales.CELL_ERROR_VOLTS)
        : Optional.empty();
  }

  private int cells() {
    return Scales.fittedCells(image.get(TOPCELL));
  }

  private boolean on(Field threshold) {
    return image.get(threshold) != threshold.defaultCode();
  }

  private void cellCount() {
    if (image.get(TOPCELL) != cells()) {
      findings.add(
          Finding.error(
              TOPCELL.cite(settings) + " is not a number of cells.", "Give 1 to 12.", TOPCELL));
    }
    if (on(UVTHSET) && cells() * UVTHSET.value(settings).orElseThrow() < LEAST_SUPPLY_VOLTS) {
      findings.add(
          Finding.warning(
              "With %s at %s, the device has less than the 9 V that it needs, and may fall silent before it raises the alert."
                  .formatted(Numbers.count(cells(), "cell"), UVTHSET.cite(settings)),
              "Give it more cells, or a supply of its own.",
              TOPCELL,
              UVTHSET));
    }
  }

  private void voltages() {
    ordered(
        OVTHCLR,
        OVTHSET,
        "A cell between them would be told both to raise its alert and to end it.");
    ordered(
        UVTHSET,
        UVTHCLR,
        "A cell between them would be told both to raise its alert and to end it.");
    ordered(UVTHSET, OVTHCLR, "An over-voltage alert could end only in an under-voltage.");
    ordered(UVTHCLR, OVTHSET, "An under-voltage alert could end only in an over-voltage.");
    watched(OVTHSET, OVALRTEN, "over-voltage");
    watched(UVTHSET, UVALRTEN, "under-voltage");
    for (Field limit : List.of(OVTHSET, UVTHSET)) {
      double volts = limit.value(settings).orElse(1);
      if (!image.isSet(POLARITY) && (volts < LOWEST_RATED_VOLTS || volts > HIGHEST_RATED_VOLTS)) {
        findings.add(
            Finding.warning(
                limit.cite(settings) + " lies where the chip's accuracy is not specified.",
                "Keep it between 0.2 V and 4.8 V.",
                limit));
      }
    }
    CellLimit.MAX_VOLTAGE
        .check(settings, OVTHSET, other -> window(OVTHSET, other))
        .ifPresent(findings::add);
    CellLimit.MIN_VOLTAGE
        .check(settings, UVTHSET, other -> window(UVTHSET, other))
        .ifPresent(findings::add);
  }

  private void ordered(Field lower, Field upper, String consequence) {
    if (image.get(lower) > image.get(upper)) {
      findings.add(
          Finding.error(
              "%s lies above %s. %s"
                  .formatted(lower.cite(settings), upper.cite(settings), consequence),
              "Set %s below %s.".formatted(lower.name(), upper.name()),
              lower,
              upper));
    }
  }

  private void watched(Field limit, Field enable, String alert) {
    int unwatched = ((1 << cells()) - 1) & ~image.get(enable);
    if (!on(limit)) {
      findings.add(
          Finding.warning(
              "%s is off, so no cell can raise an %s alert.".formatted(limit.name(), alert),
              "Set it from the cell's datasheet, and list the cells in %s."
                  .formatted(enable.name()),
              limit));
    } else if (unwatched != 0) {
      findings.add(
          Finding.warning(
              "%s leaves out %s, which can then raise no %s alert."
                  .formatted(enable.name(), ChannelsEncoding.cells(unwatched), alert),
              "Set it to all.",
              enable));
    }
  }

  private void temperatures() {
    // The hotter an NTC, the lower its code.
    if (image.get(AINOT) >= image.get(AINUT)) {
      findings.add(
          Finding.error(
              "%s is no hotter than %s, so every temperature is beyond one of them."
                  .formatted(AINOT.cite(settings), AINUT.cite(settings)),
              "AINOT is the hot limit and AINUT the cold one.",
              AINOT,
              AINUT));
    }
    paired(AINOT, AINUVALRTEN);
    paired(AINUT, AINOVALRTEN);
    if (Settings.thermistorsOff(image.get(THRMMODE))
        && (image.isSet(AINUVALRTEN) || image.isSet(AINOVALRTEN))) {
      findings.add(
          Finding.error(
              "THRMMODE is off, so the watched thermistors have no supply and their alerts mean"
                  + " nothing.",
              "Set it to auto.",
              THRMMODE));
    }
  }

  private void paired(Field limit, Field enable) {
    if (on(limit) != image.isSet(enable)) {
      findings.add(
          Finding.warning(
              "%s does nothing with %s."
                  .formatted(
                      (on(limit) ? limit : enable).cite(settings),
                      (on(limit) ? enable : limit).cite(settings)),
              "Set both, or neither.",
              limit,
              enable));
    }
  }

  private void balancing() {
    double highest =
        on(OVTHSET) ? OVTHSET.value(settings).orElse(FULL_CELL_VOLTS) : FULL_CELL_VOLTS;
    BoardParts.overload(settings.board(), highest).ifPresent(findings::add);
  }

  private void acquisition() {
    if (image.isSet(RDFILT) && !image.isSet(AMENDFILT)) {
      findings.add(
          Finding.error(
              "RDFILT reads a filter that no scan goes into, so the readings would never change.",
              "Turn AMENDFILT on, or RDFILT off.",
              RDFILT,
              AMENDFILT));
    }
    if (image.isSet(POLARITY)) {
      findings.add(
          Finding.warning(
              "In bipolar mode no cell above 2.5 V can be measured.",
              "Use unipolar for lithium cells.",
              POLARITY));
    }
    double micros =
        Settings.RECOVERY.micros(image.get(CELLRECOVERY))
            + AcquisitionTime.scanMicros(
                SettingsWriter.channels(cells()),
                field -> field.equals(DIAGSEL) ? 0 : image.get(field));
    int allowed = AcquisitionTime.timeoutMicros(image.get(OVSAMPL));
    if (micros > allowed && !image.isSet(SCANTODIS)) {
      findings.add(
          Finding.warning(
              "While balancing, a scan takes %s ms with %s, and the chip may give up on it after %s ms."
                  .formatted(
                      Numbers.fixed(micros / 1000, 2),
                      CELLRECOVERY.cite(settings),
                      Numbers.fixed(allowed / 1000.0, 2)),
              "Turn SCANTODIS on, or shorten CELLRECOVERY or AINTIME.",
              CELLRECOVERY,
              SCANTODIS));
    }
  }
}
