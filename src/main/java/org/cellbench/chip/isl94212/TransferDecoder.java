package org.cellbench.chip.isl94212;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.cellbench.bus.Transfer;
import org.cellbench.register.Context;
import org.cellbench.register.Field;
import org.cellbench.register.Image;
import org.cellbench.register.Register;

/** Puts frames into words. It runs for every transfer, so it formats no more than it must. */
final class TransferDecoder implements Function<Transfer, String> {
  private static final HexFormat HEX = HexFormat.of().withUpperCase();

  /** By offset in an image. */
  private static final Map<Integer, Register> REGISTERS =
      Isl94212.MAP.registers().stream()
          .collect(Collectors.toMap(Register::address, register -> register));

  private static final Image BLANK = Image.zeros(ImageLayout.SIZE);

  private boolean chained = true;

  /** The last command's reply was left to be picked up afterwards. */
  private boolean awaited;

  @Override
  public String apply(Transfer transfer) {
    byte[] tx = transfer.tx();
    byte[] rx = transfer.rx();
    boolean late = awaited;
    awaited = rx.length == 0 && Frame.ofDaisy(tx).filter(Frame::isInstantCommand).isPresent();
    if (tx.length == 0) {
      return (late ? "then: " : "unasked: ") + signals(rx, rx.length);
    }
    Optional<Frame> daisy = Frame.ofDaisy(tx);
    Optional<Frame> alone = StandaloneFramer.frameOf(transfer);
    boolean sealed = daisy.isPresent() && Frame.sealed(tx, 0, tx.length);
    // Four bytes can be a frame on either kind of port. They are taken as those before them were.
    if (!sealed || alone.isEmpty() || tx.length == 3) {
      chained = alone.isEmpty();
    }
    if (chained && daisy.isPresent()) {
      Frame frame = daisy.get();
      String target =
          frame.device() == Frame.ALL
              ? "all devices: "
              : frame.device() == 0 ? "" : "device " + frame.device() + ": ";
      return target + request(frame) + (sealed ? "" : " (bad CRC)") + reply(frame, rx);
    }
    return alone
        .map(
            frame ->
                request(frame)
                    + (frame.isRead() && rx.length == 4
                        ? " -> " + value(frame, Frame.bits(rx, 2, 2))
                        : ""))
        .orElse("not a frame");
  }

  private static String request(Frame frame) {
    if (frame.write()) {
      return "write " + label(frame) + ": " + value(frame, frame.data());
    }
    if (frame.isRead()) {
      return "read "
          + RegisterGroup.at(frame.page(), frame.address())
              .map(group -> "all " + group.name().toLowerCase(Locale.ROOT))
              .orElseGet(() -> label(frame));
    }
    String title =
        Command.at(frame.address()).map(command -> command.title).orElse("unknown command");
    if (frame.is(Command.IDENTIFY)) {
      return title
          + (frame.data() == 0
              ? ", start"
              : frame.data() == 0x3F ? ", end" : " device " + frame.data());
    }
    return frame.is(Command.MEASURE)
        ? title
            + " "
            + register(1, frame.data())
                .map(register -> register.fields().get(0).name())
                .orElse("nothing")
        : title;
  }

  private static String reply(Frame asked, byte[] rx) {
    if (rx.length == 0) {
      return asked.replyBytes() == 0 ? "" : " -> no reply";
    }
    List<Integer> words = ChainAnswer.to(asked, rx).words();
    if (words.isEmpty()) {
      return " -> " + signals(rx, rx.length);
    }
    int ahead = rx.length - asked.replyBytes();
    return " -> "
        + (ahead > 0 ? signals(rx, ahead) + ", " : "")
        + (words.size() == 1 ? value(asked, words.get(0)) : summary(asked, words));
  }

  private static String summary(Frame asked, List<Integer> words) {
    if (asked.page() == 2) {
      return asked.lowest() == 0 ? faults(words.get(4)) : words.size() + " registers";
    }
    if (asked.lowest() != 0) {
      return "chip "
          + Math.round(Scales.dieCelsius(words.get(0)))
          + " °C, scan count "
          + (words.get(6) & 0xF);
    }
    LongSummaryStatistics cells =
        words.stream()
            .skip(1)
            .mapToLong(code -> Math.round(1000 * Scales.cellVolts(code)))
            .summaryStatistics();
    return "inputs " + cells.getMin() + " to " + cells.getMax() + " mV";
  }

  private static String signals(byte[] rx, int length) {
    List<String> parts = new ArrayList<>();
    for (int at = 0; at < length; at += Frame.BYTES) {
      Optional<String> signal = Frame.replyAt(rx, at).flatMap(TransferDecoder::signal);
      parts.add(signal.orElse("damaged or incomplete"));
      if (signal.isEmpty()) {
        break;
      }
    }
    return parts.isEmpty() ? "nothing" : String.join(", ", parts);
  }

  private static Optional<String> signal(Frame frame) {
    String from = frame.device() == 0 ? "" : " from device " + frame.device();
    if (frame.isFault()) {
      return Optional.of("fault frame" + from + " (" + faults(frame.data()) + ")");
    }
    if (frame.is(Command.IDENTIFY)) {
      return Optional.of(
          (frame.data() >> 12 == 2 ? "top" : "middle")
              + " device at place "
              + (frame.data() >> 8 & 0xF));
    }
    return Stream.of(Command.ACK, Command.NAK, Command.COMMS_FAILURE)
        .filter(frame::is)
        .findFirst()
        .map(command -> command.title + from);
  }

  private static String faults(int status) {
    if (status == 0) {
      return "no fault";
    }
    return register(2, 0x04).orElseThrow().fields().stream()
        .filter(flag -> (status >> flag.lowBit() & 1) != 0)
        .map(Field::name)
        .collect(joining(" "));
  }

  private static String label(Frame frame) {
    return frame.page() + "." + HEX.toHexDigits((byte) frame.address());
  }

  private static Optional<Register> register(int page, int address) {
    return ImageLayout.holds(page, address)
        ? Optional.ofNullable(REGISTERS.get(ImageLayout.offset(page, address)))
        : Optional.empty();
  }

  /** The board is not known here, so what depends on it stays a code. */
  private static String value(Frame frame, int word) {
    Optional<Register> register = register(frame.page(), frame.address());
    if (register.isEmpty() || word > Frame.WORD) {
      return "0x" + HEX.toHexDigits((short) word);
    }
    Context context = new Context(Isl94212.BOARD, register.get().put(BLANK, word));
    String fields =
        register.get().fields().stream()
            .filter(field -> !field.isFlag() || context.image().isSet(field))
            .map(
                field ->
                    field.isFlag()
                        ? field.name()
                        : field.name()
                            + " "
                            + (field.encoding().dependsOnSettings()
                                ? field.rawText(context.image().get(field))
                                : field.text(context)))
            .collect(joining(", "));
    return fields.isEmpty() ? "all clear" : fields;
  }
}
