package org.cellbench.ui.chart;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import atlantafx.base.theme.PrimerLight;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.IntStream;
import javafx.application.Application;
import javafx.geometry.Point2D;
import javafx.scene.Scene;
import javafx.scene.control.CheckMenuItem;
import javafx.scene.control.Label;
import javafx.scene.control.MenuButton;
import javafx.scene.control.MenuItem;
import javafx.scene.input.MouseButton;
import javafx.scene.layout.StackPane;
import javafx.stage.Stage;
import javax.imageio.ImageIO;
import org.cellbench.service.log.History;
import org.cellbench.service.log.Samples;
import org.cellbench.ui.controls.Dialogs;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.fx.ChartCanvas;
import org.jfree.chart.plot.CombinedDomainXYPlot;
import org.jfree.data.Range;
import org.junit.jupiter.api.Test;
import org.testfx.framework.junit5.ApplicationTest;
import org.testfx.util.WaitForAsyncUtils;

class HistoryChartTest extends ApplicationTest {
  private final History history = new History();
  private HistoryChart chart;
  private StackPane holder;

  @Override
  public void start(Stage stage) {
    Application.setUserAgentStylesheet(new PrimerLight().getUserAgentStylesheet());
    chart = new HistoryChart(new Dialogs(Dialogs.NATIVE_PICKER));
    chart.setHistory(history);
    holder = new StackPane(chart);
    stage.setScene(new Scene(new StackPane(holder), 720, 330));
    stage.sizeToScene();
    stage.show();
  }

  @Test
  void aOneSampleSpikeInADayIsDrawn() {
    change(
        () -> {
          for (int i = 0; i <= 864_000; i++) {
            history.add(Samples.cells(i / 10.0, i == 216_000 ? 4.2 : 3.3));
          }
        });
    BufferedImage picture = fx(() -> PngExport.capture(plot()));
    int high = picture.getHeight() / 3;
    List<Integer> blue =
        IntStream.range(0, picture.getWidth())
            .filter(
                x -> (picture.getRGB(x, high) & 0xFF) - (picture.getRGB(x, high) >> 16 & 0xFF) > 80)
            .boxed()
            .toList();
    assertThat(blue).isNotEmpty().allSatisfy(x -> assertThat(x).isCloseTo(xAt(0.25), within(2)));
  }

  @Test
  void theEmptyStateGivesWayToPanelsThatCanBeHidden() {
    assertThat(lookup(".empty-state").query().isVisible()).isTrue();
    addSeconds(0, 100);
    assertThat(lookup(".empty-state").query().isVisible()).isFalse();
    assertThat(drawn().getSubplots()).hasSize(3);
    for (MenuItem item : lookup("#chart-panels").queryAs(MenuButton.class).getItems()) {
      change(
          () -> {
            ((CheckMenuItem) item).setSelected(false);
            item.fire();
          });
    }
    assertThat(drawn().getSubplots()).as("the last panel stays").hasSize(1);
    change(history::clear);
    assertThat(lookup(".empty-state").query().isVisible()).isTrue();
  }

  @Test
  void pauseHoldsTheViewAndResumeCatchesUp() {
    addSeconds(0, 100);
    clickOn("#chart-zoom-in").clickOn("Pause");
    addSeconds(101, 200);
    assertThat(timeInView()).isEqualTo(new Range(50, 100));
    clickOn("Resume");
    assertThat(timeInView()).isEqualTo(new Range(150, 200));
    clickOn("#chart-reset");
    assertThat(timeInView()).isEqualTo(new Range(0, 200));
  }

  @Test
  void aDragZoomsToItsStretchAndPauses() {
    addSeconds(0, 100);
    moveTo(pointAt(0.2))
        .press(MouseButton.PRIMARY)
        .moveTo(pointAt(0.5))
        .release(MouseButton.PRIMARY);
    addSeconds(101, 200);
    assertThat(timeInView().getLowerBound()).isCloseTo(20, within(0.5));
    assertThat(timeInView().getUpperBound()).isCloseTo(50, within(0.5));
    assertThat(lookup("#chart-pause").queryLabeled().getText()).isEqualTo("Resume");
  }

  @Test
  void theCursorReadsEveryValueAndTheFaultThere() {
    addSeconds(0, 100);
    change(() -> history.mark(40, "OVF", true));
    moveTo(pointAt(0.4));
    assertThat(lookup(".readout .label").queryAllAs(Label.class))
        .extracting(Label::getText)
        .contains("0:00:40.0", "3.340 V", "asleep", "-2.00 A", "25.0 °C", "▲OVF set at 0:00:40.0");
  }

  @Test
  void itDrawsOnceForManyRefreshesAndNotWhileHidden() {
    addSeconds(0, 100);
    JFreeChart before = canvas().getChart();
    List<JFreeChart> meanwhile = new ArrayList<>();
    change(
        () -> {
          chart.refresh();
          meanwhile.add(canvas().getChart());
        });
    assertThat(meanwhile).singleElement().isSameAs(before);

    change(() -> holder.setVisible(false));
    addSeconds(101, 200);
    assertThat(timeInView()).isEqualTo(new Range(0, 100));
    interact(() -> holder.setVisible(true));
    assertThat(timeInView()).isEqualTo(new Range(0, 200));
  }

  @Test
  void aPictureHasTheChartsSizeAndTheme() throws Exception {
    addSeconds(0, 100);
    change(() -> chart.setDark(true));
    BufferedImage picture = fx(() -> PngExport.capture(plot()));
    BufferedImage saved = ImageIO.read(new ByteArrayInputStream(PngExport.encode(picture)));
    assertThat(saved.getWidth()).isEqualTo(720);
    assertThat(saved.getRGB(2, 2)).as("Primer's dark background").isEqualTo(0xFF0D1117);
  }

  private void addSeconds(int from, int to) {
    change(
        () -> {
          for (int time = from; time <= to; time++) {
            history.add(Samples.pack(time, -2, 25, 3.3 + time / 1000.0, Double.NaN));
          }
        });
  }

  private void change(Runnable action) {
    fx(
        () -> {
          action.run();
          chart.refresh();
          chart.getScene().getRoot().applyCss();
          chart.getScene().getRoot().layout();
          return null;
        });
  }

  private Range timeInView() {
    return drawn().getDomainAxis().getRange();
  }

  private CombinedDomainXYPlot drawn() {
    return fx(
        () -> {
          chart.getScene().getRoot().layout();
          return (CombinedDomainXYPlot) canvas().getChart().getPlot();
        });
  }

  /** Where JFreeChart really put a share of the time axis. */
  private int xAt(double share) {
    var area = canvas().getRenderingInfo().getPlotInfo().getSubplotInfo(0).getDataArea();
    return (int) Math.round(area.getX() + share * area.getWidth());
  }

  private Point2D pointAt(double share) {
    return plot().localToScreen(xAt(share), 80);
  }

  private PlotPane plot() {
    return (PlotPane) chart.lookup(".plot");
  }

  private ChartCanvas canvas() {
    return (ChartCanvas) plot().getChildren().get(0);
  }

  private static <T> T fx(Callable<T> work) {
    return WaitForAsyncUtils.waitFor(WaitForAsyncUtils.asyncFx(work));
  }
}
