package org.cellbench.service.log;

import java.util.List;
import java.util.Map;
import org.cellbench.chip.Reading;

/**
 * What a history holds of one time.
 *
 * @param doubt in seconds, how much earlier a change that shows here may have happened
 * @param merged whether the readings are the means of several old samples
 * @param on the lanes that were on
 * @param fets whether each FET was on, by name
 */
public record Moment(
    double time,
    double doubt,
    boolean merged,
    Map<Channel, Reading> readings,
    List<Lane> on,
    Map<String, Boolean> fets) {
  /** The names of the lanes of one kind that were on. */
  public List<String> on(Lane.Kind kind) {
    return on.stream().filter(lane -> lane.kind() == kind).map(Lane::name).toList();
  }
}
