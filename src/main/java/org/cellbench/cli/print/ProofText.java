package org.cellbench.cli.print;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.cellbench.chip.ProofResult;
import org.cellbench.chip.ProofResult.Evidence;
import org.cellbench.register.Image;
import org.cellbench.service.proving.MeterCheck;
import org.cellbench.service.proving.Proof;

/** A proof and a meter's readings, as text and as JSON. */
public final class ProofText {
  private ProofText() {}

  public static String of(Proof proof) {
    List<String> lines = new ArrayList<>();
    if (!proof.results().isEmpty()) {
      lines.add(table(Proof.HEADINGS, proof.results().stream().map(proof::row)));
      lines.add("");
    }
    proof.remarks().forEach(remark -> lines.add(Text.finding(remark)));
    if (!proof.results().isEmpty()) {
      lines.add("\nNot proved:");
      proof.notProved().forEach(text -> lines.add(Text.wrap("  - ", text)));
      lines.add("");
    }
    lines.add(Text.wrap("", proof.headline() + ". " + proof.summary()));
    return String.join("\n", lines);
  }

  public static String of(MeterCheck meter) {
    List<String> parts = new ArrayList<>();
    parts.add(
        table(MeterCheck.READING_HEADINGS, meter.readings().stream().map(MeterCheck.Pair::row)));
    meter.shuntText().ifPresent(parts::add);
    parts.add(table(MeterCheck.LIMIT_HEADINGS, meter.limits().stream().map(MeterCheck.Limit::row)));
    parts.add(Text.wrap("", MeterCheck.ASSUMPTION));
    return String.join("\n\n", parts);
  }

  private static String table(List<String> headings, Stream<List<String>> rows) {
    return Text.table(Stream.concat(Stream.of(headings), rows).toList());
  }

  public static JsonObject json(Proof proof) {
    return Json.object(
        "passed", proof.passed(),
        "ending", Json.word(proof.ending()),
        "crc32", Image.crc32(proof.settings().image()),
        "results", results(proof),
        "findings", Json.findings(proof.findings()),
        "notProved", proof.notProved());
  }

  public static JsonArray results(Proof proof) {
    return Json.array(proof.results(), ProofText::json);
  }

  private static JsonObject json(ProofResult result) {
    Optional<Evidence> seen = result.evidence();
    return Json.object(
        "setting", result.setting().name(),
        "verdict", result.verdict().word(),
        "seconds", seen.flatMap(one -> boxed(one.seconds())),
        "delay", seen.flatMap(one -> boxed(one.delay())),
        "shortened", seen.map(Evidence::shortened),
        "opened", seen.map(Evidence::opened),
        "recoverySeconds", seen.flatMap(one -> boxed(one.recovery())),
        "message", result.remark());
  }

  public static JsonObject json(MeterCheck meter) {
    return Json.object(
        "readings",
        Json.array(
            meter.readings(),
            pair ->
                Json.object(
                    "name",
                    pair.name(),
                    "chip",
                    pair.chip(),
                    "meter",
                    pair.meter(),
                    "error",
                    pair.error())),
        "shunt",
        boxed(meter.shunt()),
        "limits",
        Json.array(
            meter.limits(),
            limit ->
                Json.object(
                    "setting",
                    limit.setting().name(),
                    "set",
                    limit.set(),
                    "low",
                    limit.low(),
                    "high",
                    limit.high())),
        "findings",
        Json.findings(meter.findings()));
  }

  private static Optional<Double> boxed(OptionalDouble value) {
    return value.stream().boxed().findFirst();
  }
}
