package org.cellbench.cli.base;

import java.nio.file.Path;
import java.util.OptionalInt;
import java.util.function.Consumer;
import org.cellbench.bus.BusException;
import org.cellbench.chip.Chip;
import org.cellbench.service.connection.Target;
import org.cellbench.service.connection.TraceEntry;
import org.cellbench.service.connection.TraceFile;
import org.cellbench.service.files.OutputFiles;
import org.cellbench.units.InputException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** What every command that touches a bus takes, besides the URI. */
public final class LinkOptions {
  @Mixin private ChipOption chipOption;

  @Option(
      names = "--address",
      paramLabel = "ADDRESS",
      description = "The chip's I2C address, such as 0x28. Without it, each possible one is tried.")
  private @Nullable String address;

  @Option(
      names = "--trace",
      paramLabel = "FILE",
      description = "Write every bus transfer to this file, a line of JSON each.")
  private @Nullable Path traceFile;

  /** Work that is traced if the user asked for that. */
  public interface Traced {
    int run(Consumer<TraceEntry> trace) throws InputException, BusException;
  }

  public Chip chip(String uri) throws InputException {
    return Target.chipIn(uri).orElse(chipOption.chip());
  }

  /** Whether the URI or --chip says which chip it is. */
  boolean namesChip(String uri) throws InputException {
    return chipOption.given() || Target.chipIn(uri).isPresent();
  }

  public Target target(String uri, Chip chip, boolean force) throws InputException {
    if (chipOption.given() && !chipOption.chip().equals(chip)) {
      throw new InputException(
          "--chip says %s, but the URI or the file is for the %s. Nothing was sent. Make them agree."
              .formatted(chipOption.chip().id(), chip.title()));
    }
    return new Target(
        uri,
        chip,
        address == null ? OptionalInt.empty() : OptionalInt.of(Target.parseAddress(address)),
        force);
  }

  public int traced(OutputFiles files, Traced work) throws InputException, BusException {
    if (traceFile == null) {
      return work.run(TraceEntry.UNTRACED);
    }
    try (TraceFile trace = new TraceFile(traceFile, files)) {
      return work.run(trace);
    }
  }
}
