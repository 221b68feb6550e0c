package org.cellbench.benchmark;

import com.google.gson.Gson;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/**
 * The least that a program with picocli and gson does: it parses a line, reads JSON and prints it.
 */
@Command(name = "minimal", mixinStandardHelpOptions = true)
public final class MinimalProgram implements Callable<Integer> {
  @Option(names = "--file")
  Path file;

  @Parameters String word;

  @Override
  public Integer call() throws IOException {
    System.out.println(new Gson().toJson(JsonParser.parseString(Files.readString(file))));
    return 0;
  }

  public static void main(String[] arguments) {
    System.exit(new CommandLine(new MinimalProgram()).execute(arguments));
  }
}
