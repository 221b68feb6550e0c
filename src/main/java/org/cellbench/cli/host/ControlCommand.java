package org.cellbench.cli.host;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.cellbench.bus.BusException;
import org.cellbench.bus.Clock;
import org.cellbench.chip.Control;
import org.cellbench.cli.base.BoardOption;
import org.cellbench.cli.base.ChipCommand;
import org.cellbench.cli.base.Durations;
import org.cellbench.cli.print.Exit;
import org.cellbench.cli.print.Json;
import org.cellbench.cli.print.Text;
import org.cellbench.cli.watch.MonitorCommand;
import org.cellbench.register.Finding;
import org.cellbench.register.Image;
import org.cellbench.service.balancing.Balancing;
import org.cellbench.service.connection.Connection;
import org.cellbench.service.connection.Takeover;
import org.cellbench.service.monitoring.Monitor;
import org.cellbench.service.monitoring.Snapshot;
import org.cellbench.units.Board;
import org.cellbench.units.InputException;
import org.cellbench.units.Spelling;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "control",
    description =
        "Take control of the FETs, balancing or mode for a while, then give it back. With no"
            + " request, list what can be controlled.")
public final class ControlCommand extends ChipCommand {
  /** Well inside the shortest watchdog time. */
  private static final long FEED_NANOS = 250_000_000;

  @Parameters(
      paramLabel = "REQUEST",
      description = "NAME=VALUE, such as CFET=off, or an action, such as open-wire-scan.")
  private List<String> requests = new ArrayList<>();

  @Option(
      names = "--for",
      paramLabel = "TIME",
      description = "How long to hold control (default: until Ctrl-C).")
  private @Nullable String duration;

  @Option(
      names = "--automatic",
      description = "Clear every override, also those that another host left.")
  private boolean automatic;

  @Option(
      names = {"-y", "--yes"},
      description = "Answer the questions with yes.")
  private boolean yes;

  @Option(
      names = "--force",
      description =
          "Allow raising PSD and powering down, and write even to a chip that looks like another.")
  private boolean force;

  @Mixin private BoardOption boardOption;

  private record Request(Control.Item item, String value) {}

  @Override
  protected int run() throws InputException, BusException {
    long hold = Durations.limit(duration);
    return connected(chip(), force, connection -> control(connection, hold));
  }

  private int control(Connection connection, long hold) throws BusException, InputException {
    Takeover takeover = connection.takeover();
    if (automatic) {
      takeover.makeAutomatic();
      output().status("The chip runs by itself again.");
    }
    Image registers = connection.readRegisters();
    List<Control.Item> items = takeover.control().items(registers);
    if (requests.isEmpty()) {
      list(takeover.control(), items, registers);
      return Exit.DONE;
    }
    List<Request> parsed = new ArrayList<>();
    for (String request : requests) {
      parsed.add(parse(request, items));
    }
    for (Request request : parsed) {
      if (!force && takeover.control().needsForce(request.item, request.value)) {
        throw new InputException(
            request.item.danger(request.value).orElse("")
                + " Nothing was switched. Add --force if you mean it.");
      }
    }
    Board board = boardOption.board(connection.chip(), output());
    for (Request request : parsed) {
      Optional<String> danger = request.item.danger(request.value);
      output().confirm(danger.orElse("") + " Go on?", yes || danger.isEmpty());
    }
    output().warn(List.of(Finding.warning(takeover.control().caution(), "")));

    if (parsed.stream().map(Request::item).anyMatch(takeover.control()::balances)) {
      takeover.watch(connection.read(board));
    }
    boolean obeyed = true;
    for (Request request : parsed) {
      Control.Result result = takeover.apply(request.item, request.value);
      obeyed &= result.obeyed();
      output()
          .line(
              output().json()
                  ? Json.object(
                          "item",
                          request.item.id(),
                          "value",
                          request.value,
                          "obeyed",
                          result.obeyed(),
                          "message",
                          result.message())
                      .toString()
                  : result.message());
    }
    if (obeyed
        && takeover.active()
        && parsed.stream().anyMatch(request -> !request.value.isEmpty())) {
      obeyed = hold(connection, board, hold);
    }
    if (takeover.active()) {
      takeover.release();
      output().status("Control is given back.");
    }
    return obeyed ? Exit.DONE : Exit.FOUND;
  }

  /** Returns false if heat ended it early. */
  private boolean hold(Connection connection, Board board, long hold) throws BusException {
    output()
        .status(
            duration == null
                ? "Holding control until Ctrl-C."
                : "Holding control for " + duration + ".");
    Clock clock = connection.clock();
    Monitor monitor = new Monitor();
    long start = clock.nanos();
    do {
      Snapshot now = monitor.next(connection, board);
      MonitorCommand.print(output(), now);
      if (now.balancing().phase() == Balancing.Phase.CUT_SHORT) {
        output().status(now.balancing().message());
        return false;
      }
      output()
          .waitUntil(clock, clock.nanos() + Math.min(FEED_NANOS, hold - (clock.nanos() - start)));
    } while (clock.nanos() - start < hold && !output().stopWanted());
    return true;
  }

  private void list(Control control, List<Control.Item> items, Image registers) {
    output()
        .result(
            () ->
                Json.object(
                    "items",
                    Json.array(
                        items,
                        item ->
                            Json.object(
                                "item",
                                item.id(),
                                "value",
                                control.value(item, registers),
                                "choices",
                                item.choices(),
                                "description",
                                item.description()))),
            () ->
                Text.table(
                    items.stream()
                        .map(
                            item ->
                                List.of(
                                    item.id(),
                                    control.value(item, registers),
                                    String.join("|", item.choices()),
                                    item.description()))
                        .toList()));
  }

  private static Request parse(String text, List<Control.Item> items) throws InputException {
    String[] pair = text.split("=", 2);
    String name = pair[0].strip();
    String value = pair.length == 2 ? pair[1].strip().toLowerCase(Locale.ROOT) : "";
    for (Control.Item item : items) {
      if (item.id().equalsIgnoreCase(name)) {
        if (item.choices().isEmpty() ? !value.isEmpty() : !item.choices().contains(value)) {
          throw new InputException(
              item.choices().isEmpty()
                  ? item.id() + " takes no value. Give its name alone."
                  : "Write %s=%s.".formatted(item.id(), String.join("|", item.choices())));
        }
        return new Request(item, value);
      }
    }
    throw new InputException(
        "\"%s\" cannot be controlled. Did you mean %s?"
            .formatted(
                name, Spelling.nearest(name, items.stream().map(Control.Item::id).toList())));
  }
}
