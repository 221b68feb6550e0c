package org.cellbench.benchmark;

import atlantafx.base.theme.PrimerLight;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.FutureTask;
import javafx.application.Application;
import javafx.application.Platform;
import javafx.scene.Parent;
import javafx.scene.Scene;
import javafx.scene.image.WritableImage;
import javafx.stage.Stage;
import org.cellbench.chip.DeviceSample;
import org.cellbench.chip.Reading;
import org.cellbench.chip.Sample;
import org.cellbench.service.log.History;
import org.cellbench.ui.chart.ChartThreshold;
import org.cellbench.ui.chart.HistoryChart;
import org.cellbench.ui.chart.Panel;
import org.cellbench.ui.controls.Dialogs;
import org.jfree.chart.ChartFactory;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.fx.ChartViewer;
import org.jfree.data.xy.DefaultXYDataset;

/**
 * Compares a redraw of 24 hours of history with one of a minute, and shows that memory stays flat.
 * A redraw is a change to the chart plus a snapshot, which forces the pixels.
 */
public final class RedrawBenchmark {
  private static final int RATE = 10;
  private static final int MINUTE = 60 * RATE;
  private static final int HOUR = 60 * MINUTE;
  private static final int CELLS = 8;
  private static final int WIDTH = 1000;
  private static final int HEIGHT = 660;
  private static final int ROUNDS = 60;

  /** Plain JFreeChart keeps an entity for each point, and much more than this fills 256 MB. */
  private static final int PLAIN_MINUTES = 30;

  private static final int PLAIN_ROUNDS = 5;

  private final Random noise = new Random(1);

  private RedrawBenchmark() {}

  public static void main(String[] args) throws Exception {
    var run = new FutureTask<Void>(new RedrawBenchmark()::run, null);
    Platform.setImplicitExit(false);
    Platform.startup(run);
    try {
      run.get();
    } finally {
      Platform.exit();
    }
  }

  private void run() {
    Application.setUserAgentStylesheet(new PrimerLight().getUserAgentStylesheet());
    print(
        "%d cells, spread, current, 3 temperatures, lanes and two cursors at %d samples a second;"
            + " %dx%d pixels",
        CELLS, RATE, WIDTH, HEIGHT);
    measureHeap();
    measureRedraw("cycling", 1);
    measureRedraw("resting", 0);
    double[] plain =
        medians(PLAIN_ROUNDS, plainRedraw(MINUTE), plainRedraw(PLAIN_MINUTES * MINUTE));
    print(
        "plain JFreeChart: 1 min %.1f ms, %d min %.1f ms, ratio %.2f",
        plain[0], PLAIN_MINUTES, plain[1], plain[1] / plain[0]);
  }

  /** At rest the noise fills the panels, which is the most that there can be to paint. */
  private void measureRedraw(String pack, double swing) {
    double[] ms = medians(ROUNDS, historyRedraw(MINUTE, swing), historyRedraw(24 * HOUR, swing));
    print(
        "cellbench, %s pack: 1 min %.1f ms, 24 h %.1f ms, ratio %.2f (goal: at most 1.5)",
        pack, ms[0], ms[1], ms[1] / ms[0]);
  }

  private void measureHeap() {
    var history = new History();
    int added = 0;
    for (int hours : new int[] {1, 24, 72}) {
      while (added < hours * HOUR) {
        history.add(sample(added++, 1));
      }
      System.gc();
      long used = ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed();
      print(
          "heap after GC at %2.0f h: %.1f MB of %d MB",
          history.end() / 3600, used / 1048576.0, Runtime.getRuntime().maxMemory() >> 20);
    }
  }

