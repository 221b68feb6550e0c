package org.cellbench.ui.chart;

import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.Rectangle;
import java.awt.geom.Rectangle2D;
import java.util.List;
import org.cellbench.service.log.HistorySlice;
import org.jfree.data.Range;

/**
 * Draws the lanes as a logic analyser would: high and filled while on, low while off, and solid
 * where a pixel holds both, so that no glitch is lost.
 */
record LanePainter(Graphics2D g, Rectangle2D area, ChartFrame frame) {
  private static final int GAP = 3;

  void paint(List<LaneRow> rows) {
    g.setFont(Palette.FONT);
    int pitch = (int) area.getHeight() / Math.max(1, rows.size());
    for (int i = 0; i < rows.size(); i++) {
      int top = (int) area.getY() + i * pitch + GAP;
      paint(rows.get(i), top, pitch - GAP);
    }
  }

  private void paint(LaneRow row, int top, int height) {
    g.setPaint(frame.palette().text());
    int width = g.getFontMetrics().stringWidth(row.name());
    // A long name goes to the wider margin.
    g.drawString(
        row.name(),
        width + 5 <= area.getX() ? (int) area.getX() - 5 - width : (int) area.getMaxX() + 6,
        baseline(top, height));
    HistorySlice slice = frame.slice();
    int start = 0;
    for (int i = 1; i <= slice.size(); i++) {
      boolean broken = i == slice.size() || slice.afterPause(i);
      if (broken || !alike(row, start, i)) {
        int left = x(start);
        int right = x(broken ? i - 1 : i);
        if (slice.time(broken ? i - 1 : i) >= frame.time().getLowerBound()
            && slice.time(start) <= frame.time().getUpperBound()) {
          paintRun(row, start, new Rectangle(left, top, Math.max(1, right - left), height));
        }
        start = i;
      }
    }
  }

  private boolean alike(LaneRow row, int first, int second) {
    HistorySlice slice = frame.slice();
    return ((slice.lanesOn(first) ^ slice.lanesOn(second)) & row.mask()) == 0
        && ((slice.lanesOff(first) ^ slice.lanesOff(second)) & row.mask()) == 0;
  }

  private void paintRun(LaneRow row, int point, Rectangle box) {
    HistorySlice slice = frame.slice();
    long on = slice.lanesOn(point) & row.mask();
    boolean changing = (on & slice.lanesOff(point)) != 0;
    Color color = frame.palette().lane(row.kind());
    if (on != 0) {
      g.setPaint(Palette.faded(color, changing ? 190 : 48));
      g.fillRect(box.x, box.y, box.width, box.height);
    }
    g.setPaint(color);
    boolean edge = point > 0 && !slice.afterPause(point) && box.x > area.getX();
    if (edge && !changing) {
      g.fillRect(box.x, box.y, 1, box.height);
    }
    if (!row.worded() || on == 0) {
      g.setPaint(on == 0 ? frame.palette().border() : color);
      g.fillRect(box.x, on == 0 ? box.y + box.height - 1 : box.y, box.width, 1);
    } else if (box.width > 12 && !changing) {
      String names = row.names(slice.lanes(), on);
      if (g.getFontMetrics().stringWidth(names) + 5 <= box.width) {
        g.setPaint(frame.palette().text());
        g.drawString(names, box.x + 4, baseline(box.y, box.height));
      }
    }
  }

  private static int baseline(int top, int height) {
    return top + height / 2 + 4;
  }

  private int x(int point) {
    Range time = frame.time();
    double share =
        (time.constrain(frame.slice().time(point)) - time.getLowerBound()) / time.getLength();
    return (int) (area.getX() + share * area.getWidth());
  }
}
