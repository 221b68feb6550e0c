package org.cellbench.bridge.served;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStreamReader;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Proxy;
import java.net.Socket;
import java.util.List;
import org.cellbench.bus.BusException;
import org.cellbench.bus.LineReader;

/** The socket to a server on 127.0.0.1: a line out, a line back. */
final class ServerLine implements AutoCloseable {
  private static final int GREETING_MILLIS = 5_000;

  /** Another client's long wait is worked out before this one's turn comes. */
  private static final int REPLY_MILLIS = 30_000;

  final int port;

  private final Socket socket = new Socket(Proxy.NO_PROXY);
  private final LineReader replies;

  /** Reads the words that follow "ok". */
  interface Reading<T> {
    T of(List<String> words) throws BusException;
  }

  ServerLine(int port) throws BusException {
    this.port = port;
    try {
      InetAddress loopback = InetAddress.getByAddress(new byte[] {127, 0, 0, 1});
      socket.connect(new InetSocketAddress(loopback, port), GREETING_MILLIS);
      socket.setTcpNoDelay(true);
      socket.setSoTimeout(GREETING_MILLIS);
      replies = new LineReader(new InputStreamReader(socket.getInputStream(), UTF_8));
    } catch (IOException e) {
      close();
      throw new BusException(
          BusException.Kind.NO_ADAPTER,
          "Nothing serves a chip on port %s.".formatted(port),
          "Start the server first, and give the port that it listens on.",
          e);
    }
  }

  <T> T ask(String request, Reading<T> reading) throws BusException {
    String reply = exchange(request);
    List<String> words = List.of(reply.split(" ", -1));
    try {
      return switch (words.get(0)) {
        case "ok" -> reading.of(words.subList(1, words.size()));
        case "failed" -> {
          String[] sentences = reply.split(" ", 3)[2].split("\t", 2);
          throw new BusException(
              BusException.Kind.valueOf(words.get(1)), sentences[0], sentences[1]);
        }
        case "error" ->
            throw new BusException(
                BusException.Kind.UNSUPPORTED,
                "The server on port %s refuses.".formatted(port),
                "%.200s".formatted(reply.substring("error".length()).strip()));
        default -> throw new IllegalArgumentException(words.get(0));
      };
    } catch (IllegalArgumentException | IndexOutOfBoundsException e) {
      throw new BusException(
          BusException.Kind.BAD_REPLY,
          "What listens on port %s does not answer as cellbench does.".formatted(port),
          "Check the port's number.",
          e);
    }
  }

  private String exchange(String request) throws BusException {
    try {
      socket.getOutputStream().write((request + "\n").getBytes(UTF_8));
      String reply = replies.next();
      if (reply == null) {
        throw new EOFException();
      }
      socket.setSoTimeout(REPLY_MILLIS);
      return reply;
    } catch (IOException e) {
      // A late reply would be taken for that of the next request.
      close();
      throw new BusException(
          BusException.Kind.UNPLUGGED,
          "The server on port %s does not answer.".formatted(port),
          "Check that it is running.",
          e);
    }
  }

  @Override
  public void close() {
    try {
      socket.close();
    } catch (IOException alreadyGone) {
      // Nothing is left to release.
    }
  }
}
