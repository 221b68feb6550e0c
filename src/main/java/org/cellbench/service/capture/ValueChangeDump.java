package org.cellbench.service.capture;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.cellbench.units.InputException;
import org.jspecify.annotations.Nullable;

/** A VCD file. Only wires of one bit are read, and one that floats is taken as pulled up. */
final class ValueChangeDump extends TextLayout {
  private static final Pattern SCALE = Pattern.compile("\\$timescale (\\d{1,3}) ?([munpf]?)s");
  private static final Pattern WIRE = Pattern.compile("\\$var \\w+ 1 (\\S+) (.+)");

  private final Waveform.Probes probes;
  private final List<String> ids = new ArrayList<>();
  private final List<String> names = new ArrayList<>();
  private final StringBuilder declaration = new StringBuilder();
  private @Nullable Waveform waveform;
  private double tick = Double.NaN;
  private double time;
  private long levels;
  private boolean afterVector;

  ValueChangeDump(Waveform.Probes probes) {
    this.probes = probes;
  }

  static boolean has(String line) {
    return line.startsWith("$timescale") || line.startsWith("$var ");
  }

  @Override
  public String title() {
    return "a value change dump";
  }

  @Override
  public Addresses addresses() {
    return Addresses.SEVEN_BITS;
  }

  @Override
  public void read(Path file, Wire wire) throws IOException, InputException, Unclear {
    ids.clear();
    names.clear();
    waveform = null;
    levels = -1;
    time = 0;
    super.read(file, wire);
    read("#0", wire);
  }

  @Override
  boolean read(String line, Wire wire) throws InputException, Unclear {
    for (String word : Values.words(line)) {
      if (waveform != null) {
        change(word, waveform);
      } else if (word.equals("$end")) {
        declare(declaration.toString().strip(), wire);
        declaration.setLength(0);
      } else if (declaration.length() < 1000 && (word.startsWith("$") || !declaration.isEmpty())) {
        declaration.append(word).append(' ');
      }
    }
    return true;
  }

  private void declare(String text, Wire wire) throws InputException, Unclear {
    Matcher scale = SCALE.matcher(text);
    Matcher channel = WIRE.matcher(text);
    if (scale.matches()) {
      int thousands = scale.group(2).isEmpty() ? 0 : 1 + "munpf".indexOf(scale.group(2));
      tick = Integer.parseInt(scale.group(1)) / Math.pow(1000, thousands);
    } else if (channel.matches() && ids.size() <= Long.SIZE && !ids.contains(channel.group(1))) {
      ids.add(channel.group(1));
      names.add(channel.group(2));
    } else if (text.equals("$enddefinitions")) {
      waveform = new Waveform(names, probes, wire);
    }
  }

  private void change(String word, Waveform decoder) throws InputException {
    char kind = Character.toLowerCase(word.charAt(0));
    if (afterVector || kind == 'b' || kind == 'r') {
      afterVector = !afterVector;
    } else if (kind == '#') {
      decoder.levels(time, levels);
      time = Values.number(word.substring(1)) * tick;
    } else if (kind != '$' && ids.contains(word.substring(1))) {
      long bit = 1L << ids.indexOf(word.substring(1));
      levels = kind == '0' ? levels & ~bit : levels | bit;
    }
  }
}
