package org.cellbench.profile.format.source;

import java.util.regex.Pattern;

/** The two read comments, # and a leading 0 differently. */
enum Language {
  /** C++ too. */
  C,
  PYTHON;

  private static final Pattern DIRECTIVE =
      Pattern.compile("(?m)^#(?:include *+[<\"]|define\\s|pragma\\s|endif\\b)");
  private static final Pattern PYTHON_PROSE =
      Pattern.compile("(?s)(\"{3}|'{3}).*?(?:\\1|\\z)|#[^\\n]*+|\"[^\"\\n]*+\"");
  private static final Pattern PYTHON_STATEMENT =
      Pattern.compile("(?m)^(?:def \\w++\\(|import \\w[\\w., ]*+$|from [\\w.]++ import )");
  private static final Pattern C_STATEMENT =
      Pattern.compile(
          "\\}\\s*+;|\\A\\s*+\\{[^:]*+\\z|"
              + "\\w[ \\t]++\\w++[ \\t]*+\\[\\w*+\\][^;{=\\n]{0,80}+=\\s*+\\{");
  private static final Pattern C_STRING = Pattern.compile("\\]\\s*+=\\s*+;");

  /** Python may print or quote C, so its strings and comments do not count. */
  static Language of(String text) {
    String code = PYTHON_PROSE.matcher(text).replaceAll(" ");
    if (C_STATEMENT.matcher(code).find() || C_STRING.matcher(code).find()) {
      return C;
    }
    return DIRECTIVE.matcher(text).find() && !PYTHON_STATEMENT.matcher(code).find() ? C : PYTHON;
  }
}
