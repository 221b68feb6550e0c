package org.cellbench.profile.format;

import static java.util.stream.Collectors.joining;

import java.util.Comparator;
import java.util.List;
import org.cellbench.profile.Profile;

/** Writes a profile as a table that comes through a spreadsheet unharmed, in any language. */
final class ProfileCsvWriter {
  /** Without the mark, Excel takes the file for its local code page. */
  private static final String BYTE_ORDER_MARK = "\uFEFF";

  private ProfileCsvWriter() {}

  static String write(Profile profile) {
    // The settings go last: a reader misses any of them, and so notices a file cut short.
    return ProfileEntry.of(profile).stream()
        .sorted(Comparator.comparing(entry -> entry.section().equals(ProfileEntry.SETTINGS)))
        .map(
            entry ->
                List.of(entry.section(), entry.name(), cell(entry), entry.title(profile.chip())))
        .map(CsvText::row)
        .collect(joining("", BYTE_ORDER_MARK + "section,name,value,description\r\n", ""));
  }

  /** A value keeps its unit in its cell, so that no locale rewrites its decimal point. */
  private static String cell(ProfileEntry entry) {
    if (entry.section().equals(ProfileEntry.TOP)) {
      return entry.name().equals("version") ? entry.value() : CsvText.text(entry.value());
    }
    // Spreadsheets translate true and false.
    return switch (entry.value()) {
      case "true" -> "yes";
      case "false" -> "no";
      default -> CsvText.noFormula(entry.value());
    };
  }
}
