package org.cellbench.cli.program;

import com.google.gson.JsonObject;
import java.util.ArrayList;
import java.util.List;
import org.cellbench.cli.base.BaseCommand;
import org.cellbench.cli.print.Exit;
import org.cellbench.cli.print.Json;
import org.cellbench.cli.print.Text;
import org.cellbench.profile.format.Backup;
import org.cellbench.service.home.Home;
import org.cellbench.service.programming.Backups;
import org.cellbench.units.InputException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
    name = "backups",
    description = "List the backups that programming has left, newest first.")
public final class BackupsCommand extends BaseCommand {
  private static final int SHOWN = 20;

  @Option(names = "--all", description = "List them all, and not only the newest " + SHOWN + ".")
  private boolean all;

  @Override
  protected int run() throws InputException {
    Home home = terminal().connector().home();
    Backups backups = Backups.in(home);
    output().warn(backups.damaged());
    List<Backups.Saved> shown =
        backups.newestFirst().stream().limit(all ? Long.MAX_VALUE : SHOWN).toList();
    int total = backups.newestFirst().size();
    output()
        .result(
            () ->
                Json.object(
                    "folder",
                    home.backups(),
                    "total",
                    total,
                    "backups",
                    Json.array(shown, BackupsCommand::json)),
            () ->
                total == 0
                    ? "There are no backups yet. Programming a chip makes one."
                    : table(shown));
    if (total > 0 && !output().json()) {
      output()
          .status(
              (shown.size() < total ? "--all lists " + (total - shown.size()) + " more. " : "")
                  + "`cellbench restore -c URI FILE` puts one back.");
    }
    return Exit.DONE;
  }

  private static JsonObject json(Backups.Saved saved) {
    Backup backup = saved.backup();
    return Json.object(
        "file",
        saved.file(),
        "created",
        backup.created(),
        "chip",
        backup.chip().id(),
        "connection",
        backup.connection(),
        "crc32",
        saved.crc32(),
        "userEeprom",
        backup.userEeprom(),
        "reason",
        backup.occasion().reason().id(),
        "profile",
        backup.occasion().profile());
  }

  private static String table(List<Backups.Saved> shown) {
    List<List<String>> rows = new ArrayList<>();
    rows.add(List.of("Taken", "Reason", "Connection", "CRC-32", "User EEPROM", "File"));
    for (Backups.Saved saved : shown) {
      rows.add(
          List.of(
              saved.time(),
              saved.backup().occasion().text(),
              saved.backup().connection(),
              saved.crc32(),
              saved.user(),
              saved.file().toString()));
    }
    return Text.table(rows);
  }
}
