package org.cellbench.cli.profile;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.cellbench.cli.base.BaseCommand;
import org.cellbench.cli.base.ChipOption;
import org.cellbench.cli.base.DeviceOption;
import org.cellbench.cli.print.Exit;
import org.cellbench.cli.print.Json;
import org.cellbench.cli.print.Output;
import org.cellbench.cli.print.Text;
import org.cellbench.cli.print.TripWindows;
import org.cellbench.profile.Profile;
import org.cellbench.register.Context;
import org.cellbench.register.Field;
import org.cellbench.units.BoardPart;
import org.cellbench.units.InputException;
import org.cellbench.units.Parameter;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(name = "show", description = "Print every setting in engineering units.")
public final class ProfileShowCommand extends BaseCommand {
  @Parameters(paramLabel = "FILE", description = "The profile, in any input format.")
  private Path file;

  @Mixin private DeviceOption deviceOption;
  @Mixin private ChipOption chipOption;

  @Override
  protected int run() throws InputException {
    Profile profile = deviceOption.narrow(load(file, chipOption.chip()));
    output().assume(profile.board());
    print(output(), profile);
    return Exit.DONE;
  }

  public static void print(Output output, Profile profile) {
    output.result(() -> Json.profile(profile), () -> describe(profile) + TripWindows.text(profile));
  }

  private static String describe(Profile profile) {
    List<List<String>> rows = new ArrayList<>();
    rows.add(
        List.of(profile.chip().title() + (profile.name().isEmpty() ? "" : ": " + profile.name())));
    profile.notes().lines().forEach(line -> rows.add(List.of(Text.wrap("", line))));
    rows.add(List.of("\nBoard"));
    for (BoardPart part : profile.board().parts()) {
      rows.add(List.of("  " + part.key(), part.text(profile.board()), "", "", part.title()));
    }
    for (Parameter parameter : profile.chip().parameters()) {
      profile
          .board()
          .value(parameter)
          .ifPresent(
              value ->
                  rows.add(
                      List.of(
                          "  " + parameter.id(),
                          parameter.text(value),
                          "",
                          "",
                          parameter.group() + ": " + parameter.title())));
    }
    String group = "";
    Context context = profile.context();
    for (Field field : profile.chip().map().settings()) {
      if (!field.group().equals(group)) {
        group = field.group();
        rows.add(List.of("\n" + group));
      }
      rows.add(row(field, context));
    }
    for (int device : profile.overrides().devices()) {
      rows.add(List.of("\nDevice " + (device + 1) + " only"));
      profile.ownSettings(device).forEach(field -> rows.add(row(field, profile.context(device))));
    }
    return Text.table(rows);
  }

  private static List<String> row(Field field, Context context) {
    return List.of(
        "  " + field.name(),
        field.text(context),
        field.alternative(context).orElse(""),
        field.rawText(context.image().get(field)),
        field.title());
  }
}
