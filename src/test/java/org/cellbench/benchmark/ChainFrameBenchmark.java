package org.cellbench.benchmark;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.FutureTask;
import java.util.stream.Stream;
import javafx.animation.AnimationTimer;
import javafx.application.Platform;
import javafx.scene.image.WritableImage;
import javafx.scene.shape.Rectangle;
import javafx.stage.Stage;
import org.cellbench.bus.VirtualClock;
import org.cellbench.chip.Chips;
import org.cellbench.service.connection.Connection;
import org.cellbench.service.connection.Connector;
import org.cellbench.service.connection.Target;
import org.cellbench.service.home.Home;
import org.cellbench.service.monitoring.Monitor;
import org.cellbench.service.monitoring.Snapshot;
import org.cellbench.ui.shell.MainWindow;
import org.cellbench.ui.shell.Workbench;
import org.cellbench.ui.state.ScreenId;

/**
 * Compares a frame of the real window with 384 cells and one with 12. A frame is all that the
 * JavaFX thread does with a new sample, plus a snapshot of the whole window, which forces styling,
 * layout and the pixels.
 */
public final class ChainFrameBenchmark {
  private static final int ROUNDS = 21;
  private static final int WIDTH = 1280;
  private static final int HEIGHT = 720;

  private ChainFrameBenchmark() {}

  public static void main(String[] args) throws Exception {
    Platform.setImplicitExit(false);
    Platform.startup(() -> {});
    Path home = Files.createTempDirectory("cellbench-frames");
    try {
      List<Side> sides = List.of(new Side(home, 1), new Side(home, 32));
      for (ScreenId screen : List.of(ScreenId.CHAIN, ScreenId.LIVE, ScreenId.SETTINGS)) {
        double[][] times = new double[2][ROUNDS];
        // They take turns, after as many rounds again of warming up.
        for (int round = 0; round < 2 * ROUNDS; round++) {
          for (int side = 0; side < 2; side++) {
            times[side][round % ROUNDS] = sides.get(side).frame(screen);
          }
        }
        double few = median(times[0]);
        double many = median(times[1]);
        System.out.printf(
            Locale.ROOT,
            "frame of %s at %dx%d: 12 cells %.1f ms, 384 cells %.1f ms, ratio %.2f (goal: at most"
                + " 2)%n",
            screen.name().toLowerCase(Locale.ROOT),
            WIDTH,
            HEIGHT,
            few,
            many,
            many / few);
      }
    } finally {
      Platform.exit();
      try (Stream<Path> files = Files.walk(home)) {
        files.sorted(Comparator.reverseOrder()).forEach(file -> file.toFile().delete());
      }
    }
  }

  private static double median(double[] times) {
    return Arrays.stream(times).sorted().toArray()[times.length / 2];
  }

  private static <T> T fx(Callable<T> work) throws Exception {
    FutureTask<T> task = new FutureTask<>(work);
    Platform.runLater(task);
    return task.get();
  }

  /** Lets the last frame reach its window, or painting it would be charged to the other side. */
  private static void settle() throws Exception {
    CountDownLatch pulses = new CountDownLatch(2);
    Platform.runLater(
        () ->
            new AnimationTimer() {
              @Override
              public void handle(long now) {
                pulses.countDown();
                if (pulses.getCount() == 0) {
                  stop();
                }
              }
            }.start());
    pulses.await();
  }

  /** A window on a chain of one length. */
  private static final class Side {
    private final VirtualClock clock = new VirtualClock();
    private final Monitor monitor = new Monitor();
    private final Random random = new Random(1);
    private final WritableImage pixels = new WritableImage(WIDTH, HEIGHT);
    private final Workbench workbench;
    private final Connection connection;
    private final Stage stage;

    Side(Path home, int devices) throws Exception {
      Connector connector = new Connector(clock, new Home(home.resolve("home" + devices)));
      Target target = Target.of("virtual:max17843?devices=" + devices, Chips.named("max17843"));
      workbench =
          new Workbench(
              connector,
              (chooser, owner, saving) -> Optional.empty(),
              Optional.empty(),
              Optional.of(target));
      stage =
          fx(
              () -> {
                Stage opened = new Stage();
                MainWindow.show(opened, workbench);
                opened.setWidth(WIDTH);
                opened.setHeight(HEIGHT);
                return opened;
              });
      while (!fx(
          () ->
              workbench.chipLink().status().get().connected()
                  && workbench.document().profile().get().chip().equals(target.chip()))) {
        Thread.sleep(20);
      }
      // From here on the samples come from this thread, so that none arrives unmeasured.
      workbench.close();
      connection = connector.connect(target, entry -> {});
    }

    /** In milliseconds. The load jumps, so that every cell has a new value to show. */
    double frame(ScreenId screen) throws Exception {
      connection.bench().orElseThrow().turn("load", 20 * random.nextDouble());
      clock.sleep(Duration.ofMillis(150));
      Snapshot next = monitor.next(connection, connection.chip().assumedBoard());
      settle();
      return fx(
          () -> {
            workbench.navigation().screen().set(screen);
            // Waits for the render thread to fall idle.
            new Rectangle(1, 1).snapshot(null, null);
            long start = System.nanoTime();
            workbench.chipLink().live().add(next, false);
            stage.getScene().snapshot(pixels);
            return (System.nanoTime() - start) / 1e6;
          });
    }
  }
}
