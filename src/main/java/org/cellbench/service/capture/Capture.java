package org.cellbench.service.capture;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.cellbench.bus.Transfer;
import org.cellbench.chip.Chip;
import org.cellbench.disk.BusyFiles;
import org.cellbench.register.Finding;
import org.cellbench.service.connection.Target;
import org.cellbench.service.connection.TraceEntry;
import org.cellbench.units.InputException;
import org.cellbench.units.Numbers;

/**
 * Decodes a capture of any length in flat memory. It is read twice, so that a bad row or a doubt is
 * found before anything is shown.
 */
public final class Capture {
  /** The key of an answer that is never asked for, since a capture can be read without times. */
  public static final String SAMPLE_RATE = "sample-rate";

  private static final Pattern RATE = Pattern.compile("(?i)(\\d+(?:[.,]\\d+)?) ?([kmg]?)(?:hz)?");

  private Capture() {}

  /** Whether a file is laid out as a capture. A pipe is never looked into. */
  public static boolean resembles(Path file) {
    try {
      return Files.isRegularFile(file)
          && Layouts.of(file, Double.NaN, new Waveform.Probes(true, Map.of())).isPresent();
    } catch (IOException unreadable) {
      return false;
    }
  }

  /**
   * Gives the listener each of the chip's transfers.
   *
   * @param answers to what was {@link Unclear}, by its key
   */
  public static Decoded decode(
      Path file, Chip chip, Map<String, String> answers, Consumer<TraceEntry> listener)
      throws InputException, Unclear {
    try {
      if (Files.isRegularFile(file)) {
        return read(file, chip, answers, listener);
      }
      Path kept = Files.createTempFile("cellbench", ".capture");
      try (InputStream pipe = Files.newInputStream(file);
          OutputStream copy = Files.newOutputStream(kept)) {
        pipe.transferTo(copy);
        return read(kept, chip, answers, listener);
      } finally {
        BusyFiles.delete(kept);
      }
    } catch (IOException e) {
      throw InputException.ofFile("read", file, e);
    } catch (InputException e) {
      throw e.at(file.toString());
    }
  }

  private static Decoded read(
      Path file, Chip chip, Map<String, String> answers, Consumer<TraceEntry> listener)
      throws IOException, InputException, Unclear {
    String rate = answers.get(SAMPLE_RATE);
    Layout layout =
        Layouts.of(
                file,
                rate == null ? Double.NaN : 1 / hertz(rate),
                new Waveform.Probes(Survey.isOnI2c(chip), answers))
            .orElseThrow(
                () ->
                    new InputException(
                        "it is not a capture that cellbench knows. Give an export of Saleae Logic,"
                            + " sigrok-cli, PulseView, DSView, Kingst or Total Phase, a VCD file,"
                            + " or a trace."));
    Survey survey = new Survey();
    play(file, layout, survey);
    survey.requireBusOf(chip);

    List<String> notes = new ArrayList<>();
    String bits = answers.get(Unclear.ADDRESS_BITS);
    boolean eightBits = bits == null ? survey.hasEightBits(layout, chip, notes) : bits.equals("8");
    int shift = eightBits ? 1 : 0;
    String address = answers.get(Unclear.ADDRESS);
    Set<Integer> board =
        survey.board(
            chip,
            shift,
            address == null ? OptionalInt.empty() : OptionalInt.of(Target.parseAddress(address)));
    layout.requireClear(file, written -> board.contains(written >> shift));

    Follower follower = new Follower(chip, shift, board, listener);
    long strays = play(file, layout, follower);
    notes.addAll(layout.notes());
    if (strays > 0) {
      notes.add("Left out as following no address: %s.".formatted(Numbers.count(strays, "byte")));
    }
    List<Finding> findings =
        Finding.merge(follower.end(), notes.stream().map(note -> Finding.note(note, "")).toList());
    return new Decoded(
        chip,
        layout.title(),
        follower.transfers(),
        findings,
        follower.checker.settings().places().entrySet().stream()
            .map(place -> new Recovered(chip, place.getKey(), Map.copyOf(place.getValue())))
            .filter(place -> !place.known().isEmpty())
            .toList());
  }

  private static long play(Path file, Layout layout, BiConsumer<Wire.Kind, Transfer> listener)
      throws IOException, InputException, Unclear {
    Wire wire = new Wire(listener);
    layout.read(file, wire);
    wire.stop();
    return wire.strays();
  }

  static double hertz(String text) throws InputException {
    Matcher rate = RATE.matcher(text.strip());
    if (!rate.matches() || Values.number(rate.group(1)) == 0) {
      throw new InputException(
          Values.quote(text) + " is not a sample rate. Write it like \"4 MHz\".");
    }
    String prefix = rate.group(2).toLowerCase(Locale.ROOT);
    return Values.number(rate.group(1))
        * Math.pow(1000, prefix.isEmpty() ? 0 : 1 + "kmg".indexOf(prefix));
  }
}
