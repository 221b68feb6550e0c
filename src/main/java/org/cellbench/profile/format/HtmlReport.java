package org.cellbench.profile.format;

import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.stream.IntStream;
import org.cellbench.profile.Profile;
import org.cellbench.register.Context;
import org.cellbench.register.Field;
import org.cellbench.register.Finding;
import org.cellbench.register.Image;
import org.cellbench.units.Numbers;

/** A configuration report to print or to file: one page of HTML that loads and runs nothing. */
final class HtmlReport {
  private static final int BYTES_PER_ROW = 16;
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
      th:first-child { width: 17%%; }
      th:nth-child(2), th:nth-child(3) { width: 29%%; }
      th:nth-child(4) { width: 11%%; }
      th:first-child:nth-last-child(3) { width: 30%%; }
      th:nth-child(2):nth-last-child(2) { width: 41%%; }
      table, pre { break-inside: avoid; }
      @page { margin: 15mm; }
      @media print { body { margin: 0; max-width: none; } }
      </style>
      </head>
      <body>
      <h1>%1$s</h1>
      %2$s</body>
      </html>
      """;

  private final Profile profile;
  private final StringBuilder body = new StringBuilder();

  private HtmlReport(Profile profile) {
    this.profile = profile;
  }

  static String write(Profile profile) {
    HtmlReport report = new HtmlReport(profile);
    report.introduction();
    report.checks();
    report.extras();
    report.settings();
    report.image();
    return PAGE.formatted(
        escaped(profile.name().isBlank() ? profile.chip().title() + " settings" : profile.name()),
        report.body);
  }

  private void introduction() {
    element(
        "p",
        "Configuration report for the %s. Image: %s, CRC-32 %s."
            .formatted(
                profile.chip().title(),
                Numbers.count(profile.image().size(), "byte"),
                Image.crc32(profile.image())));
    if (!profile.notes().isBlank()) {
      element("p", profile.notes());
    }
  }

  private void checks() {
    List<Finding> findings = profile.check();
    element("h2", "Checks");
    element("p", Finding.tally(findings) + ".");
    findings.forEach(finding -> element("p", finding.level().name() + ": " + finding.text()));
  }

  private void extras() {
    element("h2", "Board and other values");
    profile.board().assumption().ifPresent(text -> element("p", text));
    table(
        List.of("Name", "Meaning", "Value"),
        ProfileEntry.extrasOf(profile).stream()
            .map(entry -> List.of(entry.id(), entry.title(profile.chip()), entry.value()))
            .toList());
  }

  private void settings() {
    List<Field> settings = profile.chip().map().settings();
    for (String group : settings.stream().map(Field::group).distinct().toList()) {
      element("h2", group);
      table(
          List.of("Setting", "Meaning", "Value", "Code", "Factory"),
          settings.stream().filter(field -> field.group().equals(group)).map(this::row).toList());
    }
  }

  private List<String> row(Field field) {
    Context context = profile.context();
    int code = profile.image().get(field);
    return List.of(
        field.name(),
        field.title(),
        field.text(context)
            + field.alternative(context).map(other -> " (" + other + ")").orElse(""),
        field.rawText(code),
        code == field.defaultCode()
            ? "the same"
            : field.text(new Context(profile.board(), profile.chip().map().factoryImage())));
  }

  private void image() {
    Image image = profile.image();
    element("h2", "Image");
    element(
        "pre",
        IntStream.iterate(0, at -> at < image.size(), at -> at + BYTES_PER_ROW)
            .mapToObj(
                at ->
                    "%02X: %s"
                        .formatted(
                            at,
                            Numbers.hex(
                                image.bytes(at, Math.min(image.size(), at + BYTES_PER_ROW)))))
            .collect(joining("\n")));
  }

  private void table(List<String> headings, List<List<String>> rows) {
    if (!rows.isEmpty()) {
      body.append("<table>\n<thead>").append(cells("th", headings)).append("</thead>\n<tbody>\n");
      rows.forEach(row -> body.append(cells("td", row)).append('\n'));
      body.append("</tbody>\n</table>\n");
    }
  }

  private static String cells(String tag, List<String> texts) {
    return texts.stream().map(text -> tagged(tag, text)).collect(joining("", "<tr>", "</tr>"));
  }

  private void element(String tag, String text) {
    body.append(tagged(tag, text)).append('\n');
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
