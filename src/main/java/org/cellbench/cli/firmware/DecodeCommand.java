package org.cellbench.cli.firmware;

import static java.util.stream.Collectors.joining;

import java.nio.file.Path;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.cellbench.chip.Chip;
import org.cellbench.cli.base.BaseCommand;
import org.cellbench.cli.base.BoardOption;
import org.cellbench.cli.base.ChipOption;
import org.cellbench.cli.print.Exit;
import org.cellbench.profile.ProfileWithRemarks;
import org.cellbench.profile.format.Format;
import org.cellbench.register.Finding;
import org.cellbench.service.capture.Capture;
import org.cellbench.service.capture.Decoded;
import org.cellbench.service.capture.Recovered;
import org.cellbench.service.capture.Unclear;
import org.cellbench.units.Board;
import org.cellbench.units.InputException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "decode",
    description =
        "Put a logic analyser's capture into words, and check it against the chip's rules.")
public final class DecodeCommand extends BaseCommand {
  private static final Set<String> SIGNALS = Set.of("scl", "sda", "sclk", "mosi", "miso", "cs");

  @Parameters(paramLabel = "CAPTURE", description = "Its layout is found from its content.")
  private Path file;

  @Option(
      names = {"-o", "--output"},
      paramLabel = "FILE",
      description = "Save the settings that it shows, in any output format.")
  private @Nullable Path out;

  @Option(
      names = "--pick",
      paramLabel = "NAME",
      description = "Whose settings to save, if they differ: registers, eeprom, device2.")
  private @Nullable String pick;

  @Option(
      names = "--address",
      paramLabel = "ADDRESS",
      description = "The chip's I2C address, if there are two on the bus.")
  private @Nullable String address;

  @Option(
      names = "--address-bits",
      paramLabel = "7|8",
      description = "How the analyser shows an I2C address, if the capture does not tell.")
  private @Nullable String addressBits;

  @Option(
      names = "--sample-rate",
      paramLabel = "RATE",
      description = "Turns sigrok's sample numbers into times, such as 4MHz.")
  private @Nullable String sampleRate;

  @Option(
      names = "--channel",
      paramLabel = "SIGNAL=NAME",
      description = "The channel of scl, sda, sclk, mosi, miso or cs, in a file of raw samples.")
  private Map<String, String> channels = new HashMap<>();

  @Mixin private ChipOption chipOption;
  @Mixin private BoardOption boardOption;

  /** Its own --pick chooses among the settings in the capture. */
  @Override
  public void complete(CommandSpec spec) {}

  @Override
  protected int run() throws InputException {
    Chip chip = chipOption.chip();
    if (out != null) {
      Format.ofName(out);
      if (out.toAbsolutePath().normalize().equals(file.toAbsolutePath().normalize())) {
        throw new InputException("The settings would replace the capture. Give -o another name.");
      }
    }
    DecodeReport report = new DecodeReport(terminal().out(), output().json());
    Decoded decoded;
    try {
      decoded = Capture.decode(file, chip, answers(), report::transfer);
    } catch (Unclear e) {
      throw new InputException(
          "%s: %s Give %s%s."
              .formatted(
                  file,
                  e.getMessage(),
                  SIGNALS.contains(e.key()) ? "--channel " + e.key() + "=" : "--" + e.key() + " ",
                  String.join(" or ", e.choices())),
          e);
    } finally {
      report.flush();
    }
    Board board =
        decoded.settings().isEmpty() ? chip.assumedBoard() : boardOption.board(chip, output());
    report.end(decoded, board);
    if (out != null) {
      save(chosen(decoded), board, out);
    }
    return Finding.anyError(decoded.findings()) ? Exit.FOUND : Exit.DONE;
  }

  private Map<String, String> answers() throws InputException {
    Map<String, String> answers = new HashMap<>();
    channels.forEach((signal, name) -> answers.put(signal.toLowerCase(Locale.ROOT), name));
    if (!SIGNALS.containsAll(answers.keySet())) {
      throw new InputException("--channel takes scl, sda, sclk, mosi, miso or cs, as in scl=D0.");
    }
    if (addressBits != null && !addressBits.matches("[78]")) {
      throw new InputException("--address-bits is 7 or 8.");
    }
    Optional.ofNullable(address).ifPresent(text -> answers.put(Unclear.ADDRESS, text));
    Optional.ofNullable(addressBits).ifPresent(text -> answers.put(Unclear.ADDRESS_BITS, text));
    Optional.ofNullable(sampleRate).ifPresent(text -> answers.put(Capture.SAMPLE_RATE, text));
    return answers;
  }

  private Recovered chosen(Decoded decoded) throws InputException {
    List<Recovered> all = decoded.settings();
    if (all.isEmpty()) {
      throw new InputException(
          file + " shows no settings. Nothing was saved. Capture a write or a read of them.");
    }
    if (pick == null && decoded.choices().size() < 2) {
      // With none whole, the fullest says what it lacks.
      return Collections.min(all, Comparator.comparing(one -> one.missing().size()));
    }
    for (int i = 0; i < all.size(); i++) {
      if (all.get(i).place().equalsIgnoreCase(pick) || String.valueOf(i + 1).equals(pick)) {
        return all.get(i);
      }
    }
    throw new InputException(
        "%s shows %s. Nothing was saved. Give --pick %s."
            .formatted(
                file,
                pick == null ? "sets of settings that differ" : "no settings of that name",
                all.stream().map(Recovered::place).collect(joining(" or "))));
  }

  private void save(Recovered settings, Board board, Path to) throws InputException {
    ProfileWithRemarks content = settings.profile(board);
    output().warn(content.remarks());
    output().warnOfErrorsIn(content.profile());
    output().files().save(to, content.profile());
    output().warn(Format.ofName(to).losses(content.profile()));
    output().status("Wrote the settings of %s to %s.".formatted(settings.title(), to));
  }
}
