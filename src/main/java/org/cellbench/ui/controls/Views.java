package org.cellbench.ui.controls;

import static java.util.Objects.requireNonNull;

import atlantafx.base.controls.ToggleSwitch;
import atlantafx.base.theme.Styles;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import javafx.animation.PauseTransition;
import javafx.beans.property.ReadOnlyStringWrapper;
import javafx.beans.value.ChangeListener;
import javafx.beans.value.ObservableValue;
import javafx.css.PseudoClass;
import javafx.fxml.FXMLLoader;
import javafx.scene.Node;
import javafx.scene.Parent;
import javafx.scene.control.Button;
import javafx.scene.control.ComboBox;
import javafx.scene.control.Label;
import javafx.scene.control.MenuItem;
import javafx.scene.control.TableColumn;
import javafx.scene.control.TableView;
import javafx.scene.control.TextField;
import javafx.scene.control.Tooltip;
import javafx.scene.input.KeyCode;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Priority;
import javafx.scene.layout.Region;
import javafx.scene.layout.StackPane;
import javafx.stage.Stage;
import javafx.stage.WindowEvent;
import javafx.util.Duration;
import javafx.util.StringConverter;
import org.cellbench.register.Finding;
import org.controlsfx.control.textfield.TextFields;
import org.jspecify.annotations.Nullable;
import org.kordamp.ikonli.feather.Feather;
import org.kordamp.ikonli.javafx.FontIcon;

/** Loading FXML, and the small pieces that every screen is made of. */
public final class Views {
  /** The width that an upright one takes. */
  public static final double SCROLL_BAR = 14;

  public static final String STYLESHEET =
      requireNonNull(Views.class.getResource("/css/cellbench.css")).toExternalForm();

  private Views() {}

