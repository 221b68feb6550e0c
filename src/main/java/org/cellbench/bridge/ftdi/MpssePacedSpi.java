package org.cellbench.bridge.ftdi;

import static org.cellbench.bridge.ftdi.MpsseSpi.DATA_READY;
import static org.cellbench.bridge.ftdi.MpsseSpi.EDGE_HOLD;
import static org.cellbench.bridge.ftdi.MpsseSpi.MOST_BATCH_BYTES;
import static org.cellbench.bridge.ftdi.MpsseSpi.deselect;
import static org.cellbench.bridge.ftdi.MpsseSpi.select;

import java.io.ByteArrayOutputStream;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToIntFunction;
import org.cellbench.bus.BusException;
import org.cellbench.bus.PacedSpi;

/** The engine itself waits on DATA READY, at AD5: polling it over USB would be far too slow. */
final class MpssePacedSpi implements PacedSpi {

  /** Long enough for DATA READY to rise, so that one byte's signal is not taken twice. */
  private static final int READY_HOLD = 8;

  private static final int MOST_DRAINED = 256;
  private static final Duration USB_ALLOWANCE = Duration.ofMillis(50);

  private final Mpsse engine;
  private final double byteMicros;

  MpssePacedSpi(Mpsse engine, double byteMicros) {
    this.engine = engine;
    this.byteMicros = byteMicros;
  }

  @Override
  public List<byte[]> request(List<Request> batch) throws BusException {
    List<byte[]> replies = new ArrayList<>();
    for (List<Request> part : split(batch, request -> 1 + request.replyLength())) {
      if (!run(part, replies)) {
        break;
      }
    }
    return replies;
  }

  /**
   * The engine cannot branch, but it can stall. It does so on a byte that never comes, and before a
   * command while a byte is waiting. A port reading before each command shows how far it got.
   */
  private boolean run(List<Request> part, List<byte[]> replies) throws BusException {
    MpsseScript script = engine.script();
    MpsseScript nextByte = receive(engine.script().waitForAd5Low());
    Duration patience = USB_ALLOWANCE;
    for (Request request : part) {
      script.waitForAd5High().readLowPort();
      for (byte value : request.command()) {
        deselect(select(script).byteOut(value), EDGE_HOLD);
      }
      pause(script.repeat(nextByte, request.replyLength()), request.pause());
      patience = patience.plus(request.timeout()).plus(request.pause());
    }
    byte[] came = engine.runFor(script.readLowPort(), patience);
    int at = 0;
    for (int i = 0; i < part.size() && at < came.length; i++) {
      int end = at + 1 + part.get(i).replyLength();
      replies.add(Arrays.copyOfRange(came, at + 1, Math.min(end, came.length)));
      at = end;
    }
    if (came.length == script.replyLength()) {
      return true;
    }
    // Ends the wait, and fails if it was the adapter that fell silent and not the target.
    engine.restart();
    return false;
  }

  @Override
  public byte[] drain(Duration quiet) throws BusException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    byte[] came = engine.run(pause(engine.script(), quiet).readLowPort());
    while ((came[came.length - 1] & DATA_READY) == 0) {
      if (bytes.size() == MOST_DRAINED) {
        throw new BusException(
            BusException.Kind.ADDRESS_NACK,
            "DATA READY stays low, however much is read.",
            "Check that the chip has power, and that its DATA READY pin goes to AD5.");
      }
      came = engine.run(pause(receive(engine.script()), quiet).readLowPort());
      bytes.write(came[0]);
    }
    return bytes.toByteArray();
  }

  @Override
  public List<byte[]> exchange(List<byte[]> frames) throws BusException {
    List<byte[]> replies = new ArrayList<>();
    for (List<byte[]> part : split(frames, frame -> frame.length)) {
      MpsseScript script = engine.script();
      for (byte[] frame : part) {
        for (byte value : frame) {
          deselect(select(script).bytesOutAndIn(new byte[] {value}), EDGE_HOLD);
        }
      }
      byte[] came = engine.run(script);
      int at = 0;
      for (byte[] frame : part) {
        replies.add(Arrays.copyOfRange(came, at, at + frame.length));
        at += frame.length;
      }
    }
    return replies;
  }

  /** Into runs whose replies fit one round trip. */
  private static <T> List<List<T>> split(List<T> items, ToIntFunction<T> replyBytes) {
    List<List<T>> parts = new ArrayList<>();
    int room = -1;
    for (T item : items) {
      int size = replyBytes.applyAsInt(item);
      if (size > room) {
        parts.add(new ArrayList<>());
        room = MOST_BATCH_BYTES;
      }
      parts.get(parts.size() - 1).add(item);
      room -= size;
    }
    return parts;
  }

  private MpsseScript pause(MpsseScript script, Duration time) {
    return script.idleClocks((long) Math.ceil(time.toNanos() / 1000.0 / byteMicros));
  }

  private static MpsseScript receive(MpsseScript script) {
    return deselect(select(script).byteIn(), READY_HOLD);
  }
}
