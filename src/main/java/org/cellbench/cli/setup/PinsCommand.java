package org.cellbench.cli.setup;

import static java.util.stream.Collectors.joining;

import com.google.gson.JsonObject;
import java.util.ArrayList;
import java.util.List;
import org.cellbench.bus.BusException;
import org.cellbench.chip.Chips;
import org.cellbench.chip.Reading;
import org.cellbench.cli.base.BaseCommand;
import org.cellbench.cli.print.Exit;
import org.cellbench.cli.print.Json;
import org.cellbench.service.connection.PinRequest;
import org.cellbench.service.connection.Target;
import org.cellbench.units.InputException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "pins",
    description = "Drive, read or measure an adapter's spare pins. It needs no chip.")
public final class PinsCommand extends BaseCommand {
  @Option(
      names = {"-c", "--connect"},
      required = true,
      paramLabel = "URI",
      description = "An MCP2221 or an FTDI adapter.")
  private String uri;

  @Parameters(
      arity = "1..*",
      paramLabel = "REQUEST",
      description = "2=high or 2=low drives a pin, 2 reads it, adc2 measures it.")
  private List<String> words;

  @Override
  protected int run() throws InputException, BusException {
    List<PinRequest> requests = new ArrayList<>();
    for (String word : words) {
      requests.add(PinRequest.parse(word));
    }
    List<PinRequest.Answer> answers =
        PinRequest.run(terminal().connector(), Target.of(uri, Chips.byDefault()), requests);
    output()
        .result(
            () -> Json.object("pins", Json.array(answers, PinsCommand::json)),
            () -> answers.stream().map(PinRequest.Answer::text).collect(joining("\n")));
    return Exit.DONE;
  }

  private static JsonObject json(PinRequest.Answer answer) {
    return Json.object(
        "pin",
        answer.pin(),
        "level",
        answer.level(),
        "volts",
        answer.volts().filter(Reading::good).map(Reading::value),
        "unavailable",
        answer.volts().filter(volts -> !volts.good()).map(volts -> Json.word(volts.quality())));
  }
}
