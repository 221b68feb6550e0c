package org.cellbench.service.serving;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.net.InetAddress;
import java.net.Socket;

/** A client of a server that the test has started. */
public final class Firmware implements AutoCloseable {
  private final Socket socket;
  private final BufferedReader replies;

  public Firmware(int port) throws IOException {
    socket = new Socket(InetAddress.getByAddress(new byte[] {127, 0, 0, 1}), port);
    socket.setSoTimeout(20_000);
    replies = new BufferedReader(new InputStreamReader(socket.getInputStream(), UTF_8));
  }

  public String ask(String request) throws IOException {
    socket.getOutputStream().write((request + "\n").getBytes(UTF_8));
    return next();
  }

  String next() throws IOException {
    return replies.readLine();
  }

  @Override
  public void close() throws IOException {
    socket.close();
  }
}
