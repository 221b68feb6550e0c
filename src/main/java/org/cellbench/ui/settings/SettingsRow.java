package org.cellbench.ui.settings;

import java.util.Optional;
import javafx.geometry.Insets;
import javafx.geometry.Pos;
import javafx.scene.Node;
import javafx.scene.control.Label;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Region;
import javafx.scene.layout.StackPane;
import javafx.scene.layout.VBox;
import org.cellbench.register.Finding;
import org.cellbench.ui.controls.Search;
import org.cellbench.ui.controls.Tips;
import org.cellbench.ui.controls.Views;

/** One line of the Settings list, with room under it for what is wrong with a typed value. */
abstract class SettingsRow extends VBox {
  static final double ICON_WIDTH = 18;
  static final double EDITOR_WIDTH = 118;

  private final String name;
  private final String title;
  private final String description;
  private final StackPane mark = Views.width(new StackPane(), ICON_WIDTH);
  private final HBox line = new HBox();
  private final Label problem = Views.paragraph("", "row-problem");
  private final VBox naming;
  private final Label mnemonic;
  private final Label aside = Views.paragraph("", "row-aside");
  private Optional<Finding.Level> marked = Optional.empty();

  SettingsRow(String name, String title, String description) {
    this.name = name;
    this.title = title;
    this.description = description;
    getStyleClass().add("setting-row");
    line.getStyleClass().add("setting-line");
    Label caption = Views.paragraph(title);
    Tips.setText(caption, description);
    mnemonic = Views.label(name, "mnemonic");
    mnemonic.setMinWidth(USE_PREF_SIZE);
    Views.show(mnemonic, !name.equalsIgnoreCase(title));
    HBox names = new HBox(8, caption, mnemonic);
    names.setAlignment(Pos.CENTER_LEFT);
    aside.setId("aside-" + name);
    naming = new VBox(names);
    naming.setAlignment(Pos.CENTER_LEFT);
    line.getChildren().addAll(mark, nameCell(naming));
    problem.setId("problem-" + name);
    getChildren().add(line);
  }

  static <T extends Region> T nameCell(T cell) {
    return flexible(cell, 236, 290);
  }

  /** A narrow window has no room for this column: see {@link #repeatUnderName}. */
  static <T extends Region> T holdsCell(T cell) {
    cell.getStyleClass().add("when-wide");
    return flexible(cell, 170, 220);
  }

  static <T extends Region> T chipCell(T cell) {
    return Views.width(cell, 96);
  }

  /** It grows only so far, so that a name stays near its values. */
  private static <T extends Region> T flexible(T cell, double width, double most) {
    Views.grow(cell);
    cell.setMinWidth(80);
    cell.setPrefWidth(width);
    cell.setMaxWidth(most);
    return cell;
  }

  final void repeatUnderName(Label holds) {
    Label copy = Views.paragraph("", "holds", "when-narrow");
    copy.textProperty().bind(holds.textProperty());
    holds
        .textProperty()
        .subscribe(
            text -> {
              if (!text.isEmpty() && copy.getParent() == null) {
                naming.getChildren().add(1, copy);
              }
            });
  }

  final String name() {
    return name;
  }

  final String heading() {
    return name.equalsIgnoreCase(title) ? title : title + " (" + name + ")";
  }

  String help() {
    return description;
  }

  final boolean matches(Search search, String group) {
    return search.findsSetting(name, title, group, description);
  }

  /** Whether the chip holds something else. */
  boolean differs() {
    return false;
  }

  abstract void refresh();

  abstract void focusEditor();

  /** Commits typed text, or says what is wrong with it. */
  abstract Optional<String> finishTyping();

  final void addCells(Node... cells) {
    line.getChildren().addAll(cells);
  }

  /** Shows or hides a line of its own under the setting. */
  final void showRemark(Node remark, boolean shown) {
    setMargin(remark, new Insets(0, 0, 3, 30));
    keep(this, getChildren().size(), remark, shown);
  }

  /** A hidden line would still be styled, in every row, so it is taken out. */
  private static void keep(VBox box, int place, Node part, boolean shown) {
    if (!shown) {
      box.getChildren().remove(part);
    } else if (part.getParent() == null) {
      box.getChildren().add(place, part);
    }
  }

  /** For a name that only repeats the title, and would crowd it out. */
  final void hideMnemonic() {
    Views.show(mnemonic, false);
  }

  /** Small print under the name. */
  final void showAside(Optional<String> text) {
    aside.setText(text.orElse(""));
    keep(naming, naming.getChildren().size(), aside, text.isPresent());
  }

  final void showProblem(Optional<String> text, boolean error) {
    problem.setText(
        text.map(sentence -> Character.toUpperCase(sentence.charAt(0)) + sentence.substring(1))
            .orElse(""));
    Views.state(problem, "problem", error);
    keep(this, 1, problem, text.isPresent());
  }

  final void mark(Optional<Finding.Level> level) {
    if (!level.equals(marked)) {
      marked = level;
      mark.getChildren().setAll(level.map(Views::icon).stream().toList());
    }
  }
}
