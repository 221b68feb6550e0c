package org.cellbench.service.connection;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import com.google.gson.JsonParseException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.cellbench.bus.BusException;
import org.cellbench.chip.Prover;
import org.cellbench.disk.BusyFiles;
import org.cellbench.profile.format.AtomicFiles;
import org.cellbench.register.Field;
import org.cellbench.register.Finding;
import org.cellbench.register.Image;
import org.cellbench.service.home.Home;
import org.cellbench.units.InputException;
import org.cellbench.units.Numbers;
import org.jspecify.annotations.Nullable;

/** What a proof is about to move, kept on disk so that the next connection can put it back. */
public final class ProofJournal {
  private static final String FORMAT = "cellbench-proof-journal";
  private static final int VERSION = 1;
  private static final int LARGEST = 10_000;
  private static final Gson GSON = new GsonBuilder().setPrettyPrinting().create();

  private record Saved(
      @Nullable String format,
      int version,
      @Nullable String chip,
      boolean virtual,
      @Nullable String settings,
      @Nullable String moved) {}

  private record Move(Image settings, Image moved) {
    /** A chip has no serial number, so it is known by these bytes, with all others as they were. */
    boolean marks(Image registers) {
      return !registers.head(settings.size()).equals(settings)
          && IntStream.range(0, settings.size())
              .allMatch(
                  at ->
                      registers.get(at) == settings.get(at) || registers.get(at) == moved.get(at));
    }

    boolean isBackOn(Image registers) {
      return moved.equals(settings) && registers.head(settings.size()).equals(settings);
    }
  }

  private final Connection connection;
  private final Path file;

  public ProofJournal(Connection connection) {
    this.connection = connection;
    file =
        folder(connection)
            .resolve(ProcessHandle.current().pid() + "_" + UUID.randomUUID() + ".json");
  }

  private static Path folder(Connection connection) {
    return connection.home().folder().resolve("proofs");
  }

  public void intend(Image settings, Image moved) throws InputException {
    Saved saved =
        new Saved(
            FORMAT,
            VERSION,
            connection.chip().id(),
            connection.isVirtual(),
            settings.toString(),
            moved.toString());
    AtomicFiles.write(Home.prepare(file), (GSON.toJson(saved) + "\n").getBytes(UTF_8));
  }

  /** From here, a kill leaves nothing to mend, so the journal need not wait for its own board. */
  public void nothingMoved(Image settings) {
    try {
      intend(settings, settings);
    } catch (InputException notRewritten) {
      // The journal as it stands is still safe.
    }
  }

  public void close() {
    remove(file);
  }

  /** The proof is over with a limit still moved, so other processes may now mend it too. */
  public void abandon() {
    try {
      BusyFiles.rename(file, file.resolveSibling(UUID.randomUUID() + ".json"));
    } catch (IOException keepsItsName) {
      // They mend it once this process has ended.
    }
  }

  /** Puts back what a proof left on this chip, and says so. Reads it only if there is a journal. */
  static List<Finding> mend(Connection connection) throws BusException {
    Optional<Prover> prover = connection.driver().prover();
    List<Finding> findings = new ArrayList<>();
    if (prover.isEmpty() || connection.doubted()) {
      return findings;
    }
    Image registers = null;
    for (Path journal : journals(connection, findings)) {
      Optional<Move> move = read(journal, connection, findings);
      if (move.isEmpty() || ofAnotherRunningProof(journal)) {
        continue;
      }
      registers = registers == null ? connection.readRegisters() : registers;
      if (move.get().marks(registers)) {
        List<Field> marked = connection.chip().map().differing(registers, move.get().settings());
        findings.addAll(putBack(prover.get(), move.get(), marked));
        registers = connection.readRegisters();
        if (!move.get().marks(registers)) {
          remove(journal);
        }
      } else if (move.get().isBackOn(registers)) {
        findings.add(
            Finding.note(
                "A proof was interrupted on a chip with these settings, after it had put its limit"
                    + " back.",
                "Nothing is left to mend. A fault that it raised clears after its recovery"
                    + " delay."));
        remove(journal);
      }
    }
    return findings;
  }

  private static List<Finding> putBack(Prover prover, Move move, List<Field> marked)
      throws BusException {
    String interrupted =
        "A proof was interrupted on this chip, and had left %s stricter in the registers."
            .formatted(String.join(", ", marked.stream().map(Field::name).toList()));
    try {
      prover.requireNoOtherHost();
    } catch (BusException e) {
      if (e.kind() != BusException.Kind.ANOTHER_HOST) {
        throw e;
      }
      return List.of(
          Finding.warning(
              interrupted + " " + e.problem(), e.nextStep() + " A power cycle mends it too."));
    }
    List<Finding> findings = new ArrayList<>(prover.putBack(move.settings(), move.moved()));
    findings.add(0, Finding.note(interrupted, findings.isEmpty() ? "That is now put back." : ""));
    return findings;
  }

  /**
   * A journal's name begins with the number of the process that wrote it. A process that started
   * later has only been given the same number.
   */
  private static boolean ofAnotherRunningProof(Path journal) {
    Matcher name = Pattern.compile("(\\d{1,18})_.*").matcher(String.valueOf(journal.getFileName()));
    Instant written = Instant.ofEpochMilli(journal.toFile().lastModified());
    return name.matches()
        && ProcessHandle.of(Long.parseLong(name.group(1)))
            .filter(process -> process.isAlive() && !process.equals(ProcessHandle.current()))
            .flatMap(process -> process.info().startInstant())
            .filter(started -> !started.isAfter(written))
            .isPresent();
  }

  private static List<Path> journals(Connection connection, List<Finding> findings) {
    try {
      return Home.jsonFiles(folder(connection));
    } catch (InputException e) {
      findings.add(unreadable(folder(connection)));
      return List.of();
    }
  }

  /** Empty too for another kind of chip. Virtual and real ones never mix. */
  private static Optional<Move> read(Path journal, Connection connection, List<Finding> findings) {
    try {
      Saved saved =
          Files.size(journal) > LARGEST
              ? null
              : GSON.fromJson(Files.readString(journal), Saved.class);
      if (saved != null && FORMAT.equals(saved.format()) && saved.version() == VERSION) {
        if (!connection.chip().id().equals(saved.chip())
            || saved.virtual() != connection.isVirtual()) {
          return Optional.empty();
        }
        Image settings = Image.of(Numbers.parseBytes(String.valueOf(saved.settings())));
        Image moved = Image.of(Numbers.parseBytes(String.valueOf(saved.moved())));
        int size = connection.chip().map().settingsSize();
        if (settings.size() == size && moved.size() == size) {
          return Optional.of(new Move(settings, moved));
        }
      }
      findings.add(unreadable(journal));
    } catch (IOException | InputException | JsonParseException e) {
      // One that has gone belonged to a proof that has just ended on another fixture.
      if (Files.exists(journal)) {
        findings.add(unreadable(journal));
      }
    }
    return Optional.empty();
  }

  private static Finding unreadable(Path file) {
    return Finding.note(
        "The journal of an interrupted proof, %s, cannot be read.".formatted(file),
        "Power-cycle the board that was being proved, and delete it.");
  }

  private static void remove(Path journal) {
    try {
      BusyFiles.delete(journal);
    } catch (IOException leftBehind) {
      // It fits only a chip that bears its marks.
    }
  }
}
