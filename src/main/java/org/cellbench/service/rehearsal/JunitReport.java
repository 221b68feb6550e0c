package org.cellbench.service.rehearsal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.StringWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import javax.xml.stream.XMLOutputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamWriter;
import org.cellbench.profile.UserScenario;

/** A scenario's verdicts as JUnit XML: a suite for each profile, a case for each judged step. */
public final class JunitReport {
  /** What XML 1.0 cannot hold, even escaped. */
  private static final Pattern ILLEGAL =
      Pattern.compile("[^\\t\\n\\r\\x20-\\uD7FF\\uE000-\\uFFFD\\x{10000}-\\x{10FFFF}]");

  private final XMLStreamWriter xml;

  private JunitReport(XMLStreamWriter xml) {
    this.xml = xml;
  }

  /** {@code profiles} names the profile of each timeline. */
  public static byte[] of(Rehearsal rehearsal, List<String> profiles) {
    StringWriter text = new StringWriter();
    try {
      XMLStreamWriter xml = XMLOutputFactory.newDefaultFactory().createXMLStreamWriter(text);
      xml.writeStartDocument("UTF-8", "1.0");
      new JunitReport(xml).write(rehearsal, profiles);
      xml.close();
    } catch (XMLStreamException e) {
      throw new IllegalStateException(e);
    }
    return (text + "\n").getBytes(UTF_8);
  }

  private void write(Rehearsal rehearsal, List<String> profiles) throws XMLStreamException {
    start(0, "testsuites", "name", rehearsal.title());
    count(rehearsal.timelines().stream().flatMap(one -> byStep(one).stream()).toList());
    for (int i = 0; i < profiles.size(); i++) {
      String suite = rehearsal.title() + " (" + profiles.get(i) + ")";
      List<List<Verdict>> steps = byStep(rehearsal.timelines().get(i));
      start(1, "testsuite", "name", suite, "skipped", "0");
      count(steps);
      for (List<Verdict> step : steps) {
        testCase(suite, step);
      }
      end(1);
    }
    end(0);
  }

  private void testCase(String suite, List<Verdict> verdicts) throws XMLStreamException {
    UserScenario.Step step = verdicts.get(0).step();
    String name = step.title() + ": " + step.description();
    start(2, "testcase", "name", name, "classname", suite, "time", "0");
    List<String> failures =
        verdicts.stream().filter(one -> !one.passed()).map(Verdict::message).toList();
    if (!failures.isEmpty()) {
      start(3, "failure", "message", failures.get(0), "type", "expectation");
      xml.writeCharacters(legal(String.join("\n", failures)));
      xml.writeEndElement();
    }
    end(2);
  }

  private void count(List<List<Verdict>> steps) throws XMLStreamException {
    long failed = steps.stream().filter(step -> !step.stream().allMatch(Verdict::passed)).count();
    xml.writeAttribute("tests", String.valueOf(steps.size()));
    xml.writeAttribute("failures", String.valueOf(failed));
    xml.writeAttribute("errors", "0");
    xml.writeAttribute("time", "0");
  }

  private static List<List<Verdict>> byStep(Timeline timeline) {
    Map<Integer, List<Verdict>> steps = new TreeMap<>();
    for (Verdict verdict : timeline.verdicts()) {
      steps.computeIfAbsent(verdict.step().number(), any -> new ArrayList<>()).add(verdict);
    }
    return List.copyOf(steps.values());
  }

  private void start(int depth, String element, String... namesAndValues)
      throws XMLStreamException {
    xml.writeCharacters("\n" + "  ".repeat(depth));
    xml.writeStartElement(element);
    for (int i = 0; i < namesAndValues.length; i += 2) {
      xml.writeAttribute(namesAndValues[i], legal(namesAndValues[i + 1]));
    }
  }

  private void end(int depth) throws XMLStreamException {
    xml.writeCharacters("\n" + "  ".repeat(depth));
    xml.writeEndElement();
  }

  private static String legal(String text) {
    return ILLEGAL.matcher(text).replaceAll("\uFFFD");
  }
}
