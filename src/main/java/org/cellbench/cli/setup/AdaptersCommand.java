package org.cellbench.cli.setup;

import static java.util.stream.Collectors.joining;

import java.util.List;
import org.cellbench.cli.base.BaseCommand;
import org.cellbench.cli.print.Exit;
import org.cellbench.cli.print.Json;
import org.cellbench.cli.print.Text;
import org.cellbench.service.connection.AdapterCatalogue;
import picocli.CommandLine.Command;

@Command(
    name = "adapters",
    description = "List the supported adapters, and those plugged in. Nothing is opened.")
public final class AdaptersCommand extends BaseCommand {
  @Override
  protected int run() {
    AdapterCatalogue.Survey survey = terminal().connector().survey().get();
    output().warn(survey.warnings());
    output()
        .result(
            () ->
                Json.object(
                    "supported",
                    Json.array(
                        AdapterCatalogue.supported(),
                        kind -> Json.object("name", kind.title(), "uri", kind.usage())),
                    "found",
                    Json.array(
                        survey.found(),
                        one ->
                            Json.object(
                                "uri",
                                one.uri(),
                                "description",
                                one.description(),
                                "certain",
                                one.certain())),
                    "kits",
                    Json.array(
                        survey.kits(),
                        kit -> Json.object("description", kit.title(), "nextStep", kit.wires()))),
            () -> describe(survey));
    return Exit.DONE;
  }

  private static String describe(AdapterCatalogue.Survey survey) {
    String supported =
        Text.table(
            AdapterCatalogue.supported().stream()
                .map(kind -> List.of("  " + kind.usage(), kind.title()))
                .toList());
    String found =
        Text.table(
            survey.found().stream()
                .map(
                    one ->
                        List.of(
                            "  " + one.uri(),
                            one.description() + (one.certain() ? "" : " (a guess: not probed)")))
                .toList());
    String kits =
        survey.kits().stream().map(kit -> "\n\n" + Text.finding(kit.finding())).collect(joining());
    return "Supported:\n%s\n\nPlugged in:\n%s%s"
        .formatted(supported, found.isEmpty() ? "  none" : found, kits);
  }
}
