package org.cellbench.profile.format;

import java.util.regex.Pattern;

/** Hides the comments of C, Python and shells in a text whose strings do not matter. */
final class CommentMask {
  private static final Pattern COMMENT =
      Pattern.compile("(?s)/\\*.*?(?:\\*/|\\z)|(?://|#)[^\\r\\n]*");

  private CommentMask() {}

  /** Every line keeps its number. */
  static String blankedIn(String text) {
    return COMMENT.matcher(text).replaceAll(comment -> " " + lineEndsOf(comment.group()));
  }

  static String lineEndsOf(String text) {
    return text.replaceAll("[^\\r\\n]+", " ");
  }
}