  private Runnable historyRedraw(int samples, double swing) {
    var history = new History();
    for (int i = 0; i < samples; i++) {
      history.add(sample(i, swing));
      if (i % HOUR == MINUTE / 3 || i % HOUR == MINUTE * 2 / 3) {
        history.mark((double) i / RATE, "OVF", i % HOUR == MINUTE / 3);
      }
    }
    var chart = new HistoryChart(new Dialogs(Dialogs.NATIVE_PICKER));
    chart.setHistory(history);
    chart.setThresholds(
        List.of(
            new ChartThreshold("OV", Panel.CELLS, 4.25, false),
            new ChartThreshold("OVR", Panel.CELLS, 4.15, true),
            new ChartThreshold("UV", Panel.CELLS, 2.7, false)));
    chart.goTo(history.end() / 4);
    chart.goTo(history.end() * 3 / 4);
    chart.showTime(0, history.end());
    return redraw(chart, chart::refresh);
  }

  private Runnable plainRedraw(int samples) {
    double[][][] series = new double[CELLS + 4][2][samples];
    for (int i = 0; i < samples; i++) {
      Sample sample = sample(i, 1);
      List<Reading> readings = new ArrayList<>(sample.cells());
      readings.add(sample.current());
      readings.addAll(sample.devices().get(0).temperatures().values());
      for (int line = 0; line < series.length; line++) {
        series[line][0][i] = sample.time();
        series[line][1][i] = readings.get(line).value();
      }
    }
    var dataset = new DefaultXYDataset();
    for (int line = 0; line < series.length; line++) {
      dataset.addSeries(line, series[line]);
    }
    JFreeChart chart = ChartFactory.createXYLineChart(null, "s", null, dataset);
    return redraw(new ChartViewer(chart), chart::fireChartChanged);
  }

  private static Runnable redraw(Parent view, Runnable change) {
    var stage = new Stage();
    stage.setScene(new Scene(view, WIDTH, HEIGHT));
    stage.show();
    var pixels = new WritableImage(WIDTH, HEIGHT);
    return () -> {
      change.run();
      stage.getScene().snapshot(pixels);
    };
  }

  /** Milliseconds for each. They take turns, after as many rounds again of warming up. */
  private static double[] medians(int rounds, Runnable... redraws) {
    double[][] times = new double[redraws.length][rounds];
    for (int round = 0; round < 2 * rounds; round++) {
      for (int i = 0; i < redraws.length; i++) {
        long start = System.nanoTime();
        redraws[i].run();
        times[i][round % rounds] = (System.nanoTime() - start) / 1e6;
      }
    }
    return Arrays.stream(times)
        .mapToDouble(each -> Arrays.stream(each).sorted().toArray()[rounds / 2])
        .toArray();
  }

  /**
   * A pack that cycles every four hours, or rests if the swing is 0, with about one converter step
   * of noise. It trips once an hour, and balances for 2 s in 4 while it charges.
   */
  private Sample sample(int index, double swing) {
    double phase = swing * 2 * Math.PI * index / (4 * HOUR);
    List<Reading> cells = new ArrayList<>();
    for (int cell = 0; cell < CELLS; cell++) {
      cells.add(noisy(3.7 + 0.4 * Math.sin(phase) + 0.006 * cell, 0.001));
    }
    Map<String, Reading> sensors = new LinkedHashMap<>();
    for (String name : List.of("XT1", "XT2", "ITEMP")) {
      sensors.put(name, noisy(28 + 2 * sensors.size() + 4 * Math.cos(2 * phase), 0.1));
    }
    boolean tripped = index % HOUR >= MINUTE / 3 && index % HOUR < MINUTE * 2 / 3;
    boolean charging = Math.cos(phase) > 0;
    var device =
        new DeviceSample(
            cells,
            sensors,
            tripped ? List.of("OVF") : List.of(),
            List.of(charging ? "CHING" : "DCHING"),
            Map.of("CFET", !tripped, "DFET", true, "PCFET", false),
            "NORMAL",
            charging && index / (2 * RATE) % 2 == 0 ? List.of(7, 8) : List.of());
    return new Sample(
        (double) index / RATE, Reading.of(29.6), noisy(5 * Math.cos(phase), 0.02), List.of(device));
  }

  private Reading noisy(double value, double deviation) {
    return Reading.of(value + deviation * noise.nextGaussian());
  }

  @SuppressWarnings("AnnotateFormatMethod")
  private static void print(String format, Object... values) {
    System.out.println(String.format(Locale.ROOT, format, values));
  }
}
