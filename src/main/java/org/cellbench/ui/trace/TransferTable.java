package org.cellbench.ui.trace;

import java.util.List;
import javafx.scene.control.TableColumn;
import javafx.scene.control.TableRow;
import javafx.scene.control.TableView;
import org.cellbench.service.connection.TraceEntry;
import org.cellbench.ui.chart.TimeText;
import org.cellbench.ui.controls.Views;
import org.cellbench.units.Numbers;

/** The table's columns. */
final class TransferTable {
  private TransferTable() {}

  static void setUp(TableView<TraceEntry> table) {
    List<TableColumn<TraceEntry, String>> columns =
        List.of(
            Views.column(
                "Time",
                122,
                entry -> Double.isNaN(entry.time()) ? "" : TimeText.clock(entry.time(), 4),
                "mono"),
            Views.column("Bus", 90, TransferTable::bus, "mono"),
            Views.column("Sent", 116, TraceEntry::tx, "mono"),
            Views.column("Received", 208, TraceEntry::rx, "mono"),
            Views.column("Meaning", 0, TransferTable::meaning));
    Views.columns(table, columns);
    table.setRowFactory(
        unused -> {
          TableRow<TraceEntry> row = new TableRow<>();
          row.itemProperty()
              .subscribe(entry -> Views.state(row, "failed", entry != null && entry.amiss()));
          return row;
        });
  }

  static String meaning(TraceEntry entry) {
    return (entry.client().isEmpty() ? "" : entry.client() + ": ") + entry.words();
  }

  private static String bus(TraceEntry entry) {
    return entry.bus()
        + (entry.address().isPresent() ? " " + Numbers.hex(entry.address().getAsInt()) : "");
  }
}
