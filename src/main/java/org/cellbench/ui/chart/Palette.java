package org.cellbench.ui.chart;

import java.awt.Color;
import java.awt.Font;
import java.util.Arrays;
import java.util.List;
import org.cellbench.service.log.Lane;

/** Colours that match the Primer themes. JFreeChart cannot read a stylesheet. */
record Palette(
    Color background,
    Color panel,
    Color grid,
    Color border,
    Color text,
    Color fault,
    Color recovery,
    List<Color> cells,
    Color current,
    List<Color> sensors) {
  static final Font FONT = new Font(Font.SANS_SERIF, Font.PLAIN, 10);
  static final Font BOLD = FONT.deriveFont(Font.BOLD);

  // Red is kept for faults and their thresholds.
  static final Palette LIGHT =
      new Palette(
          new Color(0xFFFFFF),
          new Color(0xF9FAFC),
          new Color(0xE6EAEF),
          new Color(0xD0D7DE),
          new Color(0x57606A),
          new Color(0xCF222E),
          new Color(0x1A7F37),
          colors(0x0969DA, 0xE16F24, 0x2DA44E, 0x8250DF, 0x17A2B8, 0xBF8700, 0xE85AAD, 0x57606A),
          new Color(0x0550AE),
          colors(0xBC4C00, 0x1B7C83, 0x8C959F, 0x6639BA));
  static final Palette DARK =
      new Palette(
          new Color(0x0D1117),
          new Color(0x12171F),
          new Color(0x21262D),
          new Color(0x30363D),
          new Color(0x9DA7B3),
          new Color(0xFF7B72),
          new Color(0x56D364),
          colors(0x58A6FF, 0xF0883E, 0x3FB950, 0xA371F7, 0x39C5CF, 0xE3B341, 0xF778BA, 0xC9D1D9),
          new Color(0x79C0FF),
          colors(0xFFA657, 0x56D4DD, 0x8B949E, 0xD2A8FF));

  /** Once the colours run out they come round again, darker. */
  Color line(Panel of, int index) {
    List<Color> colors =
        switch (of) {
          case CELLS -> cells;
          case SPREAD -> List.of(sensors.get(3));
          case CURRENT -> List.of(current);
          case TEMPERATURE -> sensors;
        };
    Color color = colors.get(index % colors.size());
    return index < colors.size() ? color : color.darker();
  }

  Color lane(Lane.Kind kind) {
    return switch (kind) {
      case FET -> recovery;
      case MODE -> text;
      case BALANCING -> cells.get(5);
      case FAULT -> fault;
      case FLAG -> cells.get(0);
    };
  }

  javafx.scene.paint.Color swatch(Panel of, int index) {
    Color color = line(of, index);
    return javafx.scene.paint.Color.rgb(color.getRed(), color.getGreen(), color.getBlue());
  }

  static Color faded(Color color, int alpha) {
    return new Color(color.getRed(), color.getGreen(), color.getBlue(), alpha);
  }

  private static List<Color> colors(int... rgb) {
    return Arrays.stream(rgb).mapToObj(Color::new).toList();
  }
}
