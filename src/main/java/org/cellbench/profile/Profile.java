package org.cellbench.profile;

import java.util.List;
import java.util.Map;
import org.cellbench.chip.Chip;
import org.cellbench.register.Context;
import org.cellbench.register.Finding;
import org.cellbench.register.Image;
import org.cellbench.units.Board;

/**
 * A chip's settings, with the board that gives them their meaning.
 *
 * @param image the settings, with reserved bits clear
 * @param comments those found in its file, by the name that they stood at, so that saving keeps
 *     them
 */
public record Profile(
    Chip chip,
    String name,
    String notes,
    Board board,
    Image image,
    Map<String, List<String>> comments) {
  public Profile {
    image = chip.map().definedSettings(image);
    comments = Map.copyOf(comments);
  }

  public static Profile of(Chip chip, Board board, Image image) {
    return new Profile(chip, "", "", board, image, Map.of());
  }

  public static Profile factory(Chip chip) {
    return of(chip, chip.assumedBoard(), chip.map().factoryImage());
  }

  public Context context() {
    return new Context(board, image);
  }

  public List<Finding> check() {
    return chip.check(context());
  }

  public Profile withImage(Image newImage) {
    return new Profile(chip, name, notes, board, newImage, comments);
  }

  /** The same codes on another board. */
  public Profile withBoard(Board newBoard) {
    return new Profile(chip, name, notes, newBoard, image, comments);
  }

  public Profile withText(String newName, String newNotes) {
    return new Profile(chip, newName, newNotes, board, image, comments);
  }
}
