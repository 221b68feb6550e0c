package org.cellbench.service.capture;

import java.io.IOException;
import java.io.Reader;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.cellbench.bus.LineReader;
import org.cellbench.units.TextDecoding;

/** Finds a capture's layout from its content. */
final class Layouts {
  private static final int WITHIN_LINES = 100;

  private Layouts() {}

  /** {@code secondsPerSample} is NaN if it is not known. */
  static Optional<Layout> of(Path file, double secondsPerSample, Waveform.Probes probes)
      throws IOException {
    if (SigrokSession.isOne(file)) {
      return Optional.of(new SigrokSession(probes));
    }
    try (Reader text = TextDecoding.open(file)) {
      LineReader lines = new LineReader(text);
      for (int above = 0; above < WITHIN_LINES; above++) {
        String line = lines.next();
        if (line == null || line.length() > LineReader.LONGEST) {
          break;
        }
        Optional<Layout> found = ofText(line.strip(), secondsPerSample, probes);
        for (Sheet sheet : found.isPresent() ? List.<Sheet>of() : Sheet.headedBy(line, above)) {
          found = found.or(() -> ofSheet(sheet, secondsPerSample, probes));
        }
        if (found.isPresent()) {
          return found;
        }
      }
    }
    return Optional.empty();
  }

  private static Optional<Layout> ofText(
      String line, double secondsPerSample, Waveform.Probes probes) {
    if (OwnTrace.has(line)) {
      return Optional.of(new OwnTrace());
    } else if (SigrokText.has(line)) {
      return Optional.of(new SigrokText(secondsPerSample));
    } else if (SaleaeList.has(line)) {
      return Optional.of(new SaleaeList());
    }
    return ValueChangeDump.has(line) ? Optional.of(new ValueChangeDump(probes)) : Optional.empty();
  }

  private static Optional<Layout> ofSheet(
      Sheet sheet, double secondsPerSample, Waveform.Probes probes) {
    if (PacketRows.heads(sheet)) {
      return Optional.of(new PacketRows(sheet));
    } else if (SaleaeTable.heads(sheet)) {
      return Optional.of(new SaleaeTable(sheet));
    } else if (TotalPhaseRows.heads(sheet)) {
      return Optional.of(new TotalPhaseRows(sheet));
    } else if (AnnotationRows.heads(sheet)) {
      return Optional.of(new AnnotationRows(sheet, secondsPerSample));
    }
    return LevelRows.heads(sheet) ? Optional.of(new LevelRows(sheet, probes)) : Optional.empty();
  }
}
