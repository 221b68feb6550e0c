package org.cellbench.cli.setup;

import static java.util.stream.Collectors.joining;

import java.nio.file.Path;
import java.util.Optional;
import org.cellbench.bus.BusException;
import org.cellbench.cli.base.BaseCommand;
import org.cellbench.cli.base.LinkOptions;
import org.cellbench.cli.print.Exit;
import org.cellbench.cli.print.Json;
import org.cellbench.service.connection.AdapterCatalogue;
import org.cellbench.service.connection.Connector;
import org.cellbench.service.connection.Target;
import org.cellbench.service.doctor.BugReport;
import org.cellbench.service.doctor.Diagnosis;
import org.cellbench.service.doctor.Doctor;
import org.cellbench.service.files.OutputFiles;
import org.cellbench.units.InputException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "doctor",
    description = "Find why a connection fails. No setting of the chip is changed.")
public final class DoctorCommand extends BaseCommand {
  @Option(
      names = {"-c", "--connect"},
      paramLabel = "URI",
      description = "The adapter. Default: the first USB adapter that is plugged in.")
  private @Nullable String uri;

  @Mixin private LinkOptions link;

  @Option(
      names = "--report",
      paramLabel = "FILE",
      description =
          "Save a JSON file to attach to a bug report: versions, the adapter, timings, registers"
              + " and the trace, with no names, paths or serial numbers.")
  private @Nullable Path reportFile;

  @Override
  protected int run() throws InputException, BusException {
    if (reportFile != null) {
      OutputFiles.check(reportFile);
    }
    if (uri != null) {
      return examine(uri);
    }
    Connector connector = terminal().connector();
    AdapterCatalogue.Survey survey = connector.survey().get();
    Optional<AdapterCatalogue.Available> first =
        survey.found().stream().filter(AdapterCatalogue.Available::certain).findFirst();
    if (first.isPresent()) {
      return examine(first.get().uri());
    }
    return reportFile == null
        ? print(Doctor.noAdapter(survey))
        : save(BugReport.ofNoAdapter(connector, link.chip(""), survey), reportFile);
  }

  private int examine(String chosen) throws InputException, BusException {
    Connector connector = terminal().connector();
    Target target = link.target(chosen, link.chip(chosen), false);
    return link.traced(
        output().files(),
        trace -> {
          if (reportFile != null) {
            return save(BugReport.examine(connector, target, trace, output()), reportFile);
          }
          Diagnosis diagnosis = Doctor.examine(connector, target, trace, output());
          return print(target.isVirtual() ? diagnosis : diagnosis.beside(connector.survey().get()));
        });
  }

  private int save(BugReport report, Path file) throws InputException {
    int status = print(report.diagnosis());
    output().files().write(file, report.content());
    output().status("Saved the report as " + file + ".");
    return status;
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
