package org.cellbench.chip.max17843;

import static org.cellbench.chip.max17843.StatusRegisters.AUTOBALSWDIS;
import static org.cellbench.chip.max17843.StatusRegisters.BALSWDISABLE;
import static org.cellbench.chip.max17843.StatusRegisters.BALSWEN;
import static org.cellbench.chip.max17843.StatusRegisters.CBPDIV;
import static org.cellbench.chip.max17843.StatusRegisters.CBTIMER;
import static org.cellbench.chip.max17843.StatusRegisters.DCHGWIN;
import static org.cellbench.chip.max17843.StatusRegisters.EMGCYDCHG;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cellbench.bus.BusException;
import org.cellbench.bus.Clock;
import org.cellbench.chip.Balancer;
import org.cellbench.chip.Devices;
import org.cellbench.chip.Reading;
import org.cellbench.chip.Readout;
import org.cellbench.register.Finding;
import org.cellbench.units.Numbers;
import org.cellbench.units.Unit;

/** Balancing under the chip's watchdog, and emergency discharge. */
final class Max17843Balancer implements Balancer {
  /** Fifteen steps of a second. */
  static final int SHORT_WATCHDOG = 0x1F00;

  private static final int[] STEP_SECONDS = {0, 1, 4, 16, 64, 128, 256};
  private static final int[] STATE = {
    Address.DEVCFG1,
    Address.GPIO,
    Address.SCANCTRL,
    Address.WATCHDOG,
    Address.BALSWEN,
    Address.BALSWDCHG
  };
  private static final long FEED_NANOS = 1_000_000_000;
  private static final int DISCHARGE_STEP_SECONDS = 7200;
  private static final int DUTY_STEPS = 8;
  private static final String DUTY = "duty";

  private static final List<Offer> OFFERS =
      List.of(
          new Offer(
              Mode.MANUAL,
              "Drains the picked cells until it is stopped. If cellbench is cut off, the chip's"
                  + " watchdog ends it within 15 s.",
              List.of(),
              Optional.empty(),
              Optional.empty()),
          new Offer(
              Mode.TIMED,
              "Drains the picked cells until the chip's timer runs out. A chain that stays awake"
                  + " does so also after cellbench has closed.",
              List.of(
                  new Input(
                      Balancer.parameter(
                          TIME,
                          "Time",
                          "Rounded down to what the timer can count.",
                          Unit.SECOND,
                          1,
                          3840),
                      OptionalDouble.empty())),
              Optional.empty(),
              Optional.empty()),
          new Offer(
              Mode.DISCHARGE,
              "Drains whole devices, odd and even cells by turns, until it is stopped or the time"
                  + " is up.",
              List.of(
                  new Input(
                      Balancer.parameter(
                          TIME,
                          "Time limit",
                          "Rounded down to an even number of hours.",
                          Unit.HOUR,
                          4,
                          512),
                      OptionalDouble.of(2 * DISCHARGE_STEP_SECONDS)),
                  new Input(
                      Balancer.parameter(
                          DUTY,
                          "Duty",
                          "The part of its minute for which a switch conducts, rounded down to"
                              + " eighths.",
                          Unit.PERCENT,
                          12.5,
                          100),
                      OptionalDouble.of(1))),
              Optional.empty(),
              Optional.of(
                  "Emergency discharge drains every cell and heats the board. The chip has no lower"
                      + " voltage limit: if cellbench is cut off, it can go on for the whole time"
                      + " limit and ruin the cells.")));

  private final DaisyChain chain;
  private final RegisterBank devices;
  private final Clock clock;
  private Optional<Mode> started = Optional.empty();
  private long fedAt;

  Max17843Balancer(DaisyChain chain, Clock clock) {
    this.chain = chain;
    this.clock = clock;
    devices = chain.devices;
  }

  @Override
  public List<Offer> offers() {
    return OFFERS;
  }

  @Override
  public List<Finding> review(Request request, Readout now) {
    List<Finding> findings = new ArrayList<>();
    List<Integer> crowded =
        IntStream.range(0, now.devices().size())
            .filter(device -> (picked(request, device) & picked(request, device) << 1) != 0)
            .mapToObj(device -> device + 1)
            .toList();
    if (request.mode() != Mode.DISCHARGE && !crowded.isEmpty()) {
      findings.add(
          Devices.on(
              crowded,
              Finding.warning(
                  "Neighbouring cells share a resistor, so draining them together raises the"
                      + " current.",
                  "Check that the resistors and the switches can take it, or take odd and even"
                      + " cells by turns.")));
    }
    List<Integer> hot =
        IntStream.range(0, now.devices().size())
            .filter(
                device ->
                    picked(request, device) != 0
                        && Stream.of(StatusRegisters.ALRTTHOT, StatusRegisters.ALRTTEMP)
                            .anyMatch(now.devices().get(device)::isSet))
            .mapToObj(device -> device + 1)
            .toList();
    if (!hot.isEmpty()) {
      findings.add(
          Devices.on(
              hot,
              Finding.error(
                  "A thermistor or the die is too hot, and balancing adds heat.",
                  "Let it cool, and clear the alerts.")));
    }
    double highest =
        request.picks().stream()
            .map(pick -> now.sample().devices().get(pick.device()).cells().get(pick.cell() - 1))
            .filter(Reading::good)
            .mapToDouble(Reading::value)
            .max()
            .orElse(0);
    BoardParts.overload(now.board(), highest).ifPresent(findings::add);
    if (request.mode() == Mode.TIMED) {
      int seconds = seconds(watchdogFor(request.input(TIME)));
      if (seconds != request.input(TIME)) {
        findings.add(
            Finding.note(
                "The timer cannot count that time, so it will run for %s s.".formatted(seconds),
                ""));
      }
      if (chain.singleEnded()) {
        findings.add(
            Finding.warning(
                "On a plain UART the chain sleeps when cellbench closes, which ends the run early"
                    + " on each device whose SHDNL pin is not held high.",
                "Keep the window open, or use manual mode with --for. GPIO3TMR holds the pin, if a"
                    + " diode leads there from GPIO3."));
      }
    }
    return findings;
  }

