package org.cellbench.cli.print;

import java.io.File;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.nio.ByteBuffer;
import java.nio.channels.Pipe;
import java.nio.charset.Charset;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The process's standard output. A plain PrintWriter forgets why a write failed. */
public final class StandardOutput extends PrintWriter {
  private final Watched stream;

  StandardOutput(Charset charset) {
    this(new Watched(), charset);
  }

  private StandardOutput(Watched stream, Charset charset) {
    super(stream, true, charset);
    this.stream = stream;
  }

  /** Why some output was lost. A reader that has had enough, as {@code head} does, is no loss. */
  public static Optional<String> lossIn(PrintWriter out) {
    if (!out.checkError()) {
      return Optional.empty();
    }
    return out instanceof StandardOutput standard
        ? standard.stream.loss()
        : Optional.of("it failed");
  }

  private static final class Watched extends OutputStream {
    private final FileOutputStream out = new FileOutputStream(FileDescriptor.out);
    private volatile @Nullable IOException failure;

    @Override
    public void write(int value) throws IOException {
      write(new byte[] {(byte) value}, 0, 1);
    }

    @Override
    public void write(byte[] bytes, int offset, int length) throws IOException {
      try {
        out.write(bytes, offset, length);
      } catch (IOException e) {
        failure = e;
        throw e;
      }
    }

    Optional<String> loss() {
      return Optional.ofNullable(failure)
          .filter(cause -> !isClosedPipe(cause))
          .map(IOException::getMessage);
    }

    /**
     * The system words its errors in the user's language, so a pipe is broken to learn the words.
     */
    private boolean isClosedPipe(IOException cause) {
      try {
        if (File.separatorChar == '\\') {
          // There Java's pipes are sockets. A file can still be flushed, and a closed pipe cannot.
          out.getFD().sync();
          return false;
        }
        Pipe pipe = Pipe.open();
        pipe.source().close();
        try (Pipe.SinkChannel sink = pipe.sink()) {
          sink.write(ByteBuffer.allocate(1));
        }
        return false;
      } catch (IOException broken) {
        return File.separatorChar == '\\'
            || Objects.equals(broken.getMessage(), cause.getMessage());
      }
    }
  }
}
