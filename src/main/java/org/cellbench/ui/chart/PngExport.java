package org.cellbench.ui.chart;

import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.function.BiConsumer;
import javafx.embed.swing.SwingFXUtils;
import javafx.scene.Node;
import javafx.scene.SnapshotParameters;
import javafx.scene.transform.Transform;
import javax.imageio.ImageIO;
import javax.imageio.stream.MemoryCacheImageOutputStream;
import org.cellbench.service.files.OutputFiles;
import org.cellbench.ui.controls.Dialogs;

/** Makes a picture of a node, to be saved. */
final class PngExport {
  private PngExport() {}

  static void ask(Node node, Dialogs dialogs, BiConsumer<Path, OutputFiles.Content> save) {
    // Taken first, because a live chart moves on while the dialog is open.
    BufferedImage picture = capture(node);
    dialogs
        .pickToSave("Save the chart", "chart.png", Map.of("png", "PNG picture"))
        .ifPresent(file -> save.accept(file, () -> encode(picture)));
  }

  static BufferedImage capture(Node node) {
    double scale = node.getScene().getWindow().getOutputScaleX();
    var parameters = new SnapshotParameters();
    parameters.setTransform(Transform.scale(scale, scale));
    return SwingFXUtils.fromFXImage(node.snapshot(parameters, null), null);
  }

  static byte[] encode(BufferedImage picture) {
    var bytes = new ByteArrayOutputStream();
    try (var out = new MemoryCacheImageOutputStream(bytes)) {
      ImageIO.write(picture, "png", out);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return bytes.toByteArray();
  }
}
