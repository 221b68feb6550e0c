package org.cellbench.ui.controls;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;

/**
 * Words to look for, in any letter case, and with a fault's name spelt in any of the usual ways.
 */
public final class Search {
  private static final Pattern HYPHEN = Pattern.compile("\\p{Pd}");

  /** Also while the second half is still being typed. */
  private static final Pattern TWO_HALVES =
      Pattern.compile("\\b(over|under|short)\\s+(?=v|cu|ci|te|heat|[ct]$)");

  /** What engineers call a fault, for titles that say it more plainly. */
  private static final Map<String, Pattern> ALSO_CALLED =
      Map.of(
          "overcurrent", Pattern.compile("^((dis)?charge )?current$"),
          "overtemperature overheating",
              Pattern.compile("\\bhot|\\bheat\\b|\\bcool\\b|^(thermistor|chip temperature) limit$"),
          "undertemperature", Pattern.compile("\\bcold|\\bwarm enough"));

  private final List<String> words;

  public Search(String typed) {
    words = Arrays.stream(joined(typed.strip()).split("(?U)\\s+")).toList();
  }

  /** Whether every word is somewhere in the texts. */
  public boolean finds(String... texts) {
    String all = joined(String.join(" | ", texts));
    return words.stream().allMatch(all::contains);
  }

  /** The same for a setting or a flag, whose title and group may stand for a kind of fault. */
  public boolean findsSetting(String name, String title, String group, String description) {
    StringBuilder kinds = new StringBuilder();
    ALSO_CALLED.forEach(
        (kind, plainly) -> {
          if (plainly.matcher(joined(title)).find() || plainly.matcher(joined(group)).find()) {
            kinds.append(kind).append(' ');
          }
        });
    return finds(name, title, group, description, kinds.toString());
  }

  private static String joined(String text) {
    return TWO_HALVES
        .matcher(HYPHEN.matcher(text.toLowerCase(Locale.ROOT)).replaceAll(""))
        .replaceAll("$1");
  }
}
