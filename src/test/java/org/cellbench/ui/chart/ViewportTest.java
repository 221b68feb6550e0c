package org.cellbench.ui.chart;

import static org.assertj.core.api.Assertions.assertThat;

import org.jfree.data.Range;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class ViewportTest {
  private final Viewport viewport = new Viewport(() -> {});

  @BeforeEach
  void holdAThousandSeconds() {
    viewport.setData(0, 1000);
  }

  @Test
  void aChosenLengthFollowsTheLatestAndSurvivesAReset() {
    viewport.choose(60);
    viewport.show(100, 110);
    viewport.setData(0, 2000);
    viewport.reset();
    assertThat(viewport.range()).isEqualTo(new Range(1940, 2000));
  }

  @Test
  void zoomingKeepsTheTimeUnderThePointer() {
    viewport.zoomAt(200, 0.5);
    assertThat(viewport.range()).isEqualTo(new Range(100, 600));
  }

  @Test
  void zoomingOutPastEverythingResumes() {
    viewport.show(100, 700);
    viewport.zoom(2);
    viewport.setData(0, 2000);
    assertThat(viewport.range()).isEqualTo(new Range(0, 2000));
  }

  @Test
  void panningStopsAtTheEnds() {
    viewport.show(100, 200);
    viewport.pan(-500);
    assertThat(viewport.range()).isEqualTo(new Range(0, 100));
    viewport.pan(5000);
    assertThat(viewport.range()).isEqualTo(new Range(900, 1000));
  }

  @Test
  void aClearedHistoryEndsAPause() {
    viewport.show(500, 600);
    viewport.setData(0, 2);
    assertThat(viewport.isPaused()).isFalse();
  }
}
