package org.cellbench.cli.chain;

import static java.util.stream.Collectors.joining;

import com.google.gson.JsonObject;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.cellbench.bus.BusException;
import org.cellbench.bus.Clock;
import org.cellbench.chip.Balancer;
import org.cellbench.chip.Chain;
import org.cellbench.chip.Readout;
import org.cellbench.chip.Sample;
import org.cellbench.cli.base.BoardOption;
import org.cellbench.cli.base.ChipCommand;
import org.cellbench.cli.base.Durations;
import org.cellbench.cli.print.ChainText;
import org.cellbench.cli.print.Exit;
import org.cellbench.cli.print.Json;
import org.cellbench.cli.print.Text;
import org.cellbench.service.balancing.BalancePlan;
import org.cellbench.service.balancing.Balancing;
import org.cellbench.service.balancing.CellPicks;
import org.cellbench.service.connection.Connection;
import org.cellbench.service.monitoring.Monitor;
import org.cellbench.service.monitoring.Snapshot;
import org.cellbench.units.Board;
import org.cellbench.units.InputException;
import org.cellbench.units.Parameter;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "balance",
    description =
        "Balance cells until Ctrl-C; only a timed run goes on without cellbench. With no cells,"
            + " list the chip's modes.")
public final class BalanceCommand extends ChipCommand {
  /** Well inside the watchdog time under which a driver balances. */
  private static final long POLL_NANOS = 500_000_000;

  private static final long PRINT_NANOS = 5_000_000_000L;

  @Parameters(
      paramLabel = "DEVICES:CELLS",
      description =
          "Such as \"2:1,3-5\" or all:7. In auto mode each has its amount, as in 2:1=3%%.")
  private List<String> cells = new ArrayList<>();

  @Option(
      names = "--above",
      paramLabel = "VOLTS",
      description =
          "Pick every cell that stands more than this above the lowest, such as 20mV. In manual"
              + " mode, each is let go when it has come down to the lowest.")
  private @Nullable String above;

  @Option(
      names = "--mode",
      paramLabel = "MODE",
      description = "manual (the default), timed, auto or discharge, as far as the chip has them.")
  private Balancer.Mode mode = Balancer.Mode.MANUAL;

  @Option(
      names = "--for",
      paramLabel = "TIME",
      description = "Stop after this long. In timed mode, the chip's own timer does so.")
  private @Nullable String duration;

  @Option(
      names = "--set",
      paramLabel = "NAME=VALUE",
      description = "One of the mode's inputs, such as floor=3V or capacity=10Ah.")
  private Map<String, String> inputs = new LinkedHashMap<>();

  @Option(names = "--stop", description = "Stop all balancing, such as a timed run.")
  private boolean stop;

  @Option(
      names = {"-y", "--yes"},
      description = "Answer the question with yes.")
  private boolean yes;

  @Mixin private BoardOption boardOption;

  @Override
  protected int run() throws InputException, BusException {
    boolean picked = above != null || !cells.isEmpty();
    if ((above != null && !cells.isEmpty()) || (stop && picked)) {
      throw new InputException("Give only one of: cells, --above and --stop.");
    }
    if (!picked && (duration != null || mode != Balancer.Mode.MANUAL || !inputs.isEmpty())) {
      throw new InputException(
          "No cell is picked. Add cells, such as \"2:1,3-5\", or --above 20mV.");
    }
    long hold = Durations.limit(duration);
    if (mode == Balancer.Mode.TIMED
        && duration != null
        && inputs.put(Balancer.TIME, duration) != null) {
      throw new InputException("The time is given twice, by --for and by --set. Keep one.");
    }
    Board board = boardOption.board(chip(), output());
    return connected(
        chip(),
        false,
        connection -> {
          if (picked) {
            return balance(connection, board, hold);
          }
          if (stop) {
            print(connection.balancing().stop());
          } else {
            list(connection.balancing());
          }
          return Exit.DONE;
        });
  }

