package org.cellbench.service.serving;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.PrintWriter;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ThreadFactory;
import java.util.stream.Stream;
import org.cellbench.bus.BusException;
import org.cellbench.service.process.Threads;
import org.cellbench.units.InputException;

/** Serves a chip on a port of 127.0.0.1, and of no other interface, with a thread a client. */
public final class LoopbackServer implements AutoCloseable {
  static final int MOST_CLIENTS = 16;

  private final ServedChip chip;
  private final ServerSocket listener;
  private final Set<Socket> clients = ConcurrentHashMap.newKeySet();
  private final ThreadFactory threads = Threads.daemon("cellbench-serve");

  private LoopbackServer(ServedChip chip, ServerSocket listener) {
    this.chip = chip;
    this.listener = listener;
  }

  /** Port 0 is any free one. */
  public static LoopbackServer start(ServedChip chip, int port)
      throws InputException, BusException {
    if (port < 0 || port > 0xFFFF) {
      throw new InputException(
          "There is no port %s. Give 1 to 65535, or 0 for any free one.".formatted(port));
    }
    chip.expectCompany();
    try {
      InetAddress loopback = InetAddress.getByAddress(new byte[] {127, 0, 0, 1});
      LoopbackServer server = new LoopbackServer(chip, new ServerSocket(port, 0, loopback));
      server.threads.newThread(server::accept).start();
      return server;
    } catch (IOException e) {
      throw new InputException(
          "Cannot listen on port %s (%s). Choose another, or 0 for any free one."
              .formatted(port, e.getMessage()),
          e);
    }
  }

  public int port() {
    return listener.getLocalPort();
  }

  InetAddress address() {
    return listener.getInetAddress();
  }

  private void accept() {
    while (!listener.isClosed()) {
      try {
        Socket socket = listener.accept();
        if (clients.size() < MOST_CLIENTS) {
          clients.add(socket);
          threads.newThread(() -> serve(socket)).start();
        } else {
          refuse(socket);
        }
      } catch (IOException closedOrGone) {
        // The loop's condition tells which.
      }
    }
  }

  private static void refuse(Socket socket) throws IOException {
    try (socket) {
      socket
          .getOutputStream()
          .write(
              "error There are %s clients already. Close one.\n"
                  .formatted(MOST_CLIENTS)
                  .getBytes(UTF_8));
      socket.shutdownOutput();
    }
  }

  private void serve(Socket socket) {
    try (socket) {
      socket.setTcpNoDelay(true);
      chip.serve(
          new InputStreamReader(socket.getInputStream(), UTF_8),
          new PrintWriter(socket.getOutputStream(), false, UTF_8));
    } catch (IOException gone) {
      // Firmware under test is often killed. The others go on.
    } finally {
      clients.remove(socket);
    }
  }

  @Override
  public void close() {
    Stream.<Closeable>concat(Stream.of(listener), clients.stream())
        .forEach(
            open -> {
              try {
                open.close();
              } catch (IOException alreadyGone) {
                // Nothing is left to release.
              }
            });
  }
}
