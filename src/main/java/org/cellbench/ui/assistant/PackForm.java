package org.cellbench.ui.assistant;

import atlantafx.base.theme.Styles;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import javafx.beans.property.StringProperty;
import javafx.beans.value.ObservableValue;
import javafx.scene.control.ComboBox;
import javafx.scene.control.Label;
import javafx.scene.control.TextField;
import javafx.scene.layout.GridPane;
import org.cellbench.chip.CellChemistry;
import org.cellbench.chip.Inrush;
import org.cellbench.profile.assistant.Question;
import org.cellbench.ui.controls.Views;
import org.cellbench.units.BoardPart;

/** The assistant's questions. An empty field shows what will be assumed. */
final class PackForm extends GridPane {
  private static final double FIELD_WIDTH = 130;

  private final AssistantViewModel model;
  private final ComboBox<CellChemistry> chemistry = new ComboBox<>();

  PackForm(AssistantViewModel model) {
    super(8, 5);
    this.model = model;
    setMinWidth(USE_PREF_SIZE);
    add(Views.label("The pack", "section"), 0, 0);
    chemistry.getItems().setAll(CellChemistry.values());
    Views.captions(chemistry, CellChemistry::title);
    chemistry.setValue(CellChemistry.NMC);
    model.answer(Question.CHEMISTRY).bind(chemistry.valueProperty().map(CellChemistry::title));
    line(
        Question.CHEMISTRY.title(),
        Question.CHEMISTRY.name(),
        chemistry,
        "",
        "NMC also stands for NCA, LCO and other cells that charge to 4.2 V.");
    ask(Question.CELLS, "Count cells in parallel as one.").setPromptText("needed");
    ask(
            Question.CAPACITY,
            "Of the whole pack. With it, a current may be given as a rate, such as 2C.")
        .setPromptText("optional");
    ask(
            Question.DISCHARGE,
            "The most that the load draws, which must never trip the chip. Left out, it is 1C.")
        .promptTextProperty()
        .bind(withCapacity("1C", "needed"));
    ask(
            Question.CHARGE,
            "The charger's current. Left out, it is 0.5C, or a quarter of the discharge current.")
        .promptTextProperty()
        .bind(withCapacity("0.5C", "¼ of discharge"));
    askRange(Question.DISCHARGE_TEMPERATURE, CellChemistry::discharging);
    askRange(Question.CHARGE_TEMPERATURE, CellChemistry::charging);
    ask(Question.CAPACITANCE, Inrush.CAPACITANCE.description()).setPromptText("optional");
    ask(Question.RESISTANCE, Inrush.RESISTANCE.description()).setPromptText("least favourable");
    add(Views.label("The board", "section"), 0, getRowCount());
    for (BoardPart part : model.assumedBoard().parts()) {
      TextField field = field(part.title(), model.answer(part));
      field.setPromptText(part.text(model.assumedBoard()));
      line(part.title(), part.name(), field, "", part.description());
    }
  }

  void focusFirst() {
    chemistry.requestFocus();
  }

  private ObservableValue<String> withCapacity(String given, String otherwise) {
    return model.answer(Question.CAPACITY).map(text -> text.isBlank() ? otherwise : given);
  }

  private void askRange(Question question, Function<CellChemistry, CellChemistry.Span> usual) {
    ask(
            question,
            "From the cell's datasheet, such as 0 to 45. Left out, it is what is usual for the"
                + " chemistry.")
        .promptTextProperty()
        .bind(
            chemistry.valueProperty().map(chosen -> usual.apply(chosen).text().replace(" °C", "")));
  }

  private TextField ask(Question question, String help) {
    TextField field = field(question.title(), model.answer(question));
    line(question.title(), question.name(), field, AssistantViewModel.unit(question), help);
    return field;
  }

  private TextField field(String title, StringProperty answer) {
    TextField field = new TextField();
    field.textProperty().bindBidirectional(answer);
    model
        .outcome()
        .subscribe(
            outcome ->
                field.pseudoClassStateChanged(
                    Styles.STATE_DANGER, outcome.culprit().equals(Optional.of(title))));
    return field;
  }

  private void line(
      String title, String name, javafx.scene.control.Control editor, String unit, String help) {
    Label caption = Views.label(title);
    caption.setLabelFor(editor);
    editor.setId("ask-" + name.toLowerCase(Locale.ROOT));
    editor.setTooltip(Views.tip(help));
    addRow(getRowCount(), caption, Views.width(editor, FIELD_WIDTH), Views.label(unit, "caption"));
  }
}
