package org.cellbench.ui.shell;

import static java.util.Objects.requireNonNull;

import atlantafx.base.theme.PrimerDark;
import atlantafx.base.theme.PrimerLight;
import javafx.application.Application;
import javafx.beans.binding.Bindings;
import javafx.geometry.Rectangle2D;
import javafx.scene.Scene;
import javafx.scene.image.Image;
import javafx.scene.layout.Region;
import javafx.stage.Screen;
import javafx.stage.Stage;
import org.cellbench.ui.controls.Views;

/** Puts the shell on a stage. */
public final class MainWindow {
  private static final double WIDTH = 1280;

  private static final double HEIGHT = 720;
  private static final double LEAST_WIDTH = 960;
  private static final double LEAST_HEIGHT = 600;
  private static final double NARROW = 1200;
  private static final double TITLE_BAR = 28;

  private MainWindow() {}

  public static void show(Stage stage, Workbench workbench) {
    workbench.dialogs().setOwner(stage);
    // First, so that the chip is read while the screen is built.
    workbench.start();
    applyTheme(workbench.preferences().dark().get());
    workbench.preferences().dark().addListener((property, before, dark) -> applyTheme(dark));
    Rectangle2D screen = Screen.getPrimary().getVisualBounds();
    Scene scene =
        new Scene(
            new Region(),
            Math.min(screen.getWidth(), Math.max(WIDTH, screen.getWidth() * 0.75)),
            Math.min(screen.getHeight() - TITLE_BAR, Math.max(HEIGHT, screen.getHeight() * 0.8)));
    scene.getStylesheets().add(Views.STYLESHEET);
    // After the stylesheet, or all of it would be styled twice.
    ShellController shell = new ShellController(workbench);
    scene.setRoot(Views.load("shell", shell));
    scene
        .widthProperty()
        .subscribe(width -> Views.state(scene.getRoot(), "narrow", width.doubleValue() < NARROW));
    stage.setScene(scene);
    stage
        .getIcons()
        .add(new Image(requireNonNull(MainWindow.class.getResource("/icon.png")).toExternalForm()));

    stage.titleProperty().bind(Bindings.concat(workbench.document().title(), " - cellbench"));
    stage.setOnCloseRequest(
        event -> {
          event.consume();
          shell.quit();
        });
    stage.setMinWidth(Math.min(screen.getWidth(), LEAST_WIDTH));
    stage.setMinHeight(Math.min(screen.getHeight(), LEAST_HEIGHT));
    showAtFullSize(stage, scene.getWidth(), scene.getHeight() + TITLE_BAR);
    shell.keepFocusOnTheScreen();
  }

  private static void showAtFullSize(Stage stage, double width, double height) {
    Views.whenShrunkOnShowing(
        stage,
        () -> {
          stage.setWidth(width);
          stage.setHeight(height);
          stage.centerOnScreen();
        });
    stage.show();
  }

  private static void applyTheme(boolean dark) {
    Application.setUserAgentStylesheet(
        (dark ? new PrimerDark() : new PrimerLight()).getUserAgentStylesheet());
  }
}