  private int balance(Connection connection, Board board, long hold)
      throws BusException, InputException {
    Balancing balancing = connection.balancing();
    Readout now = connection.read(board);
    List<Balancer.Pick> picks = picks(balancing.offer(mode), now.sample());
    if (picks.isEmpty()) {
      print(
          new Balancing.Status(
              Balancing.Phase.IDLE, "No cell is more than " + above + " above the lowest."));
      return Exit.DONE;
    }
    BalancePlan plan = balancing.plan(mode, picks, inputs, now);
    if (above != null) {
      plan = plan.towardsTheLowest();
    }
    output().warn(plan.findings());
    if (plan.refused()) {
      output().status("Nothing was started.");
      return Exit.FOUND;
    }
    Optional<String> question = plan.question();
    output().confirm(question.orElse("") + " Go on?", yes || question.isEmpty());

    print(balancing.start(plan));
    if (mode == Balancer.Mode.TIMED) {
      output()
          .status(
              connection.driver().chain().filter(Chain::sleepsWhenLeft).isPresent()
                  ? "cellbench closes now, so the chain goes to sleep."
                  : "It goes on without cellbench, and nothing watches the cells or the heat."
                      + " `cellbench balance --stop` ends it early.");
      return Exit.DONE;
    }
    watch(connection, plan, hold);
    Balancing.Status end = balancing.status().active() ? balancing.stop() : balancing.status();
    print(end);
    return end.phase() == Balancing.Phase.CUT_SHORT ? Exit.FOUND : Exit.DONE;
  }

  private List<Balancer.Pick> picks(Balancer.Offer offer, Sample now) throws InputException {
    if (above == null) {
      return CellPicks.parse(cells, offer, now);
    }
    try {
      if (offer.amount().isPresent() || mode == Balancer.Mode.DISCHARGE) {
        throw new InputException("this mode needs its cells named. Give them instead.");
      }
      return CellPicks.above(above, now);
    } catch (InputException e) {
      throw e.at("--above");
    }
  }

  private void watch(Connection connection, BalancePlan plan, long hold)
      throws BusException, InputException {
    output().status("Ctrl-C stops it" + (duration == null ? "." : " before the time is up."));
    Clock clock = connection.clock();
    Monitor monitor = new Monitor();
    Balancing.Status said = connection.balancing().status();
    long start = clock.nanos();
    long printDue = start;
    do {
      Snapshot snapshot = monitor.next(connection, plan.now().board());
      snapshot.events().forEach(event -> output().status(Text.event(event)));
      if (snapshot.balancing().active() && !snapshot.balancing().equals(said)) {
        said = snapshot.balancing();
        output().status(said.message());
      }
      if (clock.nanos() >= printDue) {
        printDue += PRINT_NANOS;
        output().status(ChainText.figures(snapshot.sample()));
      }
      output()
          .waitUntil(clock, clock.nanos() + Math.min(POLL_NANOS, hold - (clock.nanos() - start)));
    } while (connection.balancing().status().active()
        && clock.nanos() - start < hold
        && !output().stopWanted());
  }

  private void print(Balancing.Status status) {
    output()
        .line(
            output().json()
                ? Json.object("state", Json.word(status.phase()), "message", status.message())
                    .toString()
                : Text.wrap("", status.message()));
  }

  private void list(Balancing balancing) throws BusException, InputException {
    balancing.offer(Balancer.Mode.MANUAL);
    boolean running = balancing.running();
    output()
        .result(
            () ->
                Json.object(
                    "running",
                    running,
                    "modes",
                    Json.array(balancing.offers(), BalanceCommand::json)),
            () ->
                balancing.offers().stream().map(BalanceCommand::describe).collect(joining("\n"))
                    + (running
                        ? "\nCells are being balanced now."
                        : "\nNo cell is being balanced."));
  }

  private static JsonObject json(Balancer.Offer offer) {
    return Json.object(
        "mode", Balancing.word(offer.mode()),
        "description", offer.description(),
        "inputs", Json.array(BalancePlan.inputs(offer), input -> input.parameter().key()));
  }

  private static String describe(Balancer.Offer offer) {
    List<List<String>> rows = new ArrayList<>();
    rows.add(List.of(Text.wrap(Balancing.word(offer.mode()) + ": ", offer.description())));
    offer
        .amount()
        .ifPresent(
            amount -> rows.add(List.of("  CELLS=", amount.title(), amount.range(), "needed")));
    for (Balancer.Input input : BalancePlan.inputs(offer)) {
      Parameter parameter = input.parameter();
      rows.add(
          List.of(
              "  --set " + parameter.key() + "=",
              parameter.title(),
              parameter.range(),
              input.fallback().isPresent()
                  ? "default " + parameter.text(input.fallback().getAsDouble())
                  : "needed"));
    }
    return Text.table(rows) + "\n";
  }
}
