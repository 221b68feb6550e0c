package org.cellbench.cli.profile;

import static java.util.stream.Collectors.joining;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.cellbench.chip.Calculation;
import org.cellbench.chip.Chip;
import org.cellbench.chip.Chips;
import org.cellbench.cli.base.Assignments;
import org.cellbench.cli.base.BaseCommand;
import org.cellbench.cli.base.ChipOption;
import org.cellbench.cli.print.Exit;
import org.cellbench.cli.print.Json;
import org.cellbench.cli.print.Text;
import org.cellbench.profile.Profile;
import org.cellbench.units.InputException;
import org.cellbench.units.Parameter;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "design",
    description = "Size the parts around a chip. With no calculation, list them.")
public final class DesignCommand extends BaseCommand {
  @Parameters(
      index = "0",
      arity = "0..1",
      paramLabel = "CALCULATION",
      description = "Such as sense-resistor.")
  private @Nullable String name;

  @Parameters(
      index = "1..*",
      paramLabel = "NAME=VALUE",
      description = "An input, such as overcurrent=5A.")
  private List<String> assignments = new ArrayList<>();

  @Option(
      names = "--profile",
      paramLabel = "FILE",
      description = "A profile that gives the chip, and the inputs that are left out.")
  private @Nullable Path file;

  @Mixin private ChipOption chipOption;

  @Override
  protected int run() throws InputException {
    Profile profile =
        file == null ? Profile.factory(chipOption.chip()) : load(file, chipOption.chip());
    List<Calculation> offered = profile.chip().calculations(profile.context());
    if (offered.isEmpty()) {
      throw new InputException(
          "There are no design calculations for the %s. Give --chip %s."
              .formatted(
                  profile.chip().title(),
                  Chips.all().stream()
                      .filter(chip -> !chip.calculations(Profile.factory(chip).context()).isEmpty())
                      .map(Chip::id)
                      .collect(joining(" or "))));
    }
    if (name == null) {
      list(offered);
    } else {
      Calculation calculation = choose("calculation", name, offered, Calculation::id);
      print(calculation, typed(calculation));
    }
    return Exit.DONE;
  }

  private static <T> T choose(String kind, String wanted, List<T> known, Function<T, String> id)
      throws InputException {
    return known.stream()
        .filter(one -> id.apply(one).equalsIgnoreCase(wanted.strip()))
        .findFirst()
        .orElseThrow(
            () ->
                new InputException(
                    "There is no %s \"%.40s\". Choose from: %s."
                        .formatted(kind, wanted, known.stream().map(id).collect(joining(", ")))));
  }

  private Map<String, String> typed(Calculation calculation) throws InputException {
    Map<String, String> typed = new HashMap<>();
    for (Map.Entry<String, String> pair :
        Assignments.parse(assignments, "overcurrent=5A").entrySet()) {
      typed.put(
          choose("input", pair.getKey(), calculation.inputs(), Parameter::key).key(),
          pair.getValue());
    }
    return typed;
  }

  private void list(List<Calculation> offered) {
    List<List<String>> rows = new ArrayList<>();
    for (Calculation one : offered) {
      rows.add(List.of(Text.wrap(one.id() + ": ", one.description())));
      one.inputs()
          .forEach(input -> rows.add(List.of("  " + input.key(), usual(input), input.title())));
    }
    output()
        .result(
            () ->
                Json.object(
                    "calculations",
                    Json.array(
                        offered,
                        one ->
                            Json.object(
                                "id",
                                one.id(),
                                "description",
                                one.description(),
                                "inputs",
                                Json.array(one.inputs(), Parameter::key)))),
            () -> Text.table(rows));
  }

  private void print(Calculation calculation, Map<String, String> typed) throws InputException {
    Calculation.Result result = calculation.solve(typed);
    List<List<String>> rows = new ArrayList<>(List.of(List.of("Given")));
    Map<String, String> given = new LinkedHashMap<>();
    for (Parameter input : calculation.inputs()) {
      String text = typed.getOrDefault(input.key(), "");
      String shown = text.isBlank() ? usual(input) : input.text(input.parse(text));
      if (!shown.isEmpty()) {
        given.put(input.key(), shown);
        rows.add(List.of("  " + input.title(), shown));
      }
    }
    rows.add(List.of("Result"));
    Map<String, Double> figures = new LinkedHashMap<>();
    for (Calculation.Figure figure : result.figures()) {
      figures.put(figure.key(), figure.value());
      rows.add(List.of("  " + figure.title(), figure.text()));
    }
    output().warn(result.remarks());
    output()
        .result(
            () ->
                Json.object(
                    "calculation",
                    calculation.id(),
                    "inputs",
                    given,
                    "results",
                    figures,
                    "findings",
                    Json.findings(result.remarks())),
            () -> Text.table(rows));
  }

  private static String usual(Parameter input) {
    return input.usual().isPresent() ? input.text(input.usual().getAsDouble()) : "";
  }
}
