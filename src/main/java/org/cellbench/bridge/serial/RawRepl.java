package org.cellbench.bridge.serial;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.time.Duration;
import java.util.Optional;
import org.cellbench.bridge.common.Deadline;
import org.cellbench.bridge.common.Failures;
import org.cellbench.bus.BusException;
import org.cellbench.bus.Clock;

/**
 * MicroPython's prompt for programs. No line end is sent outside a script, so that the ordinary
 * prompt of a board that has restarted never runs what it was typed.
 */
final class RawRepl {
  private static final String ENTER = "\1";
  private static final String LEAVE = "\2";
  private static final String INTERRUPT = "\3";
  private static final String RUN = "\4";
  private static final String BANNER = "raw REPL; CTRL-B to exit\r\n>";
  private static final String FINISHED = "\4>";

  /** Opening the port resets many boards, and their boot.py runs before they listen. */
  private static final Duration BOOT_TIME = Duration.ofSeconds(8);

  private static final Duration KNOCK_TIME = Duration.ofMillis(300);
  private static final Duration REPLY_TIME = Duration.ofSeconds(1);
  private static final Duration SCRIPT_TIME = Duration.ofSeconds(3);

  // A board has no flow control, and a buffer of 256 bytes.
  private static final int CHUNK = 128;
  private static final Duration CHUNK_TIME = Duration.ofMillis(12);

  private static final int MOST_KEPT = 4096;

  private final SerialLink link;
  private final Clock clock;
  private final StringBuilder heard = new StringBuilder();

  RawRepl(SerialLink link, Clock clock) {
    this.link = link;
    this.clock = clock;
  }

  /** Stops the board's program, with its timers and threads, and leaves a fresh interpreter. */
  void takeOver() throws BusException {
    Deadline deadline = new Deadline(clock, BOOT_TIME);
    do {
      if (knock(deadline) && restart()) {
        return;
      }
    } while (!deadline.passed());
    throw new BusException(
        BusException.Kind.TIMEOUT,
        "No MicroPython answers on %s.".formatted(link.name()),
        "Check the port, and that the board has MicroPython from micropython.org. If its boot.py"
            + " or main.py ignores Ctrl-C, remove that file. Then plug the board in again.");
  }

  private boolean knock(Deadline deadline) throws BusException {
    do {
      send(INTERRUPT + INTERRUPT + ENTER);
      if (await(BANNER, KNOCK_TIME).isPresent()) {
        return true;
      }
    } while (!deadline.passed());
    return false;
  }

  /**
   * From this prompt a restart runs boot.py, but not main.py. All that comes before its notice is
   * stale.
   */
  private boolean restart() throws BusException {
    send(RUN);
    return await("soft reboot", REPLY_TIME).isPresent()
        && (await(BANNER, REPLY_TIME).isPresent() || knock(new Deadline(clock, BOOT_TIME)));
  }

  /** Runs a script only if all of it arrives unchanged, and returns what it printed. */
  String load(String script) throws BusException {
    String text =
        "s=b'''%s'''\nif(len(s),sum(s))==(%s,%s):exec(s)\ndel s%s"
            .formatted(script, script.length(), script.chars().sum(), RUN);
    for (int at = 0; at < text.length(); at += CHUNK) {
      send(text.substring(at, Math.min(text.length(), at + CHUNK)));
      clock.sleep(CHUNK_TIME);
    }
    return finish(SCRIPT_TIME);
  }

  /** Runs one short line, in one round trip. */
  String call(String line) throws BusException {
    send(line + RUN);
    return finish(REPLY_TIME);
  }

  /** Drops what the board has said unasked, and tells whether that shows a restart. */
  boolean hasRestarted() throws BusException {
    hear(link.read(MOST_KEPT, Duration.ZERO));
    String said = heard.toString();
    heard.setLength(0);
    return said.contains(">>> ") || said.contains("rst:");
  }

  /** Back to the ordinary prompt. Its main.py stays stopped, since that might drive the pins. */
  void leave() throws BusException {
    send(INTERRUPT + LEAVE);
  }

  private String finish(Duration time) throws BusException {
    return await(FINISHED, time).orElseThrow(() -> Failures.timeout(MicroPython.NAME));
  }

  /** What came before the marker. */
  private Optional<String> await(String marker, Duration time) throws BusException {
    Deadline deadline = new Deadline(clock, time);
    boolean lastTry = false;
    while (heard.indexOf(marker) < 0) {
      if (lastTry) {
        return Optional.empty();
      }
      lastTry = deadline.passed();
      heard.delete(0, Math.max(0, heard.length() - MOST_KEPT));
      hear(link.read(1, deadline.left()));
      hear(link.read(MOST_KEPT, Duration.ZERO));
    }
    int end = heard.indexOf(marker);
    String before = heard.substring(0, end);
    heard.delete(0, end + marker.length());
    return Optional.of(before);
  }

  private void hear(byte[] bytes) {
    heard.append(new String(bytes, ISO_8859_1));
  }

  private void send(String text) throws BusException {
    link.write(text.getBytes(ISO_8859_1));
  }
}
