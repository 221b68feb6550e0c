package org.cellbench.chip.isl94202;

import static org.cellbench.chip.isl94202.Settings.CELLF_PSD;
import static org.cellbench.chip.isl94202.Settings.CELLS;
import static org.cellbench.chip.isl94202.Settings.DOWD;
import static org.cellbench.chip.isl94202.Settings.OVLO;
import static org.cellbench.chip.isl94202.Settings.OWPSD;
import static org.cellbench.chip.isl94202.Settings.SLV;
import static org.cellbench.chip.isl94202.Settings.UVLO;
import static org.cellbench.chip.isl94202.Settings.UVLOPD;
import static org.cellbench.chip.isl94202.Settings.WDT;
import static org.cellbench.chip.isl94202.StatusRegisters.IDLE;
import static org.cellbench.chip.isl94202.StatusRegisters.UC_SCAN;

import java.util.List;
import org.cellbench.chip.Readout;
import org.cellbench.chip.Recovery;
import org.cellbench.register.Context;
import org.cellbench.register.Field;
import org.cellbench.register.Finding;
import org.cellbench.register.Image;

/** The traces that programming leaves in an ISL94202, and the dangers on the way back. */
final class Isl94202Recovery implements Recovery {
  /** With nothing left that could raise PSD or power the chip down. */
  static Image disarmed(Image settings) {
    return settings.with(OVLO, Scales.FULL).with(CELLF_PSD, 0).with(OWPSD, 0).with(UVLOPD, 0);
  }

  @Override
  public Marks marks(Image registers, Image before, List<Image> whole) {
    if (abandoned(registers)) {
      return Marks.CERTAIN;
    }
    Image passing =
        disarmed(before).with(UVLO, 0).with(SLV, 0).with(DOWD, 1).with(WDT, WDT.maxCode());
    boolean borrowed = false;
    // Byte by byte, since a run can stop between the two halves of a word.
    for (int address = 0; address < Settings.SIZE; address++) {
      for (Field field : Isl94202.MAP.at(address)) {
        if (!heldByAny(whole, registers, field, address)) {
          if (!heldByAny(List.of(passing), registers, field, address)) {
            return Marks.NONE;
          }
          borrowed = true;
        }
      }
    }
    if (borrowed) {
      return Marks.CERTAIN;
    }
    boolean mixed = whole.stream().noneMatch(one -> sameSettings(one, registers));
    return mixed || (registers.isSet(IDLE) && !before.isSet(IDLE)) ? Marks.LIKELY : Marks.NONE;
  }

  private static boolean heldByAny(List<Image> images, Image registers, Field field, int address) {
    return images.stream()
        .anyMatch(
            one -> ((one.get(address) ^ registers.get(address)) & field.maskAt(address)) == 0);
  }

  private static boolean sameSettings(Image a, Image b) {
    return Isl94202.MAP.differing(a, b).isEmpty();
  }

  @Override
  public boolean abandoned(Image registers) {
    return registers.isSet(IDLE) && (registers.isSet(UC_SCAN) || registers.get(SLV) == 0);
  }

  @Override
  public Image restarted(Image registers) {
    return (abandoned(registers) ? registers.with(IDLE, 0) : registers).with(UC_SCAN, 0);
  }

  @Override
  public List<Finding> dangers(Context settings, Readout now) {
    List<Finding> errors = errors(settings, now);
    // An input with no cell is under UVLO too, which is harmless unless it powers the chip down.
    boolean lockoutExcused =
        errors.stream().anyMatch(error -> names(error, CELLS)) && !settings.image().isSet(UVLOPD);
    return errors.stream()
        .map(
            error ->
                names(error, CELLS) || (lockoutExcused && names(error, UVLO))
                    ? error.atMostWarning()
                    : error)
        .toList();
  }

  @Override
  public Image harmless(Context settings, Readout now) {
    Image image = settings.image();
    for (Finding error : errors(settings, now)) {
      for (Field trigger : List.of(OVLO, CELLF_PSD, OWPSD, UVLOPD)) {
        if (names(error, trigger) || (trigger.equals(UVLOPD) && names(error, UVLO))) {
          image = image.with(trigger, disarmed(image).get(trigger));
        }
      }
    }
    return image;
  }

  private static List<Finding> errors(Context settings, Readout now) {
    return PackRules.check(settings, new Readings(now.context(0))).stream()
        .filter(Finding::isError)
        .toList();
  }

  private static boolean names(Finding finding, Field field) {
    return finding.settings().contains(field.name());
  }
}
