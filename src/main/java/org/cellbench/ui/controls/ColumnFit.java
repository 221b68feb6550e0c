package org.cellbench.ui.controls;

import java.util.List;
import javafx.beans.binding.Bindings;
import javafx.scene.control.TableColumn;
import javafx.scene.control.TableView;

/** In a narrow table the wide columns give way and wrap, so that the free one keeps some room. */
final class ColumnFit {
  /** A column no wider than this holds values that cannot be wrapped. */
  private static final double UNBROKEN = 100;

  private static final double FREE_COLUMN = 170;

  private ColumnFit() {}

  /** A column has a width of its own where its least and its preferred width are the same. */
  static <R> void apply(TableView<R> table, List<TableColumn<R, String>> columns) {
    double wanted =
        Views.SCROLL_BAR
            + columns.stream()
                .mapToDouble(column -> isSized(column) ? column.getMinWidth() : FREE_COLUMN)
                .sum();
    List<TableColumn<R, String>> wide =
        columns.stream()
            .filter(column -> isSized(column) && column.getMinWidth() > UNBROKEN)
            .toList();
    double spare = wide.stream().mapToDouble(column -> column.getMinWidth() - UNBROKEN).sum();
    for (TableColumn<R, String> column : wide) {
      double full = column.getMinWidth();
      column
          .minWidthProperty()
          .bind(
              Bindings.createDoubleBinding(
                  () -> {
                    double lacking = Math.max(0, wanted - table.getWidth());
                    return Math.floor(full - (full - UNBROKEN) * Math.min(1, lacking / spare));
                  },
                  table.widthProperty()));
    }
  }

  private static boolean isSized(TableColumn<?, ?> column) {
    return column.getMinWidth() == column.getPrefWidth();
  }
}
