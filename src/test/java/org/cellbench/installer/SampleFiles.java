package org.cellbench.installer;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.cellbench.ForeignFiles;
import org.cellbench.Samples;

/** Writes a real product's settings into a folder, as a Renesas settings file and as a workbook. */
public final class SampleFiles {
  private SampleFiles() {}

  public static void main(String[] arguments) throws IOException {
    Path folder = Path.of(arguments[0]);
    Samples.renesasFile(folder.resolve("renesas.txt"), Samples.SEVEN_CELLS);
    Files.write(
        folder.resolve("renesas.xlsx"),
        ForeignFiles.workbook("7S", ForeignFiles.sheet(Samples.SEVEN_CELLS, "C", "E")));
  }
}
