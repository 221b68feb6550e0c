package org.cellbench.benchmark;

import java.awt.Rectangle;
import java.awt.Robot;
import java.awt.Toolkit;
import java.awt.image.BufferedImage;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import javafx.application.Platform;
import javafx.scene.Group;
import javafx.scene.Scene;
import javafx.scene.paint.Color;
import javafx.stage.Stage;

/**
 * Times the launcher from outside, in turn with a program that does nothing. A window counts as
 * usable once the badge of a connected virtual device is on the screen.
 */
public final class StartBenchmark {
  private static final int BADGE = 0x8250DF;
  private static final String JAVA =
      Path.of(System.getProperty("java.home"), "bin", "java").toString();
  private static final String OWN_CLASSES = "target/quick/test-classes";

  private StartBenchmark() {}

  /** The baseline of the window: as large, and with nothing in it but the badge's colour. */
  public static final class EmptyWindow {
    private EmptyWindow() {}

    public static void main(String[] args) {
      Platform.startup(
          () -> {
            Stage stage = new Stage();
            stage.setScene(new Scene(new Group(), 1280, 692, Color.web("#%06X".formatted(BADGE))));
            stage.show();
          });
    }
  }

  private interface Wait {
    void until(Process process) throws Exception;
  }

  public static void main(String[] args) throws Exception {
    if (System.getenv("DISPLAY") == null) {
      System.out.println("The window was not timed: that needs an X display, or xvfb-run.");
      return;
    }
    Robot robot = new Robot();
    compare(
        "The window, against an empty one",
        1.5,
        7,
        List.of("./cellbench"),
        List.of(
            JAVA,
            "-cp",
            "target/launcher/cellbench.jar:" + OWN_CLASSES,
            EmptyWindow.class.getName()),
        process -> {
          while (process.isAlive() && !showsBadge(robot)) {
            Thread.sleep(30);
          }
        });
  }

  private static boolean showsBadge(Robot robot) {
    BufferedImage top =
        robot.createScreenCapture(
            new Rectangle(Toolkit.getDefaultToolkit().getScreenSize().width, 90));
    for (int y = 0; y < top.getHeight(); y += 5) {
      for (int x = 0; x < top.getWidth(); x += 5) {
        if ((top.getRGB(x, y) & 0xFFFFFF) == BADGE) {
          return true;
        }
      }
    }
    return false;
  }

  /** The first round is not counted: it builds, and makes the class archives. */
  private static void compare(
      String what, double goal, int rounds, List<String> ours, List<String> baseline, Wait wait)
      throws Exception {
    double[][] seconds = new double[2][rounds];
    for (int round = 0; round <= rounds; round++) {
      seconds[0][round % rounds] = time(ours, wait);
      seconds[1][round % rounds] = time(baseline, wait);
    }
    Arrays.stream(seconds).forEach(Arrays::sort);
    double a = seconds[0][rounds / 2];
    double b = seconds[1][rounds / 2];
    System.out.printf(
        Locale.ROOT,
        "%s: %.3f s and %.3f s, ratio %.2f (goal: at most %.1f)%n",
        what,
        a,
        b,
        a / b,
        goal);
  }

  private static double time(List<String> command, Wait wait) throws Exception {
    ProcessBuilder builder =
        new ProcessBuilder(command)
            .redirectErrorStream(true)
            .redirectOutput(ProcessBuilder.Redirect.DISCARD);
    long start = System.nanoTime();
    Process process = builder.start();
    wait.until(process);
    double seconds = (System.nanoTime() - start) / 1e9;
    if (!process.isAlive() && process.exitValue() != 0) {
      throw new IllegalStateException(command + " ended with status " + process.exitValue());
    }
    process.destroy();
    process.waitFor();
    return seconds;
  }
}
