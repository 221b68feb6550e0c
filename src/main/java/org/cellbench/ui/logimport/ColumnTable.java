package org.cellbench.ui.logimport;

import atlantafx.base.theme.Styles;
import java.util.List;
import java.util.Objects;
import java.util.function.BiConsumer;
import java.util.function.Function;
import javafx.beans.binding.DoubleBinding;
import javafx.beans.property.ReadOnlyObjectWrapper;
import javafx.collections.FXCollections;
import javafx.scene.Node;
import javafx.scene.control.ComboBox;
import javafx.scene.control.MenuButton;
import javafx.scene.control.TableCell;
import javafx.scene.control.TableColumn;
import javafx.scene.control.TableView;
import org.cellbench.service.log.ColumnRole;
import org.cellbench.service.log.LogPreview.Shown;
import org.cellbench.ui.controls.Views;
import org.jspecify.annotations.Nullable;

/** One row for each column of a log: its heading, its first values, its role and its unit. */
final class ColumnTable extends TableView<Shown> {
  private final BiConsumer<Integer, ColumnRole> onRole;
  private final BiConsumer<Integer, String> onUnit;
  private final TableColumn<Shown, Shown> unitColumn = controls("Unit", 96, this::unitBox);

  ColumnTable(BiConsumer<Integer, ColumnRole> onRole, BiConsumer<Integer, String> onUnit) {
    this.onRole = onRole;
    this.onUnit = onUnit;
    setId("import-columns");
    setMinWidth(USE_PREF_SIZE);
    setPrefHeight(100);
    Views.columns(
        this,
        List.of(
            Views.column("Heading", 130, Shown::heading),
            Views.column("First values", 110, shown -> String.join("   ", shown.values())),
            Views.column("Read as", 72, Shown::readAs)));
    getColumns().add(2, controls("Role", 164, this::roleMenu));
    getColumns().add(3, unitColumn);
  }

  /** What shows every column whole; more with a long unit. */
  DoubleBinding leastWidth() {
    return unitColumn.minWidthProperty().add(494);
  }

  /** Row by row, so that the table stays where it was scrolled to. */
  void show(List<Shown> columns) {
    double width = columns.stream().anyMatch(one -> one.unit().length() > 5) ? 156 : 96;
    unitColumn.setMinWidth(width);
    unitColumn.setMaxWidth(width);
    if (columns.size() != getItems().size()) {
      getItems().setAll(columns);
    }
    for (Shown column : columns) {
      if (!column.equals(getItems().get(column.index()))) {
        getItems().set(column.index(), column);
      }
    }
  }

  private Node roleMenu(Shown column) {
    MenuButton menu = new MenuButton(column.role().map(ColumnRole::title).orElse("Recognised"));
    menu.setId("role-" + (column.index() + 1));
    menu.setAccessibleText("Role of " + column.heading());
    menu.getStyleClass().add(Styles.SMALL);
    if (column.role().filter(ColumnRole.IGNORE::equals).isPresent()) {
      menu.setOpacity(0.65);
    }
    for (ColumnRole role : ColumnRole.values()) {
      menu.getItems().add(Views.menuItem(role.title(), () -> onRole.accept(column.index(), role)));
    }
    return Views.width(menu, 154);
  }

  private Node unitBox(Shown column) {
    List<String> units = column.role().map(ColumnRole::units).orElse(List.of());
    ComboBox<String> box = new ComboBox<>(FXCollections.observableArrayList(units));
    box.setId("unit-" + (column.index() + 1));
    box.setAccessibleText("Unit of " + column.heading());
    box.getStyleClass().add(Styles.SMALL);
    box.setTooltip(
        Views.tip(
            "Pick a unit, or type one with a factor, such as 0.1A. A minus turns the sign. Dates"
                + " and clock times need none."));
    box.setEditable(true);
    box.setValue(column.unit());
    box.setVisible(!units.isEmpty());
    box.valueProperty()
        .subscribe((before, unit) -> onUnit.accept(column.index(), Objects.toString(unit, "")));
    box.prefWidthProperty().bind(unitColumn.widthProperty().subtract(10));
    return box;
  }

  private static TableColumn<Shown, Shown> controls(
      String title, double width, Function<Shown, Node> control) {
    TableColumn<Shown, Shown> column = new TableColumn<>(title);
    column.setCellValueFactory(cell -> new ReadOnlyObjectWrapper<>(cell.getValue()));
    column.setCellFactory(
        unused ->
            new TableCell<>() {
              @Override
              protected void updateItem(@Nullable Shown item, boolean empty) {
                boolean same = item != null && item.equals(getItem()) && getGraphic() != null;
                super.updateItem(item, empty);
                if (!same) {
                  setGraphic(empty || item == null ? null : control.apply(item));
                }
              }
            });
    column.getStyleClass().add("with-control");
    column.setSortable(false);
    column.setReorderable(false);
    column.setMinWidth(width);
    column.setMaxWidth(width);
    return column;
  }
}
