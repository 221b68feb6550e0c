package org.cellbench.cli.base;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import org.cellbench.profile.format.ProfileFiles.Opened;
import org.cellbench.profile.format.SettingsFile;
import org.cellbench.units.InputException;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** {@code --pick}, which a command gets by having an argument that names a file of settings. */
final class Picks {
  private static final Pattern FILE_LABEL = Pattern.compile("(?:FILE|PROFILE|IN|A|B)(?:\\|.*)?");
  private static final Set<String> FILE_OPTIONS = Set.of("--profile", "--compare");

  private final List<ArgSpec> files = new ArrayList<>();
  private final OptionSpec option =
      OptionSpec.builder("--pick")
          .paramLabel("NAME")
          .type(List.class)
          .auxiliaryTypes(String.class)
          .order(99)
          .description(
              "Which of a file's sets of settings: an array's or a sheet's name, or its number"
                  + " from 1. Repeat it for a second file.")
          .build();
  private int used;

  void offerIn(CommandSpec command) {
    command.positionalParameters().stream()
        .filter(parameter -> FILE_LABEL.matcher(parameter.paramLabel()).matches())
        .forEach(files::add);
    command.options().stream()
        .filter(one -> FILE_OPTIONS.contains(one.longestName()))
        .forEach(files::add);
    // A command whose own file holds several things to choose from has a --pick already.
    if (!files.isEmpty() && command.findOption("--pick") == null) {
      command.addOption(option);
    }
  }

  boolean given() {
    return !option.stringValues().isEmpty();
  }

  /** The files that hold several sets take the picks in turn, and the last pick serves the rest. */
  Opened from(SettingsFile file) throws InputException {
    List<String> picks = option.stringValues();
    if (picks.isEmpty()) {
      return file.settings();
    }
    String pick = picks.get(Math.min(used, picks.size() - 1));
    int named = files.stream().mapToInt(argument -> argument.stringValues().size()).sum();
    if (picks.size() > named) {
      throw new InputException(
          "--pick is given more often than there are files. Give one for each.");
    }
    boolean forAnother = picks.size() < named && file.sets().size() == 1;
    if (forAnother && (picks.size() > 1 || file.indexOf(pick).isEmpty())) {
      return file.settings();
    }
    used++;
    return file.pick(pick);
  }

  List<String> unused() {
    return option.stringValues().stream().skip(used).toList();
  }
}
