package org.cellbench.service.doctor;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.GsonBuilder;
import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.cellbench.bus.BusException;
import org.cellbench.chip.Chip;
import org.cellbench.chip.Glance;
import org.cellbench.chip.Progress;
import org.cellbench.chip.SerialNumbered;
import org.cellbench.register.Finding;
import org.cellbench.register.Register;
import org.cellbench.service.connection.AdapterCatalogue;
import org.cellbench.service.connection.Connection;
import org.cellbench.service.connection.Connector;
import org.cellbench.service.connection.Target;
import org.cellbench.service.connection.TraceEntry;
import org.cellbench.units.InputException;

/** An examination that only reads, as one file for a stranger: it names no person or unit. */
public final class BugReport {
  private final Diagnosis diagnosis;
  private final Observations seen;
  private final Chip chip;
  private final AdapterCatalogue.Survey survey;
  private final Anonymiser anonymiser;

  private BugReport(Connector connector, Chip chip, Diagnosis diagnosis, Observations seen) {
    this(connector, chip, diagnosis, seen, connector.survey().get());
  }

  private BugReport(
      Connector connector,
      Chip chip,
      Diagnosis diagnosis,
      Observations seen,
      AdapterCatalogue.Survey survey) {
    this.survey = survey;
    this.diagnosis = diagnosis.beside(survey);
    this.seen = seen;
    this.chip = chip;
    anonymiser =
        new Anonymiser(
            Stream.concat(
                Stream.of(diagnosis.uri()),
                survey.found().stream().map(AdapterCatalogue.Available::uri)),
            Stream.of(
                connector.home().folder().toString(),
                System.getProperty("user.dir"),
                System.getProperty("user.home")));
  }

  /** Unlike any other connection, this one leaves an interrupted proof as it finds it. */
  public static BugReport examine(
      Connector connector, Target target, Consumer<TraceEntry> trace, Progress progress)
      throws InputException {
    Observations seen = new Observations();
    Diagnosis diagnosis =
        Doctor.examine(
            connector,
            target,
            progress,
            seen,
            adapter -> connector.look(target, adapter, trace.andThen(seen::traced)),
            connection -> examineWithRegisters(connection, progress, seen));
    return new BugReport(
        connector, Target.chipIn(target.uri()).orElse(target.chip()), diagnosis, seen);
  }

  /** For a connection that is already open, and traced. */
  public static BugReport examine(Connector connector, Connection connection, Progress progress) {
    Observations seen = new Observations();
    seen.adapter = connection.description();
    connection.alsoTrace(seen::traced);
    try {
      return new BugReport(
          connector, connection.chip(), examineWithRegisters(connection, progress, seen), seen);
    } finally {
      connection.alsoTrace(TraceEntry.UNTRACED);
    }
  }

  public static BugReport ofNoAdapter(
      Connector connector, Chip chip, AdapterCatalogue.Survey survey) {
    return new BugReport(connector, chip, Doctor.noAdapter(survey), new Observations(), survey);
  }

  private static Diagnosis examineWithRegisters(
      Connection connection, Progress progress, Observations seen) {
    Diagnosis diagnosis = Doctor.examine(connection, progress, seen);
    try {
      seen.devices = connection.driver().glance();
    } catch (BusException e) {
      seen.whyNoRegisters = e.problem();
    }
    return diagnosis;
  }

  public Diagnosis diagnosis() {
    return diagnosis;
  }

  public byte[] content() {
    JsonObject report = new JsonObject();
    report.addProperty("format", "cellbench-doctor-report");
    report.addProperty("version", 1);
    report.add("versions", versions());
    report.addProperty("chip", chip.id());
    report.addProperty("uri", anonymiser.clean(diagnosis.uri()));
    report.addProperty("adapter", anonymiser.clean(seen.adapter));
    report.add("pluggedIn", texts(survey.found().stream().map(BugReport::describe)));
    report.addProperty("verdict", diagnosis.verdict().headline());
    report.add("steps", texts(diagnosis.steps().stream().map(BugReport::describe)));
    report.add(
        "remarks",
        texts(
            Stream.concat(
                    Stream.concat(diagnosis.remarks().stream(), survey.warnings().stream())
                        .map(Finding::problem),
                    Stream.of(seen.whyNoRegisters).filter(why -> !why.isEmpty()))
                .distinct()));
    report.add("milliseconds", timings());
    report.add("registers", array(seen.devices.stream().map(this::registers)));
    report.add("trace", array(seen.trace.stream().map(this::transfer)));
    return (new GsonBuilder().setPrettyPrinting().disableHtmlEscaping().create().toJson(report)
            + "\n")
        .getBytes(UTF_8);
  }

  private static JsonObject versions() {
    JsonObject versions = new JsonObject();
    versions.addProperty(
        "cellbench",
        Objects.requireNonNullElse(
            BugReport.class.getPackage().getImplementationVersion(), "(not packaged)"));
    for (String name : List.of("java.version", "java.vendor", "os.name", "os.arch")) {
      versions.addProperty(name, System.getProperty(name));
    }
    // A kernel that was built at home can carry its host's name after the number.
    versions.addProperty(
        "os.version", System.getProperty("os.version").replaceFirst("[^\\d.].*", ""));
    return versions;
  }

  /** macOS describes a paired phone's or headset's port by its name, often the owner's. */
  private static String describe(AdapterCatalogue.Available one) {
    return one.uri().contains(":/dev/cu.") ? one.uri() : one.uri() + ": " + one.description();
  }

  private static String describe(Diagnosis.Step step) {
    return "%s %s: %s %s"
        .formatted(step.passed() ? "ok" : "FAIL", step.part(), step.result(), step.nextStep())
        .strip();
  }

  private JsonObject timings() {
    JsonObject timings = new JsonObject();
    seen.nanos.forEach((name, nanos) -> timings.addProperty(name, millis(nanos)));
    List<Long> reads = seen.readNanos.stream().sorted().toList();
    if (!reads.isEmpty()) {
      timings.addProperty("fastestRead", millis(reads.get(0)));
      timings.addProperty("medianRead", millis(reads.get(reads.size() / 2)));
      timings.addProperty("slowestRead", millis(reads.get(reads.size() - 1)));
    }
    return timings;
  }

  private static double millis(long nanos) {
    return Math.round(nanos / 1e3) / 1e3;
  }

  private JsonObject registers(Glance device) {
    JsonObject values = new JsonObject();
    for (Register register : chip.map().registers()) {
      if (device.known().test(register.address())) {
        values.addProperty(register.label(), register.text(register.valueIn(device.image())));
      }
    }
    return values;
  }

  private JsonObject transfer(TraceEntry entry) {
    JsonObject json = JsonParser.parseString(entry.toJson()).getAsJsonObject();
    if (chip instanceof SerialNumbered numbered && numbered.showsSerialNumber(entry.meaning())) {
      json.addProperty("rx", Anonymiser.HIDDEN);
      json.addProperty("meaning", "a read that holds the chip's serial number");
    }
    if (!entry.error().isEmpty()) {
      json.addProperty("error", anonymiser.clean(entry.error()));
    }
    if (!entry.client().isEmpty()) {
      json.addProperty("client", "another");
    }
    return json;
  }

  private JsonArray texts(Stream<String> sentences) {
    JsonArray array = new JsonArray();
    sentences.map(anonymiser::clean).forEach(array::add);
    return array;
  }

  private static JsonArray array(Stream<JsonObject> objects) {
    JsonArray array = new JsonArray();
    objects.forEach(array::add);
    return array;
  }
}
