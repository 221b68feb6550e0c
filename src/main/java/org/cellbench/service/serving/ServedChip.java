package org.cellbench.service.serving;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.Reader;
import java.net.URLEncoder;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.cellbench.bus.BusException;
import org.cellbench.bus.Clock;
import org.cellbench.bus.Endpoint;
import org.cellbench.bus.LineReader;
import org.cellbench.bus.Transfer;
import org.cellbench.chip.Chip;
import org.cellbench.chip.TrafficChecker;
import org.cellbench.register.Finding;
import org.cellbench.service.connection.Target;
import org.cellbench.units.InputException;
import org.cellbench.virtual.SharedChip;
import org.cellbench.virtual.VirtualDevices;

/**
 * One virtual chip and its clients, which take turns a request at a time.
 *
 * <p>cellbench's own adapter opens with {@code hello}, and then puts {@code at NANOS}, its clock,
 * before each request. Its reads go through the chip's {@link SideDoor}; a chip that has none is
 * shared with it as an {@link Understudy} while firmware is connected.
 */
public final class ServedChip {
  private static final int MOST_TOLD = 1000;

  /** After a guest's write the chip needs time to act, even if time is stepped. */
  private static final long PACING_NANOS = 10_000_000_000L;

  /** Hears of each rule that a client breaks. */
  public interface Referee {
    void broken(int client, double seconds, Finding rule);
  }

  private final Endpoint uri;
  private final Clock realTime;
  private final Responder responder;
  private final TrafficChecker checker;
  private final boolean onI2c;
  private final Referee referee;
  private final TrafficLog log = new TrafficLog();
  private final List<Client> clients = new ArrayList<>();
  private final List<Transfer> onTheWire = new ArrayList<>();
  private Optional<Understudy> understudy = Optional.empty();
  private int joined;

  private ServedChip(Endpoint uri, Chip chip, Clock realTime, boolean stepped, Referee referee)
      throws BusException {
    this.uri = uri;
    this.realTime = realTime;
    this.referee = referee;
    Clock clock = stepped ? new SteppedClock() : realTime;
    responder = new Responder(VirtualDevices.open(uri, clock), clock, onTheWire::add);
    checker = chip.newChecker();
    onI2c = !checker.addresses().isEmpty();
  }

  public static ServedChip open(
      String uri, Clock realTime, boolean stepped, boolean tornReads, Referee referee)
      throws InputException, BusException {
    Chip chip =
        Target.chipIn(uri)
            .orElseThrow(
                () ->
                    new InputException(
                        "Only a virtual chip can be served. Name one, such as virtual:isl94202."));
    try {
      Endpoint named = new Endpoint(Target.VIRTUAL, chip.id(), Endpoint.parse(uri).options());
      ServedChip served = new ServedChip(named, chip, realTime, stepped, referee);
      if ("uart".equalsIgnoreCase(named.options().get("link"))) {
        throw new InputException("Only I2C and SPI can be served. Leave link=uart out.");
      }
      if (served.responder.device instanceof SharedChip shared) {
        shared.setTornReads(tornReads);
      } else if (tornReads) {
        throw new InputException(
            "The virtual %s has no torn reads. Leave that option out.".formatted(chip.title()));
      }
      return served;
    } catch (IllegalArgumentException e) {
      throw new InputException(String.valueOf(e.getMessage()), e);
    }
  }

  /** Call before the first request, if there can be more than one client. */
  synchronized void expectCompany() throws BusException {
    if (!(responder.device instanceof SharedChip)) {
      understudy = Optional.of(new Understudy(responder, uri));
    }
  }

  /** Answers one client, a line for each line, until its input ends or it stops reading. */
  public void serve(Reader in, PrintWriter out) throws IOException {
    Client client = join();
    try {
      LineReader lines = new LineReader(in);
      for (String line = lines.next(); line != null; line = lines.next()) {
        out.write(reply(client, line) + "\n");
        // This flushes too.
        if (out.checkError()) {
          return;
        }
      }
    } finally {
      leave(client);
    }
  }

  private synchronized Client join() {
    Client client = new Client(++joined);
    clients.add(client);
    return client;
  }

  private synchronized void leave(Client client) {
    clients.remove(client);
    if (client.usedTheBus && clients.stream().noneMatch(other -> other.usedTheBus)) {
      checker.lastFrames().forEach(frame -> judge(client, frame));
      tell(client, responder.nanos() / 1e9, checker.atEnd());
    }
  }

