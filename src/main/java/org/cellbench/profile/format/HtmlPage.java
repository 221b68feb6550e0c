package org.cellbench.profile.format;

import static java.util.stream.Collectors.joining;

import java.util.List;

/** One page of HTML to print or to file, which loads and runs nothing. Text stays text in it. */
public final class HtmlPage {
  private static final String PAGE =
      """
      <!DOCTYPE html>
      <html lang="en">
      <head>
      <meta charset="utf-8"/>
      <meta name="viewport" content="width=device-width, initial-scale=1"/>
      <meta name="generator" content="cellbench"/>
      <title>%1$s</title>
      <style>
      body { font: 10pt/1.4 system-ui, sans-serif; color: #111; background: #fff; max-width: 50em; margin: 2em auto; padding: 0 1em; }
      h1 { font-size: 18pt; margin-bottom: 0; }
      h2 { font-size: 12pt; margin: 1.4em 0 0.3em; break-after: avoid; }
      h1, p { white-space: pre-wrap; overflow-wrap: anywhere; }
      table { width: 100%%; border-collapse: collapse; table-layout: fixed; }
      th, td { text-align: left; vertical-align: top; padding: 2px 6px; border-bottom: 1px solid #ccc; overflow-wrap: anywhere; }
      th { border-bottom-color: #111; box-sizing: border-box; }
      %3$stable, pre { break-inside: avoid; }
      @page { margin: 15mm; }
      @media print { body { margin: 0; max-width: none; } }
      </style>
      </head>
      <body>
      <h1>%1$s</h1>
      %2$s</body>
      </html>
      """;

  private final StringBuilder body = new StringBuilder();

  /** {@code styles} are lines of CSS of our own, never a user's text. */
  public String text(String title, String styles) {
    return PAGE.formatted(escaped(title), body, styles);
  }

  /** Leaves out a table with no rows. */
  public void table(List<String> headings, List<List<String>> rows) {
    if (!rows.isEmpty()) {
      body.append("<table>\n<thead>").append(cells("th", headings)).append("</thead>\n<tbody>\n");
      rows.forEach(row -> body.append(cells("td", row)).append('\n'));
      body.append("</tbody>\n</table>\n");
    }
  }

  public void list(List<String> items) {
    if (!items.isEmpty()) {
      body.append(
          items.stream()
              .map(item -> tagged("li", item))
              .collect(joining("\n", "<ul>\n", "\n</ul>\n")));
    }
  }

  public void element(String tag, String text) {
    body.append(tagged(tag, text)).append('\n');
  }

  private static String cells(String tag, List<String> texts) {
    return texts.stream().map(text -> tagged(tag, text)).collect(joining("", "<tr>", "</tr>"));
  }

  private static String tagged(String tag, String text) {
    return "<" + tag + ">" + escaped(text) + "</" + tag + ">";
  }

  private static String escaped(String text) {
    return text.replaceAll("[\\p{Cc}&&[^\\n\\t]]", " ")
        .replace("&", "&amp;")
        .replace("<", "&lt;")
        .replace(">", "&gt;")
        .replace("\"", "&quot;");
  }
}