  public static Parent load(String name, Object controller) {
    FXMLLoader loader =
        new FXMLLoader(requireNonNull(Views.class.getResource("/fxml/" + name + ".fxml"), name));
    loader.setController(controller);
    try {
      return loader.load();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Runs {@code refresh} when the node comes into view, and on changes while it is in view. */
  public static void whileShown(Node node, Runnable refresh, ObservableValue<?>... sources) {
    ChangeListener<Object> listener =
        (source, before, after) -> {
          if (node.getScene() != null) {
            refresh.run();
          }
        };
    node.sceneProperty().addListener(listener);
    Arrays.stream(sources).forEach(source -> source.addListener(listener));
  }

  /** Hidden, it takes no room. */
  public static void show(Node node, boolean visible) {
    node.setVisible(visible);
    node.setManaged(visible);
  }

  public static void state(Node node, String pseudoClass, boolean on) {
    node.pseudoClassStateChanged(PseudoClass.getPseudoClass(pseudoClass), on);
  }

  /** Its text is never taken for a mnemonic, so names keep their underscores. */
  public static Label label(String text, String... styles) {
    Label label = new Label(text);
    label.setMnemonicParsing(false);
    label.getStyleClass().addAll(styles);
    return label;
  }

  /** A label that wraps, is never cut short, and says every message in the window's terms. */
  public static Label paragraph(String text, String... styles) {
    Label label = label(text, styles);
    label
        .textProperty()
        .subscribe(
            message -> {
              if (message != null && !label.textProperty().isBound()) {
                label.setText(WindowWording.of(message));
              }
            });
    label.setWrapText(true);
    label.setMinHeight(Region.USE_PREF_SIZE);
    return label;
  }

  public static Button button(String text, Runnable action, String... styles) {
    Button button = new Button(text);
    button.setMnemonicParsing(false);
    button.setMinWidth(Region.USE_PREF_SIZE);
    button.getStyleClass().addAll(styles);
    button.setOnAction(event -> action.run());
    return button;
  }

  /** One that the space bar works, which the library's own lacks. */
  public static ToggleSwitch toggle(String text) {
    ToggleSwitch toggle = new ToggleSwitch(text);
    toggle.setOnKeyPressed(
        event -> {
          if (event.getCode() == KeyCode.SPACE) {
            toggle.fire();
            event.consume();
          }
        });
    return toggle;
  }

  public static Tooltip tip(String text) {
    Tooltip tip = new Tooltip(WindowWording.of(text));
    tip.setWrapText(true);
    tip.setMaxWidth(420);
    return tip;
  }

  public static <T extends Region> T width(T region, double width) {
    region.setMinWidth(width);
    region.setPrefWidth(width);
    region.setMaxWidth(width);
    return region;
  }

  public static <T extends Region> T grow(T region) {
    region.setMaxWidth(Double.MAX_VALUE);
    HBox.setHgrow(region, Priority.ALWAYS);
    return region;
  }

  public static FontIcon icon(Finding.Level level) {
    FontIcon icon =
        new FontIcon(
            switch (level) {
              case ERROR -> Feather.X_OCTAGON;
              case WARNING -> Feather.ALERT_TRIANGLE;
              case NOTE -> Feather.INFO;
            });
    icon.getStyleClass().add("is-" + level.label());
    return icon;
  }

  public static FontIcon verdictIcon(boolean good) {
    if (!good) {
      return icon(Finding.Level.ERROR);
    }
    FontIcon icon = new FontIcon(Feather.CHECK_CIRCLE);
    icon.getStyleClass().add("is-good");
    return icon;
  }

  /** An icon beside wrapping text. */
  public static HBox line(Node icon, String text) {
    return line(icon, paragraph(text));
  }

  public static HBox line(Node icon, Label text) {
    HBox line = new HBox(new StackPane(icon), grow(text));
    line.setFillHeight(false);
    line.getStyleClass().add("icon-line");
    return line;
  }

  public static HBox finding(Finding finding) {
    return line(icon(finding.level()), finding.text());
  }

  /** A read-only column of text. With a width of 0 it takes what is left, if it comes last. */
  public static <R> TableColumn<R, String> column(
      String title, double width, Function<R, String> text, String... styles) {
    TableColumn<R, String> column = new TableColumn<>(title);
    column.setCellValueFactory(cell -> new ReadOnlyStringWrapper(text.apply(cell.getValue())));
    column.setCellFactory(unused -> new TextCell<>());
    column.setSortable(false);
    column.setReorderable(false);
    column.getStyleClass().addAll(styles);
    if (width > 0) {
      column.setMinWidth(width);
      column.setPrefWidth(width);
    } else {
      // Spare room is shared out in proportion to this.
      column.setPrefWidth(4000);
    }
    return column;
  }

  public static <R> void columns(TableView<R> table, List<TableColumn<R, String>> columns) {
    ColumnFit.apply(table, columns);
    table.getColumns().setAll(columns);
    table.setColumnResizePolicy(TableView.CONSTRAINED_RESIZE_POLICY_FLEX_LAST_COLUMN);
    table.getStyleClass().add(Styles.DENSE);
  }

  /** Shows a box's items through a function. */
  public static <T> void captions(ComboBox<T> box, Function<T, String> caption) {
    box.setConverter(
        new StringConverter<>() {
          @Override
          public String toString(@Nullable T item) {
            return item == null ? "" : caption.apply(item);
          }

          @Override
          public T fromString(String text) {
            return box.getValue();
          }
        });
  }

  public static TextField searchField(String prompt) {
    TextField field = TextFields.createClearableTextField();
    field.setId("search");
    field.setPromptText(prompt);
    field.setPrefWidth(220);
    return field;
  }

  /**
   * Some window managers, such as Openbox, shrink a window to its minimum as they frame it. Call
   * this before it is shown.
   */
  public static void whenShrunkOnShowing(Stage stage, Runnable resize) {
    PauseTransition framed = new PauseTransition(Duration.millis(400));
    framed.setOnFinished(
        event -> {
          if (stage.getWidth() <= stage.getMinWidth()) {
            resize.run();
          }
        });
    stage.addEventHandler(WindowEvent.WINDOW_SHOWN, event -> framed.playFromStart());
  }

  public static MenuItem menuItem(String text, Runnable action) {
    MenuItem item = new MenuItem(text);
    item.setMnemonicParsing(false);
    item.setOnAction(event -> action.run());
    return item;
  }
}
