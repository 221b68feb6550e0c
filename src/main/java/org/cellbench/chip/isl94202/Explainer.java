package org.cellbench.chip.isl94202;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.cellbench.chip.Explanation;
import org.cellbench.chip.Sample;
import org.cellbench.register.Image;

/** Says why the FETs, balancing and the power mode are as they are. */
final class Explainer {
  private Explainer() {}

  static Explanation explain(Readings now, Optional<Image> eeprom, List<Sample> recent) {
    List<Explanation.Topic> topics = new ArrayList<>(new FetExplainer(now).topics());
    topics.add(BalancingExplainer.explain(now));
    topics.add(ModeExplainer.explain(now));
    return new Explanation(topics, BoardObservations.of(now, eeprom, recent));
  }
}
