package org.cellbench.units;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.jimfs.Configuration;
import com.google.common.jimfs.Jimfs;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystemException;
import org.junit.jupiter.api.Test;

class FileAdviceTest {
  private static String advice(Configuration system, IOException cause) throws IOException {
    try (FileSystem disk = Jimfs.newFileSystem(system)) {
      return InputException.ofFile("write", disk.getPath("a.csv"), cause).getMessage();
    }
  }

  @Test
  void onlyOnWindowsCanAnOpenFileBeTheCause() throws IOException {
    IOException denied = new AccessDeniedException("a.csv");
    assertThat(advice(Configuration.windows(), denied)).contains("another program has it open");
    assertThat(advice(Configuration.unix(), denied)).contains("who owns it");
    assertThat(advice(Configuration.windows(), new FileSystemException("a", null, "In use.\r\n")))
        .contains("a.csv: In use. Close any program");
  }
}
