package org.cellbench.service.session;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.cellbench.bus.Adapter;
import org.cellbench.bus.BusException;
import org.cellbench.bus.Endpoint;
import org.cellbench.chip.Chip;
import org.cellbench.chip.Progress;
import org.cellbench.profile.Profile;
import org.cellbench.profile.format.ProfileFiles;
import org.cellbench.service.connection.Connection;
import org.cellbench.service.connection.Connector;
import org.cellbench.service.connection.Target;
import org.cellbench.service.connection.TraceEntry;
import org.cellbench.service.registers.RegisterWriter;
import org.cellbench.service.registers.Waiver;
import org.cellbench.units.InputException;
import org.cellbench.virtual.VirtualChain;
import org.cellbench.virtual.VirtualDevice;
import org.jspecify.annotations.Nullable;

/**
 * The window's virtual boards. Each is built for the profile, and is kept, with its EEPROM and its
 * pack, until the window closes. The session's thread uses it.
 */
final class VirtualBoards {
  private final Connector connector;
  private final Map<Chip, PackOrder> orders = new HashMap<>();
  private final Map<Endpoint, VirtualDevice> built = new HashMap<>();
  private @Nullable InUse inUse;

  /** The board of the last connection. */
  private record InUse(
      Chip chip, Endpoint asked, Endpoint board, VirtualDevice device, String origin) {}

  VirtualBoards(Connector connector) {
    this.connector = connector;
  }

  void follow(Profile profile, Session.Edit edit) {
    PackOrder before = orders.get(profile.chip());
    orders.put(
        profile.chip(), before == null ? PackOrder.of(profile) : before.after(profile, edit));
    InUse now = inUse;
    if (now != null && now.chip.equals(profile.chip()) && !outgrown()) {
      requireNonNull(orders.get(now.chip)).shunt(now.asked).ifPresent(now.device::setShuntOhms);
    }
  }

  /** Whether the profile calls for another pack than the one in use. */
  boolean outgrown() {
    return inUse != null
        && !requireNonNull(orders.get(inUse.chip)).board(inUse.asked).equals(inUse.board);
  }

  /** What tells the board in use from every other; empty for hardware. */
  Optional<Endpoint> identity() {
    return Optional.ofNullable(inUse).map(InUse::board);
  }

  /** Says what took the place of a board that the profile had outgrown. */
  String news() {
    InUse now = requireNonNull(inUse);
    int cells = now.device.chain().map(VirtualChain::cellsEach).orElse(now.device.pack().cells());
    return "The virtual pack follows the profile: %s %s cells, %s."
        .formatted(cells, now.device.pack().chemistry().title(), now.origin);
  }

  /** Connects to anything; only a virtual device is treated differently. */
  Connection connect(Target target, Consumer<TraceEntry> trace)
      throws BusException, InputException {
    inUse = null;
    if (!target.endpoint().scheme().equals(Target.VIRTUAL)) {
      return connector.connect(target, trace);
    }
    Endpoint asked = target.endpoint();
    PackOrder order = orderFor(target);
    Endpoint board = order.board(asked);
    VirtualDevice kept = built.get(board);
    boolean programmed = kept == null && order.programs(asked);
    Adapter adapter = kept == null ? build(target, programmed) : kept;
    Connection connection =
        kept == null ? connector.connect(target, adapter, trace) : revive(target, kept, trace);
    if (adapter instanceof VirtualDevice device) {
      order.shunt(asked).ifPresent(device::setShuntOhms);
      device.slowDownBeforeTrips();
      // A state file is the EEPROM's own memory, and a command may change it meanwhile.
      if (!asked.options().containsKey("state")) {
        built.put(board, device);
      }
      boolean holdsProfile =
          programmed && (connection.hasEeprom() || load(connection, order.profile()));
      inUse =
          new InUse(
              connection.chip(),
              asked,
              board,
              device,
              kept != null
                  ? "on the board that you had before"
                  : holdsProfile ? "on a new board that holds these settings" : "on a new board");
      connection.adviseOnVirtualPack(advice(connection.chip(), asked));
    }
    return connection;
  }

  /** For a batch, whose boards have the profile's pack and a chip fresh from the factory. */
  Connector freshBoards() {
    return new Connector(
        connector.clock(),
        connector.home(),
        (target, clock) ->
            target.endpoint().scheme().equals(Target.VIRTUAL)
                ? build(target, false)
                : connector.adapters().open(target, clock),
        connector.survey());
  }

  private Adapter build(Target target, boolean programmed) throws BusException, InputException {
    String uri = orderFor(target).uri(target.endpoint(), programmed);
    return connector
        .adapters()
        .open(new Target(uri, target.chip(), target.address(), target.force()), connector.clock());
  }

  /** The bench's controls need a connection, so a board that was left unreachable is mended. */
  private Connection revive(Target target, VirtualDevice device, Consumer<TraceEntry> trace)
      throws BusException, InputException {
    try {
      return connector.connect(target, device, trace);
    } catch (BusException unreachable) {
      device.injected().forEach(fault -> device.inject(fault, false));
      device.powerCycle();
      return connector.connect(target, device, trace);
    }
  }

  private static boolean load(Connection connection, Profile profile) throws InputException {
    try {
      return RegisterWriter.write(
              connection, profile, OptionalInt.empty(), Waiver.NONE, Progress.NONE)
          .outcome()
          .good();
    } catch (BusException unreachable) {
      // The first sample reports it.
      return false;
    }
  }

  /** Until there is a profile for a chip, its first starting point stands in. */
  private PackOrder orderFor(Target target) throws InputException {
    Chip chip = Target.chipIn(target.uri()).orElse(target.chip());
    PackOrder order = orders.get(chip);
    if (order == null) {
      order = PackOrder.of(ProfileFiles.shipped(chip, chip.startingPoints().get(0)));
      orders.put(chip, order);
    }
    return order;
  }

  private static String advice(Chip chip, Endpoint asked) {
    return Stream.of("cells", "chemistry", "volts").anyMatch(asked.options()::containsKey)
        ? "This virtual pack was chosen with cells of its own. \"Virtual %s\" in the adapter list follows the profile."
            .formatted(chip.title())
        : "";
  }
}
