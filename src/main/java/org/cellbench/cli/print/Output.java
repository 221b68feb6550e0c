package org.cellbench.cli.print;

import com.google.gson.JsonElement;
import java.io.IOException;
import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import org.cellbench.bus.Clock;
import org.cellbench.chip.Progress;
import org.cellbench.profile.Profile;
import org.cellbench.register.Finding;
import org.cellbench.service.files.OutputFiles;
import org.cellbench.units.Board;
import org.cellbench.units.InputException;
import org.jspecify.annotations.Nullable;

/** Results to standard output; progress, warnings and questions to standard error. */
public final class Output implements Progress {

  private final Terminal terminal;
  private final boolean json;
  private final ProgressLine progress;
  private final Set<Finding> warned = new HashSet<>();
  private volatile boolean cancelled;
  private volatile boolean catching;
  private volatile boolean asking;

  public Output(Terminal terminal, boolean json) {
    this.terminal = terminal;
    this.json = json;
    progress = new ProgressLine(terminal);
  }

  public boolean json() {
    return json;
  }

  /** For every file that the user names as an output. */
  public OutputFiles files() {
    // Not wrapped like other notes, which would break a path at its spaces.
    return new OutputFiles(terminal.connector().home(), kept -> status("note: " + kept));
  }

  /** Prints the result in the form that was asked for. */
  public void result(Supplier<JsonElement> asJson, Supplier<String> asText) {
    line(json ? JsonText.of(asJson.get()) : asText.get());
  }

  public void line(String text) {
    endProgress();
    terminal.out().println(text);
  }

  public void status(String text) {
    endProgress();
    terminal.err().println(text);
  }

  /** Each finding is printed once, however often it is found. */
  public void warn(List<Finding> findings) {
    findings.stream().filter(warned::add).forEach(finding -> status(Text.finding(finding)));
  }

  /** For a command that goes on in spite of a profile's errors. */
  public void warnOfErrorsIn(Profile profile) {
    warn(profile.check().stream().filter(Finding::isError).map(Finding::atMostWarning).toList());
  }

  public void note(List<String> sentences) {
    warn(sentences.stream().map(text -> Finding.note(text, "")).toList());
  }

  public void assume(Board board) {
    note(board.assumption().stream().toList());
  }

  /** Throws unless the answer is yes. */
  public void confirm(String question, boolean yes) throws InputException {
    stopIfCancelled();
    if (yes) {
      return;
    }
    endProgress();
    terminal.err().print(question + " [y/N] ");
    terminal.err().flush();
    String answer;
    try {
      answer = readAnswer();
    } catch (IOException e) {
      answer = null;
    }
    if (answer == null) {
      terminal.err().println();
      throw new InputException(
          "There is no one to answer the question. Nothing was written. Add --yes to answer it.");
    }
    if (!answer.strip().matches("(?i)y|yes")) {
      throw new InputException("Not confirmed. Nothing was written.");
    }
  }

  /** Whether a question would be answered at once, as from a pipe. */
  public boolean answerWaits() {
    try {
      return terminal.in().ready();
    } catch (IOException e) {
      return false;
    }
  }

  /** Nothing is borrowed while a question waits, so there Ctrl-C ends the program as usual. */
  public @Nullable String readAnswer() throws IOException {
    asking = true;
    try {
      stopIfCancelled();
      return terminal.in().readLine();
    } finally {
      asking = false;
    }
  }

  /** For a point at which nothing has been written yet. */
  public void stopIfCancelled() {
    if (cancelled) {
      throw new Cancelled();
    }
  }

  /** From here on Ctrl-C asks the command to stop, and does not end the program. */
  public void catchInterrupts() {
    if (!catching) {
      catching = true;
      terminal
          .catchSignals()
          .accept(
              () -> {
                cancelled = true;
                if (asking) {
                  Runtime.getRuntime().exit(Exit.CANCELLED);
                }
              });
    }
  }

  /** Also true once nothing reads the output any more, as after {@code | head}. */
  public boolean stopWanted() {
    return cancelled || terminal.out().checkError();
  }

  /** Waits in short steps, so that Ctrl-C is prompt. */
  public void waitUntil(Clock clock, long deadline) {
    for (long left = deadline - clock.nanos();
        left > 0 && !cancelled;
        left = deadline - clock.nanos()) {
      clock.sleep(Duration.ofNanos(Math.min(left, 50_000_000)));
    }
  }

  @Override
  public boolean cancelled() {
    return cancelled;
  }

  @Override
  public void report(String step, double fraction) {
    progress.show(step, fraction);
  }

  public void endProgress() {
    progress.end();
  }
}
