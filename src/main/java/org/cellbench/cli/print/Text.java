package org.cellbench.cli.print;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.cellbench.chip.DeviceSample;
import org.cellbench.chip.Devices;
import org.cellbench.chip.Sample;
import org.cellbench.register.Change;
import org.cellbench.register.Field;
import org.cellbench.register.Finding;
import org.cellbench.service.monitoring.FlagEvent;
import org.cellbench.units.TextTable;

/** Results laid out for people. */
public final class Text {
  private static final int WIDTH = 100;

  private static final Pattern OPTIONS_OR_GAP =
      Pattern.compile("--\\w+ \"[^\"]*\"(?: --\\w+ \"[^\"]*\")*+|(?<!\\d) ");

  private Text() {}

  public static String finding(Finding finding) {
    String label = finding.level().label() + ": ";
    return wrap(label, finding.text());
  }

  /** The text in lines under its own start, after the prefix. */
  public static String wrap(String prefix, String text) {
    StringBuilder out = new StringBuilder(prefix);
    int column = prefix.length();
    for (String word : words(text)) {
      if (column > prefix.length()) {
        boolean fits = column + 1 + word.length() <= WIDTH;
        out.append(fits ? " " : "\n" + " ".repeat(prefix.length()));
        column = fits ? column + 1 : prefix.length();
      }
      out.append(word);
      column += word.length();
    }
    return out.toString();
  }

  /**
   * A number stays on the same line as the word after it, which is mostly its unit. Options with
   * quoted values stay together, so that they can be pasted.
   */
  private static List<String> words(String text) {
    List<String> words = new ArrayList<>();
    int start = 0;
    for (Matcher gap = OPTIONS_OR_GAP.matcher(text); gap.find(); ) {
      if (gap.group().equals(" ")) {
        words.add(text.substring(start, gap.start()));
        start = gap.end();
      }
    }
    words.add(text.substring(start));
    return words;
  }

  public static String table(List<List<String>> rows) {
    return TextTable.of(rows);
  }

  public static String changes(List<Change> changes, String beforeTitle, String afterTitle) {
    List<List<String>> rows = new ArrayList<>();
    rows.add(List.of("Setting", beforeTitle, afterTitle, ""));
    for (Change change : changes) {
      Field field = change.field();
      rows.add(
          List.of(
              field.name()
                  + (change.devices().isEmpty()
                      ? ""
                      : " (" + Devices.numbered("device", change.devices()) + ")"),
              change.before(),
              change.after(),
              field.group() + ": " + field.title()));
    }
    return table(rows);
  }

  public static String sample(Sample sample) {
    if (sample.devices().size() > 1) {
      return ChainText.sample(sample);
    }
    List<String> parts = new ArrayList<>();
    parts.add(String.format(Locale.ROOT, "%9.2f s", sample.time()));
    parts.add(sample.pack().text(2, "V"));
    parts.add(sample.current().text(2, "A"));
    for (DeviceSample device : sample.devices()) {
      parts.add(
          IntStream.range(0, device.cells().size())
              .mapToObj(
                  i ->
                      device.cells().get(i).text(3, "").strip()
                          + (device.balancing().contains(i + 1) ? "*" : ""))
              .collect(joining(" ", "cells ", "")));
      device
          .temperatures()
          .forEach((name, reading) -> parts.add(name + " " + reading.text(1, "°C")));
      device.fets().forEach((name, on) -> parts.add(name + (on ? " on" : " off")));
      parts.add(device.mode());
      parts.add(String.join(" ", device.faults()));
    }
    if (!sample.unsteady().isEmpty()) {
      parts.add("unsteady: " + String.join(", ", sample.unsteady()));
    }
    return parts.stream().filter(part -> !part.isEmpty()).collect(joining("  "));
  }

  public static String event(FlagEvent event) {
    return String.format(
            Locale.ROOT,
            "%9.2f s  %s (%s). %s",
            event.time(),
            event.change(),
            event.title(),
            event.evidence())
        .stripTrailing();
  }
}
