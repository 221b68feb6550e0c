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

/** A configuration report to print or to file. */
final class HtmlReport {
  private static final int BYTES_PER_ROW = 16;
  private static final String COLUMNS =
      """
      th:first-child { width: 17%; }
      th:nth-child(2), th:nth-child(3) { width: 29%; }
      th:nth-child(4) { width: 11%; }
      th:first-child:nth-last-child(3) { width: 30%; }
      th:nth-child(2):nth-last-child(2) { width: 41%; }
      """;

  private final Profile profile;
  private final HtmlPage page = new HtmlPage();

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
    return report.page.text(
        profile.name().isBlank() ? profile.chip().title() + " settings" : profile.name(), COLUMNS);
  }

  private void introduction() {
    page.element(
        "p",
        "Configuration report for the %s. Image: %s, CRC-32 %s."
            .formatted(
                profile.chip().title(),
                Numbers.count(profile.image().size(), "byte"),
                Image.crc32(profile.image())));
    if (!profile.notes().isBlank()) {
      page.element("p", profile.notes());
    }
  }

  private void checks() {
    List<Finding> findings = profile.check();
    page.element("h2", "Checks");
    page.element("p", Finding.tally(findings) + ".");
    findings.forEach(finding -> page.element("p", finding.level().name() + ": " + finding.text()));
  }

  private void extras() {
    page.element("h2", "Board and other values");
    profile.board().assumption().ifPresent(text -> page.element("p", text));
    page.table(
        List.of("Name", "Meaning", "Value"),
        ProfileEntry.extrasOf(profile).stream()
            .map(entry -> List.of(entry.id(), entry.title(profile.chip()), entry.value()))
            .toList());
  }

  private void settings() {
    List<Field> settings = profile.chip().map().settings();
    for (String group : settings.stream().map(Field::group).distinct().toList()) {
      page.element("h2", group);
      page.table(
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
    page.element("h2", "Image");
    page.element(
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
}
