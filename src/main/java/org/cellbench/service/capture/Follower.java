package org.cellbench.service.capture;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Function;
import org.cellbench.bus.BusException;
import org.cellbench.bus.Transfer;
import org.cellbench.chip.Chip;
import org.cellbench.chip.TrafficChecker;
import org.cellbench.register.Finding;
import org.cellbench.service.connection.TraceEntry;
import org.cellbench.units.Numbers;
import org.jspecify.annotations.Nullable;

/** Turns a capture's messages into one chip's transfers, in words and with the rules they break. */
final class Follower implements BiConsumer<Wire.Kind, Transfer> {
  /** The first time that a rule is broken stands for the rest. */
  private record Tally(Finding first, long times) {}

  final TrafficChecker checker;

  private final Function<Transfer, String> decoder;
  private final int shift;
  private final Set<Integer> board;
  private final Consumer<TraceEntry> listener;
  private final Map<String, Tally> byRule = new LinkedHashMap<>();
  private final boolean onI2c;
  private @Nullable Transfer pointerWrite;
  private long transfers;
  private long others;

  Follower(Chip chip, int shift, Set<Integer> board, Consumer<TraceEntry> listener) {
    checker = chip.newChecker();
    decoder = chip.newDecoder();
    onI2c = !checker.addresses().isEmpty();
    this.shift = shift;
    this.board = board;
    this.listener = listener;
  }

  @Override
  public void accept(Wire.Kind kind, Transfer message) {
    int address = message.address().orElse(0) >> shift;
    if (message.bus().equals("i2c") != onI2c
        || (message.address().isPresent() && !board.contains(address))) {
      others++;
    } else if (kind == Wire.Kind.WHOLE) {
      tell(message);
    } else if (kind == Wire.Kind.SPI) {
      checker.frames(message).forEach(this::tell);
    } else {
      join(kind, address, message);
    }
  }

  /** A register's address and the read that follows are one transfer. */
  private void join(Wire.Kind kind, int address, Transfer message) {
    Transfer first = message;
    if (kind == Wire.Kind.READ
        && pointerWrite != null
        && pointerWrite.address().equals(OptionalInt.of(address))) {
      first = pointerWrite;
      pointerWrite = null;
    }
    flush();
    Transfer transfer =
        new Transfer(
            first.time(),
            "i2c",
            OptionalInt.of(address),
            first.tx(),
            message.rx(),
            message
                .failure()
                .map(
                    e ->
                        e.kind() == BusException.Kind.DATA_NACK
                            ? BusException.dataNack(address)
                            : BusException.addressNack(address)));
    if (kind == Wire.Kind.WRITE && message.tx().length == 1 && message.failure().isEmpty()) {
      pointerWrite = transfer;
    } else {
      tell(transfer);
    }
  }

  private void flush() {
    if (pointerWrite != null) {
      tell(pointerWrite);
      pointerWrite = null;
    }
  }

  private void tell(Transfer transfer) {
    transfers++;
    List<Finding> broken = checker.check(transfer);
    for (Finding rule : broken) {
      String place =
          Double.isNaN(transfer.time())
              ? "Transfer " + transfers
              : "At " + Numbers.fixed(transfer.time(), 4) + " s";
      Finding placed =
          new Finding(rule.level(), rule.settings(), place + ": " + rule.problem(), rule.remedy());
      byRule.merge(
          rule.level() + rule.remedy(),
          new Tally(placed, 1),
          (old, next) -> new Tally(old.first(), old.times() + 1));
    }
    listener.accept(
        TraceEntry.of(transfer, decoder.apply(transfer))
            .breaking(broken.stream().map(Finding::problem).collect(joining(" "))));
  }

  /** Ends the traffic, and gives a finding for each rule that it broke. */
  List<Finding> end() {
    flush();
    checker.lastFrames().forEach(this::tell);
    List<Finding> findings = new ArrayList<>();
    for (Tally tally : byRule.values()) {
      Finding first = tally.first();
      String more =
          tally.times() == 1 ? "" : " This rule is broken %s times.".formatted(tally.times());
      findings.add(
          new Finding(first.level(), first.settings(), first.problem() + more, first.remedy()));
    }
    findings.addAll(checker.atEnd());
    if (others > 0) {
      findings.add(
          Finding.note(
              "Left out as for other devices: %s.".formatted(Numbers.count(others, "message")),
              ""));
    }
    return findings;
  }

  long transfers() {
    return transfers;
  }
}
