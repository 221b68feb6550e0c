package org.cellbench.benchmark;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.jar.Attributes;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;
import org.cellbench.Samples;

/**
 * Times commands on a file in turn with {@link MinimalProgram}. That is started by a copy of the
 * same launcher, with a class archive of its own; and then both with a bare {@code java -jar}.
 */
public final class CommandStartBenchmark {
  private static final int ROUNDS = Integer.getInteger("rounds", 11);
  private static final String JAVA =
      Path.of(System.getProperty("java.home"), "bin", "java").toString();
  private static final String JAR = "target/launcher/cellbench.jar";
  private static final Path WORK = Path.of("target/benchmark/minimal").toAbsolutePath();
  private static final String PROFILE = "profiles/isl94202-nmc-7s.json";
  private static final String MINIMAL = "check --file " + PROFILE;

  /** FILE is the profile, and an @ stands for the working folder. */
  private static final List<String> FORMS =
      List.of(
          "profile check FILE",
          "--json profile check FILE",
          "profile check @renesas.txt",
          "profile check profiles/isl94208-nmc-6s.json",
          "profile show FILE",
          "profile show FILE --json",
          "profile diff FILE @renesas.txt",
          "profile convert FILE @out.hex",
          "profile set @copy.json COT=48C");

  private CommandStartBenchmark() {}

  public static void main(String[] unused) throws Exception {
    prepare();
    compare("./cellbench", List.of("./cellbench"), List.of(WORK + "/cellbench"));
    compare("java -jar", List.of(JAVA, "-jar", JAR), List.of(JAVA, "-jar", WORK + "/" + JAR));
  }

  private static void prepare() throws Exception {
    Files.createDirectories(WORK.resolve(JAR).getParent());
    for (String shared : List.of("installer", "pom.xml", "src", "profiles")) {
      Files.createSymbolicLink(WORK.resolve(shared), Path.of(shared).toAbsolutePath());
    }
    Files.copy(Path.of("cellbench"), WORK.resolve("cellbench"), StandardCopyOption.COPY_ATTRIBUTES);
    Samples.renesasFile(WORK.resolve("renesas.txt"), Samples.SEVEN_CELLS);
    writeMinimalJar();
    String jar = WORK + "/" + JAR;
    time(
        List.of(JAVA, "-Xshare:off", "-XX:DumpLoadedClassList=" + jar + ".classes", "-jar", jar),
        MINIMAL);
  }

  private static void writeMinimalJar() throws IOException {
    Manifest manifest = new Manifest();
    manifest.getMainAttributes().put(Attributes.Name.MANIFEST_VERSION, "1.0");
    manifest.getMainAttributes().put(Attributes.Name.MAIN_CLASS, MinimalProgram.class.getName());
    String own = MinimalProgram.class.getName().replace('.', '/') + ".class";
    try (JarFile ours = new JarFile(JAR);
        InputStream program = ClassLoader.getSystemResourceAsStream(own);
        JarOutputStream jar =
            new JarOutputStream(Files.newOutputStream(WORK.resolve(JAR)), manifest)) {
      jar.putNextEntry(new JarEntry(own));
      program.transferTo(jar);
      for (JarEntry entry : Collections.list(ours.entries())) {
        if (entry.getName().matches("(picocli|com/google/gson)/.*")) {
          jar.putNextEntry(new JarEntry(entry.getName()));
          ours.getInputStream(entry).transferTo(jar);
        }
      }
    }
  }

  /** The first round is not counted: it makes the class archives. */
  private static void compare(String how, List<String> ours, List<String> baseline)
      throws Exception {
    Cost[][] costs = new Cost[FORMS.size() + 1][ROUNDS];
    for (int round = 0; round <= ROUNDS; round++) {
      // Or the commands that save would find nothing to change.
      Files.copy(Path.of(PROFILE), WORK.resolve("copy.json"), StandardCopyOption.REPLACE_EXISTING);
      Files.deleteIfExists(WORK.resolve("out.hex"));
      for (int form = 0; form <= FORMS.size(); form++) {
        costs[form][round % ROUNDS] =
            form == 0 ? time(baseline, MINIMAL) : time(ours, FORMS.get(form - 1));
      }
    }
    Cost minimal = Cost.typical(costs[0]);
    System.out.printf(
        Locale.ROOT,
        "With %s, the minimal program takes %.3f s, and %.3f s of processor (goal: 1.25 times)%n",
        how,
        minimal.seconds,
        minimal.processor);
    for (int form = 0; form < FORMS.size(); form++) {
      Cost cost = Cost.typical(costs[form + 1]);
      System.out.printf(
          Locale.ROOT,
          "  %-45s %.3f s, ratio %.2f; processor %.3f s, ratio %.2f%n",
          FORMS.get(form),
          cost.seconds,
          cost.seconds / minimal.seconds,
          cost.processor,
          cost.processor / minimal.processor);
    }
  }

  private record Cost(double seconds, double processor) {
    /** The processor's time comes in hundredths, so it is a mean, and the other a median. */
    static Cost typical(Cost[] costs) {
      return new Cost(
          Arrays.stream(costs).mapToDouble(Cost::seconds).sorted().toArray()[costs.length / 2],
          Arrays.stream(costs).mapToDouble(Cost::processor).average().orElseThrow());
    }
  }

  private static Cost time(List<String> program, String line) throws Exception {
    List<String> command = new ArrayList<>(program);
    for (String word : line.split(" ", -1)) {
      command.add(word.replace("FILE", PROFILE).replace("@", WORK + "/"));
    }
    ProcessBuilder builder =
        new ProcessBuilder(command)
            .redirectErrorStream(true)
            .redirectOutput(ProcessBuilder.Redirect.DISCARD);
    double before = processorSecondsOfChildren();
    long start = System.nanoTime();
    int status = builder.start().waitFor();
    double seconds = (System.nanoTime() - start) / 1e9;
    if (status != (line.contains(" diff ") ? 1 : 0)) {
      throw new IllegalStateException(command + " ended with status " + status);
    }
    return new Cost(seconds, processorSecondsOfChildren() - before);
  }

  /** Only Linux tells. */
  private static double processorSecondsOfChildren() throws IOException {
    Path stat = Path.of("/proc/self/stat");
    if (!Files.exists(stat)) {
      return Double.NaN;
    }
    String[] fields = Files.readString(stat).split(" ", -1);
    return (Long.parseLong(fields[15]) + Long.parseLong(fields[16])) / 100.0;
  }
}
