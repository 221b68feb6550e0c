package org.cellbench.ui.backups;

import java.util.List;
import java.util.function.Consumer;
import javafx.scene.control.ButtonType;
import javafx.scene.control.TableView;
import org.cellbench.service.programming.Backups;
import org.cellbench.ui.controls.Dialogs;
import org.cellbench.ui.controls.Views;
import org.cellbench.ui.state.Background;
import org.cellbench.ui.state.ChipLink;
import org.cellbench.ui.state.StatusLine;

/** The backups as a table, for the Program screen and for choosing one elsewhere. */
public final class BackupTable {
  private static final String NONE_YET =
      "There are no backups yet. Each time an EEPROM is written, its state from before is kept"
          + " here.";

  private BackupTable() {}

  static void setUp(TableView<Backups.Saved> table) {
    Views.columns(
        table,
        List.of(
            Views.column("Taken", 156, Backups.Saved::time),
            Views.column("Reason", 0, saved -> saved.backup().occasion().text()),
            Views.column("Adapter", 84, BackupTable::adapter),
            Views.column("User EEPROM", 150, BackupTable::user, "mono"),
            Views.column("CRC-32", 84, Backups.Saved::crc32, "mono")));
    table.setPlaceholder(Views.paragraph(NONE_YET, "empty"));
  }

  /** Its kind, which is what comes before its port and its options. */
  private static String adapter(Backups.Saved saved) {
    return saved.backup().connection().replaceFirst("[:?].*", "");
  }

  /** Bytes that are no text go unspaced, to fit. */
  private static String user(Backups.Saved saved) {
    String bytes = saved.backup().userEeprom().toString();
    return saved.user().equals(bytes) ? bytes.replace(" ", "") : saved.user();
  }

  /** Lists them, and asks for one. */
  public static void pick(
      ChipLink chipLink,
      StatusLine statusLine,
      Background background,
      Dialogs dialogs,
      Consumer<Backups.Saved> picked) {
    background.inBackground(
        () -> Backups.in(chipLink.home()),
        backups -> {
          TableView<Backups.Saved> table = new TableView<>();
          setUp(table);
          table.setPrefSize(800, 300);
          table.getItems().setAll(backups.newestFirst());
          table.getSelectionModel().selectFirst();
          dialogs
              .create("Choose a backup", table, ButtonType.OK, ButtonType.CANCEL)
              .showAndWait()
              .filter(ButtonType.OK::equals)
              .map(ok -> table.getSelectionModel().getSelectedItem())
              .ifPresent(picked);
        },
        statusLine::complain);
  }
}