  private static int picked(Request request, int device) {
    return request.on(device).stream().mapToInt(pick -> 1 << (pick.cell() - 1)).sum();
  }

  /** The longest time-out that is no longer than this. */
  static int watchdogFor(double seconds) {
    int best = 0;
    for (int divider = 1; divider < STEP_SECONDS.length; divider++) {
      int count = (int) Math.min(CBTIMER.maxCode(), seconds / STEP_SECONDS[divider]);
      int word = divider << CBPDIV.lowBit() | count << CBTIMER.lowBit();
      best = best == 0 || seconds(word) > seconds(best) ? word : best;
    }
    return best;
  }

  private static int seconds(int watchdog) {
    return STEP_SECONDS[watchdog >> CBPDIV.lowBit()]
        * (watchdog >> CBTIMER.lowBit() & CBTIMER.maxCode());
  }

  @Override
  public String start(Request request, Readout now) throws BusException {
    // Until it is known to run as asked, even a timed run must not outlive the tool.
    started = Optional.of(Mode.MANUAL);
    String sentence =
        chain.reliably(
            () -> {
              openAll();
              if (request.picks().stream().anyMatch(pick -> pick.device() >= devices.count())) {
                throw new BusException(
                    BusException.Kind.CHIP_FAILED,
                    "A device with a picked cell no longer answers.",
                    "Check the chain above device %s.".formatted(devices.count()));
              }
              devices.put(BALSWDISABLE, 0);
              devices.put(AUTOBALSWDIS, 0);
              return request.mode() == Mode.DISCHARGE ? discharge(request) : drain(request);
            });
    started = Optional.of(request.mode());
    fedAt = clock.nanos();
    if (request.mode() == Mode.TIMED) {
      chain.stayAwake();
    }
    return sentence;
  }

  /** The watchdog is read back before any switch closes. */
  private String drain(Request request) throws BusException {
    boolean timed = request.mode() == Mode.TIMED;
    int watchdog = timed ? watchdogFor(request.input(TIME)) : SHORT_WATCHDOG;
    devices.put(Address.WATCHDOG, 0xFFFF, device -> picked(request, device) == 0 ? 0 : watchdog);
    devices.put(BALSWEN, device -> picked(request, device));
    String cells = "Balancing " + Numbers.count(request.picks().size(), "cell");
    return timed
        ? "%s for %s s, by the chip's own timer.".formatted(cells, seconds(watchdog))
        : "%s until stopped, under a watchdog of %s s.".formatted(cells, seconds(watchdog));
  }

  private String discharge(Request request) throws BusException {
    int steps = (int) (request.input(TIME) / DISCHARGE_STEP_SECONDS);
    int eighths = (int) (request.input(DUTY) * DUTY_STEPS + 1e-9);
    int word = (eighths - 1) << DCHGWIN.lowBit() | (steps - 1);
    devices.put(Address.BALSWDCHG, 0xFFFF, device -> picked(request, device) == 0 ? 0 : word);
    devices.put(EMGCYDCHG, device -> picked(request, device) == 0 ? 0 : 1);
    devices.read(STATE);
    return "Discharging %s at %s %% duty, until stopped and for at most %s h."
        .formatted(
            Numbers.count(request.picks().size(), "cell"),
            Numbers.significant(100.0 * eighths / DUTY_STEPS, 3),
            2 * steps);
  }

  /** A watchdog that has run out is left so: nobody was watching the cells meanwhile. */
  void feed() throws BusException {
    if (started.equals(Optional.of(Mode.MANUAL)) && clock.nanos() - fedAt >= FEED_NANOS) {
      devices.read(Address.WATCHDOG);
      devices.put(
          Address.WATCHDOG,
          0xFFFF,
          device ->
              devices.isSet(device, CBTIMER)
                  ? SHORT_WATCHDOG
                  : devices.get(device, Address.WATCHDOG));
      fedAt = clock.nanos();
    }
  }

  @Override
  public boolean running() throws BusException {
    chain.reliablyDo(() -> devices.read(STATE));
    return devices.each().anyMatch(device -> BalanceSwitches.draining(devices.fields(device)) != 0);
  }

  @Override
  public void stop() throws BusException {
    chain.reliablyDo(this::openAll);
    started = Optional.empty();
  }

  /** The watchdog goes last, since turning it off would close any switch that is still picked. */
  private void openAll() throws BusException {
    devices.read(STATE);
    devices.put(BALSWEN, 0);
    devices.put(StatusRegisters.BALSWDIAG, 0);
    devices.put(EMGCYDCHG, 0);
    devices.put(Address.BALSWDCHG, 0);
    devices.put(Address.WATCHDOG, 0);
  }

  void close() throws BusException {
    if (started.isPresent() && started.get() != Mode.TIMED) {
      stop();
    }
  }
}
