package org.cellbench.disk;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import org.junit.jupiter.api.Test;

class BusyFilesTest {
  private long now;

  @Test
  void aScannersHoldIsWaitedOut() throws Exception {
    assertThat(heldUntil(150, new AccessDeniedException("a"))).isBetween(150L, 200L);
    assertThat(heldUntil(900, new FileSystemException("a", "b", "in use"))).isBetween(900L, 950L);
  }

  @Test
  void aHoldThatLastsIsReportedAfterTwoSeconds() {
    IOException held = new AccessDeniedException("a");
    assertThatThrownBy(() -> heldUntil(Long.MAX_VALUE, held)).isSameAs(held);
    assertThat(now).isEqualTo(2000);
  }

  @Test
  void aMissingFileIsReportedAtOnce() {
    IOException missing = new NoSuchFileException("a");
    assertThatThrownBy(() -> heldUntil(100, missing)).isSameAs(missing);
    assertThat(now).isZero();
  }

  private long heldUntil(long millis, IOException failure) throws IOException {
    return BusyFiles.retry(
        () -> {
          if (now < millis) {
            throw failure;
          }
          return now;
        },
        pause -> now += pause);
  }
}
