package org.cellbench.ui.chart;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import javafx.geometry.HPos;
import javafx.scene.control.Label;
import javafx.scene.layout.GridPane;
import javafx.scene.layout.VBox;
import javafx.scene.paint.Color;
import javafx.scene.shape.Rectangle;
import org.cellbench.chip.Reading;
import org.cellbench.service.log.Channel;
import org.cellbench.service.log.HistorySlice;
import org.cellbench.service.log.Lane;
import org.cellbench.service.log.Marker;

/** The box beside the cursor: the time, every value there, and the faults nearby. */
final class HoverReadout extends VBox {
  private static final int ROWS = 10;
  private static final int MARKER_REACH_PIXELS = 5;
  private static final int MARKERS_LISTED = 4;

  private final Label heading = new Label();
  private final GridPane table = new GridPane();
  private final Label events = new Label();
  private final List<Row> rows = new ArrayList<>();

  private record Row(Rectangle swatch, Label name, Label value) {}

  HoverReadout() {
    getStyleClass().add("readout");
    heading.getStyleClass().add("heading");
    table.getStyleClass().add("values");
    events.managedProperty().bind(events.visibleProperty());
    getChildren().addAll(heading, table, events);
  }

  /** Shows the sample nearest to {@code pointed}, and returns its time. */
  double show(ChartFrame frame, double pointed, double secondsPerPixel) {
    HistorySlice slice = frame.slice();
    int point = pointNear(slice, pointed, secondsPerPixel * MARKER_REACH_PIXELS);
    double time = point < 0 ? pointed : slice.time(point);
    int decimals = secondsPerPixel < 0.02 ? 2 : secondsPerPixel < 1 ? 1 : 0;
    heading.setText(TimeText.clock(time, decimals) + (point < 0 ? "  no samples" : ""));
    int count = 0;
    for (Panel panel : point < 0 ? List.<Panel>of() : frame.panels()) {
      List<Channel> channels = panel.select(slice.channels());
      for (int i = 0; i < channels.size(); i++) {
        Channel channel = channels.get(i);
        String value = text(panel, slice.low(channel, point), slice.high(channel, point));
        fill(count++, frame.palette().swatch(panel, i), channel.name(), value);
      }
    }
    for (LaneRow row :
        point < 0 || !frame.lanes() ? List.<LaneRow>of() : LaneRow.fit(slice.lanes(), 0)) {
      String names = row.names(slice.lanes(), slice.lanesOn(point));
      boolean changes = (slice.lanesOn(point) & slice.lanesOff(point) & row.mask()) != 0;
      if (!names.isEmpty() || row.kind() == Lane.Kind.FET) {
        String level = changes ? "changes" : names.isEmpty() ? "off" : "on";
        fill(count++, Color.TRANSPARENT, row.name(), row.worded() ? names : level);
      }
    }
    rows.subList(count, rows.size()).clear();
    table.getChildren().remove(2 * count, table.getChildren().size());
    listMarkers(frame.markers(), pointed, secondsPerPixel * MARKER_REACH_PIXELS);
    return time;
  }

  /** The nearest point; -1 where the pointer is in a pause or beyond the samples. */
  private static int pointNear(HistorySlice slice, double time, double reach) {
    int after = 0;
    while (after < slice.size() && slice.time(after) < time) {
      after++;
    }
    double ahead = after < slice.size() ? slice.time(after) - time : Double.POSITIVE_INFINITY;
    double behind = after > 0 ? time - slice.time(after - 1) : Double.POSITIVE_INFINITY;
    boolean joined = after > 0 && after < slice.size() && !slice.afterPause(after);
    if (!joined && Math.min(ahead, behind) > reach) {
      return -1;
    }
    return ahead < behind ? after : after - 1;
  }

  private static String text(Panel panel, Reading low, Reading high) {
    if (!low.good()) {
      return low.quality() == Reading.Quality.ABSENT ? "–" : low.quality().label();
    }
    String from = panel.number(low.value());
    String to = panel.number(high.value());
    return (from.equals(to) ? from : from + " to " + to) + " " + panel.unit;
  }

  private void fill(int index, Color color, String name, String value) {
    if (index == rows.size()) {
      var row = new Row(new Rectangle(10, 3), new Label(), new Label());
      row.name.setGraphic(row.swatch);
      row.name.getStyleClass().add(index < ROWS ? "name" : "later-name");
      GridPane.setHalignment(row.value, HPos.RIGHT);
      table.add(row.name, index / ROWS * 2, index % ROWS);
      table.add(row.value, index / ROWS * 2 + 1, index % ROWS);
      rows.add(row);
    }
    Row row = rows.get(index);
    row.swatch.setFill(color);
    row.name.setText(name);
    row.value.setText(value);
  }

  private void listMarkers(List<Marker> markers, double time, double reach) {
    List<Marker> near =
        markers.stream()
            .filter(m -> Math.abs(m.time() - time) <= reach)
            .sorted(Comparator.comparing(Marker::kind))
            .toList();
    List<String> lines = new ArrayList<>();
    for (Marker marker : near.subList(0, Math.min(near.size(), MARKERS_LISTED))) {
      lines.add(
          MarkerPainter.text(marker)
              + marker.text().substring(marker.label().length())
              + " at "
              + TimeText.clock(marker.time(), 1));
    }
    if (near.size() > MARKERS_LISTED) {
      lines.add("and " + (near.size() - MARKERS_LISTED) + " more");
    }
    events.setText(String.join("\n", lines));
    events.setVisible(!near.isEmpty());
  }
}
