package org.cellbench.ui.chart;

import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import javafx.scene.Group;
import javafx.scene.text.Font;
import javafx.scene.text.Text;
import org.cellbench.ui.controls.VerticalScale;
import org.jspecify.annotations.Nullable;

/**
 * The lines and labels of the thresholds on one vertical scale, over a chart's panel or the cell
 * bars. With a {@link Tuner} they can be dragged, and a click on a label opens it for typing.
 */
public final class ThresholdLayer extends Group {
  static final int LABEL_HEIGHT = 14;
  private static final int LABEL_POINTS = 11;
  private static final int LEAST_ROOM = 92;

  private final Map<String, ThresholdHandle> handles = new HashMap<>();
  private final Runnable onLetGo;
  private @Nullable Tuner tuner;
  private List<Object> shownFor = List.of();

  /** {@code onLetGo} hears when the scale may move again. */
  public ThresholdLayer(Runnable onLetGo) {
    this.onLetGo = onLetGo;
    setManaged(false);
    getStylesheets().add(HistoryChart.STYLESHEET);
  }

  /** The width that the labels of these need. */
  public static double roomFor(List<ChartThreshold> thresholds) {
    var text = new Text();
    text.setFont(Font.font(LABEL_POINTS));
    double room = LEAST_ROOM;
    for (ChartThreshold one : thresholds) {
      text.setText("↑" + one.label() + " " + one.panel().brief(one.value()));
      room = Math.max(room, Math.ceil(text.getLayoutBounds().getWidth()) + 8);
    }
    return room;
  }

  public void setTuner(@Nullable Tuner newTuner) {
    tuner = newTuner;
  }

  /** While one is being dragged, the owner must keep its scale still. */
  public boolean held() {
    return handles.values().stream().anyMatch(ThresholdHandle::held);
  }

  /** The lines run from {@code left} to {@code right}, and the labels stand beyond that. */
  public void show(
      List<ChartThreshold> thresholds, VerticalScale scale, double left, double right) {
    show(thresholds, scale, left, right, scale.bottom());
  }

  /** For a scale too low for its labels, which may then reach down to {@code floor}. */
  public void show(
      List<ChartThreshold> thresholds,
      VerticalScale scale,
      double left,
      double right,
      double floor) {
    List<Object> key = List.of(thresholds, scale, left, right, floor);
    if (key.equals(shownFor)) {
      return;
    }
    shownFor = key;
    List<ChartThreshold> labelled = labelled(thresholds, scale, floor);
    double half = LABEL_HEIGHT / 2.0;
    double[] labelY =
        new VerticalScale(scale.min(), scale.max(), scale.top() + half, floor - half)
            .spread(
                labelled.stream().mapToDouble(one -> scale.y(one.value())).toArray(), LABEL_HEIGHT);
    Set<String> names = new HashSet<>();
    for (ChartThreshold threshold : thresholds) {
      int place = labelled.indexOf(threshold);
      if (place >= 0 || beyond(threshold, scale) == 0) {
        String name = threshold.label() + (names.contains(threshold.label()) ? "'" : "");
        names.add(name);
        handles
            .computeIfAbsent(name, unused -> newHandle())
            .show(threshold, scale, left, right, place < 0 ? Double.NaN : labelY[place]);
      }
    }
    handles.keySet().retainAll(names);
    getChildren().retainAll(handles.values());
  }

  private ThresholdHandle newHandle() {
    var handle = new ThresholdHandle(() -> Optional.ofNullable(tuner), onLetGo);
    getChildren().add(handle);
    return handle;
  }

  /** Top first. When room is short, those in view come first, and limits before recovery levels. */
  private static List<ChartThreshold> labelled(
      List<ChartThreshold> all, VerticalScale scale, double floor) {
    Comparator<ChartThreshold> byNeed =
        Comparator.comparing((ChartThreshold one) -> beyond(one, scale) != 0)
            .thenComparing(ChartThreshold::recovery)
            .thenComparing(one -> Math.abs(beyond(one, scale)));
    return IntStream.of(0, 1, -1)
        .boxed()
        .flatMap(
            side ->
                all.stream()
                    .filter(one -> (int) Math.signum(beyond(one, scale)) == side)
                    .sorted(Comparator.comparing(one -> Math.abs(beyond(one, scale))))
                    .limit(
                        side == 0 || floor > scale.bottom()
                            ? all.size()
                            : namedBeyond(side, all, scale)))
        .sorted(byNeed)
        .limit(Math.max(0, (int) (floor - scale.top()) / LABEL_HEIGHT))
        .sorted(Comparator.comparingDouble(ChartThreshold::value).reversed())
        .toList();
  }

  /** Two at each end, unless they would push a label in view away from its line. */
  private static int namedBeyond(int side, List<ChartThreshold> all, VerticalScale scale) {
    double end = side > 0 ? scale.top() : scale.bottom();
    int most = 2;
    for (ChartThreshold one : all) {
      if (beyond(one, scale) == 0) {
        int room = (int) (Math.abs(scale.y(one.value()) - end) / LABEL_HEIGHT);
        // A recovery level's own limit is always named.
        most = Math.min(most, Math.max(room, one.recovery() ? 1 : 0));
      }
    }
    return most;
  }

  /** How far above the scale it lies; negative below it, and 0 on it. */
  static double beyond(ChartThreshold threshold, VerticalScale scale) {
    return threshold.value() - Math.max(scale.min(), Math.min(scale.max(), threshold.value()));
  }
}
