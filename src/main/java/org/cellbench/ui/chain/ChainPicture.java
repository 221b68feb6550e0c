package org.cellbench.ui.chain;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import javafx.scene.layout.VBox;
import org.cellbench.chip.Balancer;
import org.cellbench.chip.ChainSurvey;
import org.cellbench.service.chain.ChainState;
import org.cellbench.service.monitoring.Snapshot;
import org.cellbench.service.session.LinkStatus;
import org.cellbench.ui.controls.Views;

/** The chain as it stands in the pack: the host at the bottom, and each device above the last. */
final class ChainPicture extends VBox {
  private static final double LOWEST_ROW = 15;
  private static final double HIGHEST_ROW = 36;
  private static final double HEADING_HEIGHT = 18;
  private static final double BREAK_HEIGHT = 32;

  /** Hears of a click on a device, counted from 0, or on one of its cells, counted from 1. */
  interface Clicks {
    void on(int device, OptionalInt cell);
  }

  /** All that decides which rows there are. */
  private record Outline(
      String host, int answering, int total, int columns, Optional<String> cut) {}

  private final Clicks clicks;
  private final List<DeviceRow> devices = new ArrayList<>();
  private final List<ChainRow> stretching = new ArrayList<>();
  private Optional<Outline> built = Optional.empty();
  private double room;

  ChainPicture(Clicks clicks) {
    this.clicks = clicks;
    setId("picture");
    getStyleClass().add("chain-picture");
  }

  void show(Snapshot now, LinkStatus link, HeatScale scale, int shown, List<Balancer.Pick> picks) {
    Outline outline = outline(now, link);
    if (!built.equals(Optional.of(outline))) {
      build(outline);
    }
    for (int device = 0; device < devices.size(); device++) {
      int place = device;
      BitSet picked = new BitSet();
      picks.stream()
          .filter(pick -> pick.device() == place)
          .forEach(pick -> picked.set(pick.cell()));
      devices.get(device).show(now, outline.columns, scale, picked::get);
      Views.state(devices.get(device), "shown", device == shown);
    }
  }

  private static Outline outline(Snapshot now, LinkStatus link) {
    ChainSurvey survey = ChainState.survey(now);
    int found = survey.devices().size();
    int total = Math.max(survey.expected().orElse(0), survey.broken() ? found + 1 : found);
    int columns =
        now.sample().devices().stream().mapToInt(device -> device.cells().size()).max().orElse(0);
    if (link.state() == LinkStatus.State.LOST) {
      return new Outline(
          "",
          0,
          total,
          columns,
          Optional.of(
              "No device answers. Check the adapter, its cable to device 1, and the supply of"
                  + " device 1."));
    }
    return new Outline(
        link.text(),
        found,
        total,
        columns,
        ChainState.breakIn(survey)
            .map(finding -> "Break above device " + found + ". " + finding.remedy()));
  }

  private void build(Outline outline) {
    built = Optional.of(outline);
    devices.clear();
    stretching.clear();
    stretching.add(ChainRow.host(outline.host));
    for (int device = 0; device < outline.total; device++) {
      boolean top = device == outline.total - 1;
      if (device < outline.answering) {
        devices.add(new DeviceRow(device, top, clicks));
        stretching.add(devices.get(device));
      } else {
        stretching.add(ChainRow.silent(device + 1, top));
      }
    }
    List<ChainRow> rows = new ArrayList<>(stretching);
    outline.cut.ifPresent(
        text -> {
          ChainRow cut = ChainRow.cut(text);
          cut.fixHeight(BREAK_HEIGHT);
          rows.add(outline.answering + 1, cut);
        });
    ChainRow heading = DeviceRow.heading(outline.columns);
    heading.fixHeight(HEADING_HEIGHT);
    rows.add(heading);
    Collections.reverse(rows);
    getChildren().setAll(rows);
    fitInto(room);
  }

  /** Sizes the rows so that the whole chain is in view, as far as they stay legible. */
  void fitInto(double height) {
    room = height;
    double fixed =
        4 + HEADING_HEIGHT + (built.flatMap(Outline::cut).isPresent() ? BREAK_HEIGHT : 0);
    double each = Math.floor((room - fixed) / Math.max(1, stretching.size()));
    stretching.forEach(row -> row.fixHeight(Math.max(LOWEST_ROW, Math.min(HIGHEST_ROW, each))));
  }
}
