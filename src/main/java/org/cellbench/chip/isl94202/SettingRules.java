package org.cellbench.chip.isl94202;

import java.util.List;
import org.cellbench.register.Context;
import org.cellbench.register.Finding;

/** What is wrong with settings on any pack. */
final class SettingRules {
  private SettingRules() {}

  static List<Finding> check(Context settings) {
    return Finding.merge(
        Finding.merge(ThresholdChecks.check(settings), OptionChecks.check(settings)),
        Finding.merge(
            Finding.merge(Accuracy.checkCellLimits(settings), CellChecks.check(settings)),
            InrushChecks.check(settings)));
  }
}
