package org.cellbench.units;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.PushbackInputStream;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.Arrays;
import java.util.List;

/**
 * Turns users' files into text: UTF-8 and UTF-16 with or without a byte-order mark, UTF-32 with
 * one, and otherwise Windows-1252. The mark is not part of the text.
 */
public final class TextDecoding {
  private static final int HEAD_BYTES = 4096;
  private static final Charset WINDOWS_1252 = Charset.forName("windows-1252");

  // UTF-32LE comes before UTF-16LE, whose mark is the start of its own.
  private static final List<Charset> MARKED =
      List.of(UTF_8, Charset.forName("UTF-32LE"), Charset.forName("UTF-32BE"), UTF_16LE, UTF_16BE);

  private record Encoding(Charset charset, int markLength) {}

  private interface Source {
    InputStream open() throws IOException;
  }

  private TextDecoding() {}

  /** Folds look-alikes, such as the two omegas. Most text has none, and needs no tables loaded. */
  public static String folded(String text) {
    for (int i = 0; i < text.length(); i++) {
      if (text.charAt(i) >= 0x80 && text.charAt(i) != '°') {
        return Normalizer.normalize(text, Normalizer.Form.NFKC);
      }
    }
    return text;
  }

  public static String decode(byte[] bytes) {
    try {
      byte[] head = Arrays.copyOf(bytes, Math.min(bytes.length, HEAD_BYTES));
      Encoding found = detect(head, () -> new ByteArrayInputStream(bytes));
      return new String(bytes, found.markLength, bytes.length - found.markLength, found.charset);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Streams a file of any size in flat memory. */
  public static Reader open(Path file) throws IOException {
    var in = new PushbackInputStream(Files.newInputStream(file), HEAD_BYTES);
    try {
      byte[] head = in.readNBytes(HEAD_BYTES);
      // A pipe can be read only once, so its start has to speak for the rest.
      Source whole =
          Files.isRegularFile(file)
              ? () -> Files.newInputStream(file)
              : () -> new ByteArrayInputStream(head);
      Encoding found = detect(head, whole);
      in.unread(head, found.markLength, head.length - found.markLength);
      return new InputStreamReader(in, found.charset);
    } catch (IOException e) {
      in.close();
      throw e;
    }
  }

  private static Encoding detect(byte[] head, Source whole) throws IOException {
    for (Charset charset : MARKED) {
      byte[] mark = "\uFEFF".getBytes(charset);
      if (Arrays.equals(head, 0, Math.min(head.length, mark.length), mark, 0, mark.length)) {
        return new Encoding(charset, mark.length);
      }
    }
    // Mostly Latin text in UTF-16 has a zero in one half of most byte pairs.
    int[] zeros = new int[2];
    for (int i = 0; i + 1 < head.length; i += 2) {
      if ((head[i] == 0) != (head[i + 1] == 0)) {
        zeros[head[i] == 0 ? 0 : 1]++;
      }
    }
    if (Math.abs(zeros[0] - zeros[1]) > head.length / 4) {
      return new Encoding(zeros[0] > zeros[1] ? UTF_16BE : UTF_16LE, 0);
    }
    return new Encoding(isUtf8(whole) ? UTF_8 : WINDOWS_1252, 0);
  }

  private static boolean isUtf8(Source whole) throws IOException {
    try (Reader strict = new InputStreamReader(whole.open(), UTF_8.newDecoder())) {
      strict.transferTo(Writer.nullWriter());
      return true;
    } catch (CharacterCodingException e) {
      return false;
    }
  }
}