  private String reply(Client client, String line) {
    try {
      Request request = Request.parse(line);
      if (request.verb().equals("wait") && !responder.stepped()) {
        // Outside the lock, so that the others go on.
        realTime.sleep(request.time());
        return "ok";
      }
      return answer(client, request);
    } catch (BusException e) {
      if (client.guest) {
        return "failed " + e.kind() + " " + e.problem() + "\t" + e.nextStep();
      }
      return Responder.isNack(e) ? "nack" : error(e.problem());
    } catch (IllegalArgumentException e) {
      return error(String.valueOf(e.getMessage()));
    }
  }

  private static String error(String reason) {
    return "error " + reason.replaceAll("[\\p{Cc}\\p{Zl}\\p{Zp}]", "?");
  }

  private synchronized String answer(Client client, Request request) throws BusException {
    if (request.verb().equals("wait")) {
      responder.pass(request.time().toNanos());
      return "ok";
    }
    if (request.verb().equals("hello") && request.arguments().equals(List.of("cellbench"))) {
      return greet(client);
    }
    if (client.guest && request.verb().equals("at") && request.arguments().size() > 1) {
      List<String> rest = request.arguments().subList(1, request.arguments().size());
      return answerGuest(client, request.number(0, Long.MAX_VALUE / 2), Request.of(rest));
    }
    return perform(client, request);
  }

  private String greet(Client client) {
    client.guest = true;
    if (responder.device instanceof SharedChip shared) {
      client.door = Optional.of(shared.newSideDoor());
    }
    client.onCopy = understudy.isPresent() && firmwareIsHere();
    if (client.onCopy) {
      understudy.orElseThrow().catchUp();
    }
    return String.join(
        " ",
        "ok",
        responder.stepped() ? "stepped" : "running",
        client.onCopy ? "copy" : "itself",
        URLEncoder.encode(uri.toString(), UTF_8),
        responder.device.description());
  }

  private boolean firmwareIsHere() {
    return clients.stream().anyMatch(client -> !client.guest && client.usedTheBus);
  }

  private String answerGuest(Client guest, long at, Request request) throws BusException {
    long elapsed = Math.max(0, Math.min(PACING_NANOS, at - guest.lastAt));
    guest.lastAt = at;
    boolean asksForTraffic = request.verb().equals("traffic");
    if (guest.onCopy) {
      Understudy copy = understudy.orElseThrow();
      if (asksForTraffic) {
        copy.catchUp();
        return traffic(guest);
      }
      copy.responder.pass(elapsed);
      return copy.responder.answer(request);
    }
    if (understudy.isPresent() && firmwareIsHere()) {
      throw new BusException(
          BusException.Kind.UNPLUGGED,
          "Another client has begun to drive the chip.",
          "Connect again, to watch a copy of it.");
    }
    if (responder.stepped() && at <= guest.pacesUntil) {
      responder.pass(elapsed);
    }
    if (asksForTraffic) {
      return traffic(guest);
    }
    if (guest.door.isPresent() && request.verb().equals("i2c")) {
      request.like("i2c 28 00 2");
      Optional<byte[]> seen =
          guest.door.get().look(request.address(), request.bytes(1), request.count(2));
      if (seen.isPresent()) {
        return Request.ok(seen.get());
      }
    }
    guest.pacesUntil = at + PACING_NANOS;
    return perform(guest, request);
  }

  private String traffic(Client guest) {
    StringBuilder line = new StringBuilder("ok ").append(responder.nanos() / 1e9);
    guest.nextTransfer = log.print(guest.nextTransfer, guest.number, line);
    return line.toString();
  }

  private String perform(Client client, Request request) throws BusException {
    long began = responder.nanos();
    try {
      return responder.answer(request);
    } finally {
      understudy.ifPresent(
          copy -> copy.follow(request, began, clients.stream().anyMatch(one -> one.onCopy)));
      for (Transfer wire : onTheWire) {
        client.usedTheBus = true;
        if (wire.address().isPresent() == onI2c) {
          checker.frames(wire).forEach(frame -> judge(client, frame));
        }
      }
      onTheWire.clear();
    }
  }

  private void judge(Client client, Transfer frame) {
    List<Finding> broken = checker.check(frame);
    log.add(client.number, frame, broken);
    tell(client, frame.time(), broken);
  }

  private void tell(Client client, double seconds, List<Finding> findings) {
    for (Finding finding : findings) {
      if (client.told.size() == MOST_TOLD) {
        client.told.clear();
      }
      if (finding.level() != Finding.Level.NOTE && client.told.add(finding)) {
        referee.broken(client.number, seconds, finding);
      }
    }
  }
}
