package org.cellbench.bridge.serial;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.function.UnaryOperator;
import org.cellbench.bridge.Rig;
import org.cellbench.bridge.Wire;
import org.cellbench.bus.BusException;

/** A MicroPython board's serial side: its start, its main.py and its two prompts. */
public final class EmulatedBoard extends EmulatedPort {
  /** Runs what the raw prompt is given. */
  public interface Python {
    void reset();

    /** What it prints, a byte 04, and the text of any error. */
    String run(String code) throws BusException;
  }

  enum State {
    MAIN_PY,
    PROMPT,
    RAW
  }

  private static final String RAW_BANNER = "raw REPL; CTRL-B to exit\r\n>";
  private static final String BANNER =
      "MicroPython v1.29.0; Raspberry Pi Pico with RP2040\r\n"
          + "Type \"help()\" for more information.\r\n>>> ";

  private final Python python;
  private final StringBuilder line = new StringBuilder();
  private final StringBuilder out = new StringBuilder();
  private long deafUntil;
  private boolean inBootPy;
  private int bootPyInterrupts;
  State state = State.PROMPT;

  /** How many interrupts its main.py catches and ignores. */
  int stubbornness;

  /** Its boot.py runs until it is interrupted. */
  boolean endlessBootPy;

  /** How many interrupts its boot.py ignores each time that it runs. */
  int bootPyStubbornness;

  /** What the line does to the host's bytes. */
  UnaryOperator<String> noise = text -> text;

  public EmulatedBoard(Wire wire, Python python) {
    super(wire, 115_200);
    this.python = python;
    deafUntil = wire.clock.nanos();
  }

  public Rig rig() {
    return new Rig(
        wire, () -> MicroPython.open(this, wire.clock, new MicroPython.Setup(4, 5, 100)));
  }

  void reboot(Duration deaf, State then, String says) {
    python.reset();
    line.setLength(0);
    state = then;
    deafUntil = wire.clock.nanos() + deaf.toNanos();
    say(says + (then == State.PROMPT ? BANNER : ""));
  }

  void say(String text) {
    wire.reply(text.getBytes(ISO_8859_1));
  }

  @Override
  void receive(byte[] bytes) throws BusException {
    assertThat(bytes.length).as("fits the board's buffer").isLessThanOrEqualTo(256);
    if (wire.clock.nanos() - deafUntil < 0) {
      return;
    }
    out.setLength(0);
    String text = noise.apply(new String(bytes, ISO_8859_1));
    for (int i = 0; i < text.length(); i++) {
      char key = text.charAt(i);
      if (inBootPy) {
        inBootPy = key != 3 || bootPyInterrupts++ < bootPyStubbornness;
        out.append(inBootPy ? "" : "KeyboardInterrupt: \r\n" + RAW_BANNER);
      } else if (state == State.RAW) {
        raw(key);
      } else if (state == State.PROMPT) {
        prompt(key);
      } else if (key == 3 && stubbornness-- <= 0) {
        state = State.PROMPT;
        out.append("Traceback (most recent call last):\r\nKeyboardInterrupt: \r\n" + BANNER);
      } else {
        out.append("tick >\r\n");
      }
    }
    say(out.toString());
  }

  private void prompt(char key) {
    assertThat(key).as("a line end would run what was typed").isNotEqualTo('\r');
    if (key == 1 && line.isEmpty()) {
      state = State.RAW;
      out.append("\r\n" + RAW_BANNER);
    } else if (key == 3) {
      line.setLength(0);
      out.append("\r\n>>> ");
    } else if (key >= ' ') {
      line.append(key);
      out.append(key);
    }
  }

  private void raw(char key) throws BusException {
    if (key > 4) {
      line.append(key);
      return;
    }
    String code = line.toString();
    line.setLength(0);
    if (key == 1) {
      out.append(RAW_BANNER);
    } else if (key == 2) {
      state = State.PROMPT;
      out.append("\r\n" + BANNER);
    } else if (key == 4 && code.isEmpty()) {
      python.reset();
      inBootPy = endlessBootPy;
      bootPyInterrupts = 0;
      out.append("OK\r\nMPY: soft reboot\r\n" + (inBootPy ? "" : RAW_BANNER));
    } else if (key == 4) {
      out.append("OK" + python.run(code) + "\4>");
    }
  }
}
