package org.cellbench.ui.settings;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import atlantafx.base.theme.Styles;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import javafx.geometry.Pos;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.ComboBox;
import javafx.scene.control.Label;
import javafx.scene.control.ScrollPane;
import javafx.scene.control.TextField;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Priority;
import javafx.scene.layout.VBox;
import org.cellbench.chip.Calculation;
import org.cellbench.profile.DesignEdits;
import org.cellbench.profile.Profile;
import org.cellbench.register.Finding;
import org.cellbench.ui.controls.Views;
import org.cellbench.ui.state.Document;
import org.cellbench.ui.state.StatusLine;
import org.cellbench.units.InputException;
import org.cellbench.units.Parameter;

/** The design calculation for the settings at hand, worked out as its inputs are typed. */
final class DesignPane extends VBox {
  private static final Pattern BARE_NUMBER = Pattern.compile("[+-]?\\d*[.,]?\\d+");

  private final Document document;
  private final StatusLine statusLine;
  private final ComboBox<String> choice = new ComboBox<>();
  private final Label description = Views.paragraph("", Styles.TEXT_MUTED, Styles.TEXT_SMALL);
  private final VBox inputs = new VBox(3);
  private final VBox results = new VBox(2);
  private final Button use = Views.button("Put in the profile", this::use);
  private final Map<String, TextField> fields = new HashMap<>();

  /** By calculation and input, so that what was typed outlasts a look at another. */
  private final Map<String, Map<String, String>> typed = new HashMap<>();

  private Optional<Calculation.Result> result = Optional.empty();

  DesignPane(Document document, StatusLine statusLine) {
    super(6);
    this.document = document;
    this.statusLine = statusLine;
    setId("design");
    choice.setId("calculation");
    choice.setAccessibleText("Design calculation");
    choice.setMaxWidth(Double.MAX_VALUE);
    choice.setTooltip(
        Views.tip("Sizes the parts around the chip. It follows the setting that you are on."));
    offered().forEach(one -> choice.getItems().add(one.title()));
    choice.getSelectionModel().selectFirst();
    choice.valueProperty().addListener((property, before, now) -> build());
    results.setId("design-results");
    use.setId("use-design");
    ScrollPane scroll = new ScrollPane(new VBox(6, description, inputs, results));
    scroll.setFitToWidth(true);
    scroll.setHbarPolicy(ScrollPane.ScrollBarPolicy.NEVER);
    setVgrow(scroll, Priority.ALWAYS);
    getChildren().addAll(choice, scroll, use);
    build();
    Views.whileShown(this, this::solve, document.profile());
  }

  /** Turns to a calculation that serves this group of settings, if there is one. */
  void follow(String group) {
    List<String> serving =
        offered().stream()
            .filter(one -> one.group().equals(group))
            .map(Calculation::title)
            .toList();
    if (!serving.isEmpty() && !serving.contains(choice.getValue())) {
      choice.setValue(serving.get(0));
    }
  }

  private List<Calculation> offered() {
    Profile profile = document.profile().get();
    return profile.chip().calculations(profile.context());
  }

  /** Empty for a moment when a profile for another chip is opened. */
  private Optional<Calculation> chosen() {
    return offered().stream().filter(one -> one.title().equals(choice.getValue())).findFirst();
  }

  private void build() {
    inputs.getChildren().clear();
    fields.clear();
    chosen()
        .ifPresent(
            calculation -> {
              description.setText(calculation.description());
              Map<String, String> texts =
                  typed.computeIfAbsent(calculation.id(), id -> new HashMap<>());
              for (Parameter input : calculation.inputs()) {
                TextField field =
                    Views.width(new TextField(texts.getOrDefault(input.key(), "")), 100);
                field.setId("design-" + input.key());
                field.setAccessibleText(input.title());
                field.getStyleClass().add(Styles.SMALL);
                field.setTooltip(
                    Views.tip("Takes " + input.range() + ". A bare number is taken in that unit."));
                field
                    .textProperty()
                    .addListener(
                        (property, before, text) -> {
                          texts.put(input.key(), text);
                          solve();
                        });
                fields.put(input.key(), field);
                inputs.getChildren().add(line(input.title(), field));
              }
            });
    solve();
  }

  private void solve() {
    result = Optional.empty();
    results.getChildren().clear();
    chosen()
        .ifPresent(
            calculation -> {
              try {
                show(calculation.solve(read(calculation)));
              } catch (InputException e) {
                results
                    .getChildren()
                    .add(
                        Views.line(
                            Views.icon(Finding.Level.ERROR), String.valueOf(e.getMessage())));
              }
            });
    Map<String, String> proposals = result.map(Calculation.Result::proposals).orElse(Map.of());
    Views.show(use, !proposals.isEmpty());
    use.setTooltip(Views.tip("Sets " + listed(proposals) + "."));
  }

  private Map<String, String> read(Calculation calculation) {
    Map<String, String> texts = new HashMap<>();
    for (Parameter input : calculation.inputs()) {
      TextField field = requireNonNull(fields.get(input.key()));
      field.setPromptText(
          input.usual().isPresent() ? input.text(input.usual().getAsDouble()) : "optional");
      String text = field.getText().strip();
      texts.put(
          input.key(),
          BARE_NUMBER.matcher(text).matches() ? text + " " + input.unit().symbol() : text);
    }
    return texts;
  }

  private void show(Calculation.Result solved) {
    result = Optional.of(solved);
    solved.remarks().forEach(remark -> results.getChildren().add(Views.finding(remark)));
    for (Calculation.Figure figure : solved.figures()) {
      Label value = Views.label(figure.text(), Styles.TEXT_BOLD, Styles.TEXT_SMALL);
      value.setMinWidth(USE_PREF_SIZE);
      results.getChildren().add(line(figure.title(), value));
    }
  }

  private static HBox line(String title, Node value) {
    HBox line = new HBox(6, Views.grow(Views.paragraph(title, Styles.TEXT_SMALL)), value);
    line.setAlignment(Pos.CENTER_LEFT);
    return line;
  }

  private void use() {
    result.ifPresent(
        solved ->
            document.withProfile(
                profile -> {
                  try {
                    document.edit(DesignEdits.apply(profile, solved));
                    statusLine.say(
                        "The profile now has "
                            + listed(solved.proposals())
                            + ". Undo takes that back.");
                  } catch (InputException e) {
                    statusLine.complain("The profile is unchanged: " + e.getMessage());
                  }
                }));
  }

  private static String listed(Map<String, String> proposals) {
    return proposals.entrySet().stream()
        .map(
            one ->
                one.getValue().isEmpty()
                    ? "no " + one.getKey()
                    : one.getKey() + " = " + one.getValue())
        .collect(joining(", "));
  }
}
