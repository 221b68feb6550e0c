package org.cellbench.cli.setup;

import static java.util.stream.Collectors.joining;

import java.util.Optional;
import org.cellbench.bus.BusException;
import org.cellbench.cli.base.BaseCommand;
import org.cellbench.cli.base.LinkOptions;
import org.cellbench.cli.print.Exit;
import org.cellbench.cli.print.Json;
import org.cellbench.service.connection.AdapterCatalogue;
import org.cellbench.service.connection.Target;
import org.cellbench.service.doctor.Diagnosis;
import org.cellbench.service.doctor.Doctor;
import org.cellbench.units.InputException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "doctor",
    description = "Find why a connection fails. Nothing is written to the chip.")
public final class DoctorCommand extends BaseCommand {
  @Option(
      names = {"-c", "--connect"},
      paramLabel = "URI",
      description = "The adapter. Default: the first USB adapter that is plugged in.")
  private @Nullable String uri;

  @Mixin private LinkOptions link;

  @Override
  protected int run() throws InputException, BusException {
    if (uri != null) {
      return examine(uri);
    }
    AdapterCatalogue.Survey survey = terminal().connector().survey().get();
    Optional<AdapterCatalogue.Available> first =
        survey.found().stream().filter(AdapterCatalogue.Available::certain).findFirst();
    return first.isPresent() ? examine(first.get().uri()) : print(Doctor.noAdapter(survey));
  }

  private int examine(String chosen) throws InputException, BusException {
    Target target = link.target(chosen, link.chip(chosen), false);
    return link.traced(
        output().files(),
        trace -> print(Doctor.examine(terminal().connector(), target, trace, output())));
  }

  private int print(Diagnosis diagnosis) {
    output().warn(diagnosis.remarks());
    output()
        .result(
            () ->
                Json.object(
                    "uri", diagnosis.uri(),
                    "verdict", Json.word(diagnosis.verdict()),
                    "steps",
                        Json.array(
                            diagnosis.steps(),
                            step ->
                                Json.object(
                                    "part",
                                    step.part(),
                                    "passed",
                                    step.passed(),
                                    "result",
                                    step.result(),
                                    "nextStep",
                                    step.nextStep()))),
            () ->
                diagnosis.steps().stream().map(DoctorCommand::describe).collect(joining("\n"))
                    + "\n"
                    + diagnosis.verdict().headline()
                    + ".");
    return diagnosis.verdict() == Diagnosis.Verdict.OK ? Exit.DONE : Exit.HARDWARE;
  }

  /** Not wrapped: a next step may hold a rule or a command to copy. */
  private static String describe(Diagnosis.Step step) {
    return "%-4s  %-7s  %s".formatted(step.passed() ? "ok" : "FAIL", step.part(), step.result())
        + (step.passed() ? "" : "\n      Next:    " + step.nextStep());
  }
}
