package org.cellbench.ui.chart;

import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.function.Consumer;
import javafx.application.Platform;
import javafx.embed.swing.SwingFXUtils;
import javafx.scene.Node;
import javafx.scene.SnapshotParameters;
import javafx.scene.transform.Transform;
import javax.imageio.ImageIO;
import javax.imageio.stream.MemoryCacheImageOutputStream;
import org.cellbench.ui.controls.Dialogs;
import org.cellbench.units.InputException;

/** Saves a node as a picture. Problems are reported on the JavaFX thread. */
final class PngExport {
  private PngExport() {}

  static void ask(Node node, Dialogs dialogs, Consumer<String> onProblem) {
    // Taken first, because a live chart moves on while the dialog is open.
    BufferedImage picture = capture(node);
    dialogs
        .pickToSave("Save the chart", "chart.png", Map.of("png", "PNG picture"))
        .ifPresent(file -> write(picture, file, onProblem));
  }

  static BufferedImage capture(Node node) {
    double scale = node.getScene().getWindow().getOutputScaleX();
    var parameters = new SnapshotParameters();
    parameters.setTransform(Transform.scale(scale, scale));
    return SwingFXUtils.fromFXImage(node.snapshot(parameters, null), null);
  }

  /** Returns the thread that writes, which is no daemon so that quitting waits for it. */
  static Thread write(BufferedImage picture, Path file, Consumer<String> onProblem) {
    Runnable work =
        () -> {
          var bytes = new ByteArrayOutputStream();
          try {
            try (var out = new MemoryCacheImageOutputStream(bytes)) {
              ImageIO.write(picture, "png", out);
            }
            Files.write(file, bytes.toByteArray());
          } catch (IOException e) {
            String problem = InputException.ofFile("write", file, e).getMessage();
            Platform.runLater(() -> onProblem.accept(problem));
          }
        };
    var writer = new Thread(work, "chart-png");
    writer.setDaemon(false);
    writer.start();
    return writer;
  }
}
