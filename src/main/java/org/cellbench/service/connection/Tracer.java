package org.cellbench.service.connection;

import java.util.function.Consumer;
import java.util.function.DoubleSupplier;
import java.util.function.Function;
import org.cellbench.bus.Adapter;
import org.cellbench.bus.SharedAdapter;
import org.cellbench.bus.TracingAdapter;
import org.cellbench.bus.Transfer;
import org.cellbench.chip.Chip;

/** Puts a connection's transfers into words, and on a served chip, the other clients' too. */
final class Tracer {
  /** The one to give the driver. */
  final Adapter adapter;

  /** A second listener, for a while. */
  volatile Consumer<TraceEntry> tap = TraceEntry.UNTRACED;

  private boolean polling;

  Tracer(Adapter opened, Chip chip, DoubleSupplier seconds, Consumer<TraceEntry> listener) {
    if (listener.equals(TraceEntry.UNTRACED)) {
      adapter = opened;
      return;
    }
    Consumer<TraceEntry> trace = listener.andThen(entry -> tap.accept(entry));
    Function<Transfer, String> own = chip.newDecoder();
    adapter =
        new TracingAdapter(
            opened,
            opened instanceof SharedAdapter shared ? shared::seconds : seconds,
            transfer -> trace.accept(TraceEntry.of(transfer, own.apply(transfer)).polled(polling)));
    if (opened instanceof SharedAdapter shared) {
      Function<Transfer, String> others = chip.newDecoder();
      shared.watch(
          seen ->
              trace.accept(
                  TraceEntry.of(seen.transfer(), others.apply(seen.transfer()))
                      .breaking(seen.broken())
                      .by(seen.client())));
    }
  }

  /** Marks the transfers that follow as the routine reading of the chip, or not. */
  void polling(boolean on) {
    polling = on;
  }
}
