package org.cellbench.ui.chart;

import java.util.List;
import org.cellbench.service.log.Channel;
import org.cellbench.service.log.HistorySlice;
import org.cellbench.service.log.Marker;
import org.jfree.data.Range;
import org.jspecify.annotations.Nullable;

/**
 * Everything that one drawing of the chart shows.
 *
 * @param picked the line that the pointer has picked out in the legend
 */
record ChartFrame(
    Range time,
    HistorySlice slice,
    List<Panel> panels,
    boolean lanes,
    List<ChartThreshold> thresholds,
    List<ThresholdSpan> spans,
    List<Marker> markers,
    Palette palette,
    @Nullable Channel picked) {}
