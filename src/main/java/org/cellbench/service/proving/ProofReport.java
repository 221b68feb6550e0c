package org.cellbench.service.proving;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.List;
import java.util.Locale;
import org.cellbench.profile.format.HtmlPage;
import org.cellbench.register.Finding;
import org.cellbench.register.Image;

/** A proof, and any meter's readings, as a page to print and sign. */
public final class ProofReport {
  private static final String STYLES =
      """
      table { table-layout: auto; font-size: 9pt; margin: 0.6em 0; }
      th, td { white-space: nowrap; }
      td:first-child, td:nth-child(2):nth-last-child(8) { font-weight: bold; }
      h3 { font-size: 14pt; border: 2px solid #111; padding: 0.3em 0.6em; margin: 0.6em 0; }
      ul { margin: 0.4em 0; padding-left: 1.4em; }
      footer { margin-top: 3em; white-space: pre; }
      """;

  private ProofReport() {}

  public static byte[] html(Proof proof, MeterCheck meter) {
    HtmlPage page = new HtmlPage();
    page.element("h3", proof.headline());
    page.element("p", proof.summary());
    page.element(
        "p",
        "Board: %s%s\nSettings: %sCRC-32 %s in the registers\nTime: %s"
            .formatted(
                proof.device(),
                proof.virtual() ? " (simulated: this shows nothing about any hardware)" : "",
                proof.profileName().isBlank() ? "" : proof.profileName() + ", ",
                Image.crc32(proof.settings().image()),
                proof.time()));
    proof.settings().board().assumption().ifPresent(text -> page.element("p", text));
    page.element("h2", "Protections");
    if (!proof.results().isEmpty()) {
      page.element(
          "p",
          "Each limit was moved past the pack's steady reading, in the registers only, and put"
              + " back. Tripped is the time until its flag showed, Opened the FET bits that"
              + " dropped, and Recovered the time from putting it back until the flag cleared.");
    }
    page.table(Proof.HEADINGS, proof.results().stream().map(proof::row).toList());
    page.list(texts(proof.remarks()));
    if (!meter.isEmpty()) {
      page.element("h2", "Against the meter");
      page.table(
          MeterCheck.READING_HEADINGS,
          meter.readings().stream().map(MeterCheck.Pair::row).toList());
      meter.shuntText().ifPresent(text -> page.element("p", text));
      page.table(
          MeterCheck.LIMIT_HEADINGS, meter.limits().stream().map(MeterCheck.Limit::row).toList());
      page.element("p", MeterCheck.ASSUMPTION);
      page.list(texts(meter.findings()));
    }
    page.element("h2", "Not proved");
    page.list(proof.notProved().stream().map(ProofReport::plain).toList());
    page.element(
        "footer", "Board number: ____________________      Checked by: ____________________");
    return page.text("Proof of the protections", STYLES).getBytes(UTF_8);
  }

  private static List<String> texts(List<Finding> findings) {
    return findings.stream()
        .map(one -> one.level().label().toUpperCase(Locale.ROOT) + ": " + plain(one.text()))
        .toList();
  }

  private static String plain(String text) {
    return text.replace("`", "");
  }
}
