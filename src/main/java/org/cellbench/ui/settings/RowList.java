package org.cellbench.ui.settings;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import javafx.animation.AnimationTimer;
import javafx.scene.control.Label;
import javafx.scene.layout.VBox;
import org.cellbench.profile.Profile;
import org.cellbench.register.Field;
import org.cellbench.ui.controls.Search;
import org.cellbench.ui.controls.Views;
import org.cellbench.units.BoardPart;
import org.cellbench.units.Parameter;

/**
 * The rows of Settings under their headings. Laying out all of them takes longer than opening the
 * window, so at the start those below the fold follow a few in each frame.
 */
final class RowList {
  private static final int FIRST_ROWS = 13;
  private static final int ROWS_A_FRAME = 8;

  private final VBox list;
  private final SettingsViewModel model;
  private final Consumer<SettingsRow> onFocus;
  private final Map<String, Group> groups = new LinkedHashMap<>();
  private final Deque<Runnable> unbuilt = new ArrayDeque<>();
  private final Builder builder = new Builder();
  private final Label nothing =
      Views.label("No setting matches. Clear the search, or untick \"Differences\".", "empty");

  private record Group(Label heading, List<SettingsRow> rows) {}

  RowList(VBox list, SettingsViewModel model, Consumer<SettingsRow> onFocus) {
    this.list = list;
    this.model = model;
    this.onFocus = onFocus;
  }

  void build(Profile profile) {
    Map<String, List<Supplier<SettingsRow>>> byGroup = new LinkedHashMap<>();
    BiConsumer<String, Supplier<SettingsRow>> plan =
        (group, row) -> byGroup.computeIfAbsent(group, unused -> new ArrayList<>()).add(row);
    for (BoardPart part : profile.board().parts()) {
      plan.accept("Board", () -> TextRow.ofPart(model, part));
    }
    for (Parameter parameter : profile.chip().parameters()) {
      // How the cells are wired is part of the board, so its place is kept.
      if (parameter.group().equals("Wiring")) {
        byGroup.putIfAbsent(parameter.group(), new ArrayList<>());
      }
    }
    for (Field field : profile.chip().map().settings()) {
      plan.accept(field.group(), () -> new FieldRow(model, field));
    }
    for (Parameter parameter : profile.chip().parameters()) {
      plan.accept(parameter.group(), () -> TextRow.ofParameter(model, parameter));
    }
    plan.accept("About this profile", () -> TextRow.ofName(model));
    plan.accept("About this profile", () -> TextRow.ofNotes(model));

    boolean starting = groups.isEmpty();
    groups.clear();
    unbuilt.clear();
    list.getChildren().setAll(nothing);
    byGroup.forEach((group, rows) -> rows.forEach(row -> unbuilt.add(() -> add(group, row.get()))));
    buildRows(starting ? FIRST_ROWS : unbuilt.size());
  }

  private final class Builder extends AnimationTimer {
    private int frames;

    @Override
    public void handle(long now) {
      // The first frames are left to the window, and to the news of its connection.
      if (++frames <= 3) {
        return;
      }
      if (unbuilt.isEmpty() || list.getScene() == null) {
        stop();
      } else {
        buildRows(ROWS_A_FRAME);
      }
    }
  }

  private void buildRows(int count) {
    for (int built = 0; built < count && !unbuilt.isEmpty(); built++) {
      unbuilt.remove().run();
    }
  }

  private void add(String title, SettingsRow row) {
    groups.computeIfAbsent(title, this::addGroup).rows.add(row);
    list.getChildren().add(row);
    row.refresh();
    row.focusWithinProperty()
        .addListener(
            (property, before, focused) -> {
              if (focused) {
                onFocus.accept(row);
              }
            });
  }

  private Group addGroup(String title) {
    Label heading = Views.grow(Views.label(title, "group-heading"));
    list.getChildren().add(heading);
    return new Group(heading, new ArrayList<>());
  }

  void refresh(String search, boolean onlyDifferences) {
    if (!search.isEmpty() || onlyDifferences) {
      buildRows(unbuilt.size());
    } else if (!unbuilt.isEmpty()) {
      builder.start();
    }
    Search wanted = new Search(search);
    groups.forEach(
        (title, group) -> {
          for (SettingsRow row : group.rows) {
            row.refresh();
            Views.show(
                row,
                (search.isBlank() || row.matches(wanted, title))
                    && (row.differs() || !onlyDifferences));
          }
          Views.show(group.heading, group.rows.stream().anyMatch(SettingsRow::isVisible));
        });
    Views.show(nothing, rows().noneMatch(SettingsRow::isVisible));
  }

  /** Takes what is typed in every row, and returns the first problem. */
  Optional<String> finishTyping() {
    return rows().map(SettingsRow::finishTyping).flatMap(Optional::stream).toList().stream()
        .findFirst();
  }

  Optional<SettingsRow> named(String name) {
    buildRows(unbuilt.size());
    return rows().filter(row -> row.name().equals(name)).findFirst();
  }

  Optional<String> groupOf(SettingsRow row) {
    return groups.entrySet().stream()
        .filter(group -> group.getValue().rows.contains(row))
        .map(Map.Entry::getKey)
        .findFirst();
  }

  private Stream<SettingsRow> rows() {
    return groups.values().stream().flatMap(group -> group.rows.stream());
  }
}
