package org.cellbench.ui.shell;

import java.util.Locale;
import javafx.scene.Parent;
import org.cellbench.ui.batch.BatchController;
import org.cellbench.ui.chain.ChainController;
import org.cellbench.ui.compare.CompareController;
import org.cellbench.ui.controls.Views;
import org.cellbench.ui.live.LiveController;
import org.cellbench.ui.program.ProgramController;
import org.cellbench.ui.registers.RegistersController;
import org.cellbench.ui.rehearsal.RehearsalDialog;
import org.cellbench.ui.settings.SettingsController;
import org.cellbench.ui.state.ScreenId;
import org.cellbench.ui.trace.TraceController;

/** Builds each screen, and hands it the parts that it uses. */
final class Screens {
  private Screens() {}

  static Parent load(ScreenId screen, Workbench workbench) {
    Object controller =
        switch (screen) {
          case LIVE ->
              new LiveController(
                  workbench.document(),
                  workbench.chipLink(),
                  workbench.statusLine(),
                  workbench.background(),
                  workbench.dialogs(),
                  workbench.navigation(),
                  workbench.preferences());
          case SETTINGS ->
              new SettingsController(
                  workbench.document(),
                  workbench.chipLink(),
                  workbench.statusLine(),
                  workbench.dialogs(),
                  workbench.navigation(),
                  workbench.profileActions(),
                  () ->
                      new RehearsalDialog(
                          workbench.document(),
                          workbench.chipLink(),
                          workbench.background(),
                          workbench.dialogs(),
                          workbench.preferences()));
          case REGISTERS -> new RegistersController(workbench.chipLink(), workbench.statusLine());
          case PROGRAM ->
              new ProgramController(
                  workbench.document(),
                  workbench.chipLink(),
                  workbench.statusLine(),
                  workbench.background(),
                  workbench.dialogs(),
                  workbench.navigation(),
                  workbench.profileActions());
          case CHAIN ->
              new ChainController(
                  workbench.chipLink(),
                  workbench.statusLine(),
                  workbench.background(),
                  workbench.dialogs(),
                  workbench.navigation(),
                  workbench.preferences());
          case COMPARE ->
              new CompareController(
                  workbench.document(),
                  workbench.chipLink(),
                  workbench.statusLine(),
                  workbench.background(),
                  workbench.dialogs());
          case BATCH ->
              new BatchController(
                  workbench.document(),
                  workbench.chipLink(),
                  workbench.statusLine(),
                  workbench.dialogs());
          case TRACE ->
              new TraceController(
                  workbench.chipLink(),
                  workbench.background(),
                  workbench.dialogs(),
                  workbench.navigation(),
                  settings -> workbench.profileActions().start(settings, true));
        };
    return Views.load(screen.name().toLowerCase(Locale.ROOT), controller);
  }
}
