package org.cellbench.ui.chart;

import java.util.List;
import javafx.scene.control.Label;
import javafx.scene.layout.FlowPane;
import javafx.scene.shape.Rectangle;
import org.cellbench.service.log.Channel;
import org.jspecify.annotations.Nullable;

/** Names the lines. Pointing at a name picks its line out, for those who cannot match colours. */
final class Legend extends FlowPane {
  private record Content(List<Panel> panels, List<Channel> channels, Palette palette) {}

  private final Runnable onPick;
  private @Nullable Content content;
  private @Nullable Channel picked;

  Legend(Runnable onPick) {
    this.onPick = onPick;
    getStyleClass().add("legend");
  }

  @Nullable Channel picked() {
    return picked;
  }

  void show(List<Panel> panels, List<Channel> channels, Palette palette) {
    var wanted = new Content(panels, channels, palette);
    if (wanted.equals(content)) {
      return;
    }
    content = wanted;
    picked = null;
    getChildren().clear();
    for (Panel panel : panels) {
      List<Channel> lines = panel.select(channels);
      for (int i = 0; i < lines.size(); i++) {
        Channel channel = lines.get(i);
        String name = i == 0 ? channel.name() : channel.name().replace("Cell ", "");
        var label = new Label(name, new Rectangle(12, 3, palette.swatch(panel, i)));
        if (i == 0 && !getChildren().isEmpty()) {
          label.getStyleClass().add("group-start");
        }
        label.setOnMouseEntered(event -> pick(channel));
        label.setOnMouseExited(event -> pick(null));
        getChildren().add(label);
      }
    }
  }

  private void pick(@Nullable Channel channel) {
    picked = channel;
    onPick.run();
  }
}
