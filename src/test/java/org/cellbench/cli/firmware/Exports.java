package org.cellbench.cli.firmware;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;

/** Writes I2C messages at 100 kHz as each analyser would. */
final class Exports {
  private static final int BYTE_MICROS = 90;

  private record Message(long micros, boolean read, boolean answered, List<Integer> bytes) {}

  private final List<Message> messages = new ArrayList<>();
  private long micros = 1000;

  Exports write(int... bytes) {
    return add(false, true, bytes);
  }

  Exports read(int register, int... bytes) {
    return write(register).add(true, true, bytes);
  }

  Exports unanswered() {
    return add(false, false);
  }

  /** An address alone, which is acknowledged. */
  Exports probe() {
    return add(false, true);
  }

  Exports waitMillis(int millis) {
    micros += 1000L * millis;
    return this;
  }

  private Exports add(boolean read, boolean answered, int... bytes) {
    messages.add(new Message(micros, read, answered, Arrays.stream(bytes).boxed().toList()));
    micros += (bytes.length + 2L) * BYTE_MICROS;
    return this;
  }

  enum Layout {
    SALEAE("Time [s],Packet ID,Address,Data,Read/Write,ACK/NAK"),
    SALEAE_EIGHT_BITS(SALEAE.header),
    SALEAE_UNNUMBERED(SALEAE.header),
    SALEAE_LIST("Time [s], Analyzer Name, Decoded Protocol Result"),
    SALEAE_TABLE("name,type,start_time,duration,\"ack\",\"address\",\"read\",\"data\""),
    SIGROK(""),
    PULSEVIEW(""),
    PULSEVIEW_TABLE("Value,Sample,Time,Decoder,Ann Row,Ann Class"),
    DSVIEW("Id,Time[ns],1:I²C: Address/Data"),
    KINGST_BYTES("Time [s],Packet ID,Address,Data,Read/Write,ACK"),
    KINGST_MESSAGES("Time[s],Packet ID,Address,Read/Write,Data"),
    TOTAL_PHASE("# Data Center\n# Level,Index,m:s.ms.us,Dur,Len,Err,S/P,Addr,Record,Data"),
    LEVELS("Time [s],SCL,SDA"),
    VCD(
        "$timescale 1 us $end\n$var wire 1 ! SCL $end\n$var wire 1 \" SDA $end\n"
            + "$enddefinitions $end");

    final String header;

    Layout(String header) {
      this.header = header;
    }
  }

  String as(Layout layout) {
    List<String> lines = new ArrayList<>();
    for (int id = 0; id < messages.size(); id++) {
      Message message = messages.get(id);
      lines.addAll(
          switch (layout) {
            case SALEAE -> byteRows(message, id, 0x28);
            case SALEAE_UNNUMBERED -> byteRows(message, 0, 0x28);
            case SALEAE_EIGHT_BITS, KINGST_BYTES ->
                byteRows(message, id, message.read ? 0x51 : 0x50);
            case SALEAE_LIST, SALEAE_TABLE -> saleaeRows(message, layout);
            case KINGST_MESSAGES, TOTAL_PHASE -> List.of(messageRow(message, id, layout));
            case LEVELS, VCD -> levels(message, layout);
            default -> annotations(message, layout);
          });
    }
    return layout.header + "\r\n" + String.join("\r\n", lines) + "\r\n";
  }

  private static List<String> byteRows(Message message, int id, int address) {
    String way = message.read ? "Read" : "Write";
    if (!message.answered) {
      return List.of(text("%.6f,,0x%02X,,%s,NAK", message.micros / 1e6, address, way));
    }
    return IntStream.range(0, message.bytes.size())
        .mapToObj(
            i ->
                text(
                    "%.6f,%s,0x%02X,0x%02X,%s,%s",
                    at(message, i) / 1e6,
                    id,
                    address,
                    message.bytes.get(i),
                    way,
                    acked(message, i) ? "ACK" : "NAK"))
        .toList();
  }

  private static List<String> saleaeRows(Message message, Layout layout) {
    List<String> rows = new ArrayList<>();
    for (int i = -1; i < message.bytes.size(); i++) {
      double time = at(message, i) / 1e6;
      boolean ack = acked(message, i);
      if (layout == Layout.SALEAE_LIST) {
        String what =
            i >= 0
                ? text("COMMA (0x%02X)", message.bytes.get(i))
                : "Setup " + (message.read ? "Read" : "Write") + " to [( (0x28)]";
        rows.add(text("%.9f,I2C,%s + %s ", time, what, ack ? "ACK" : "NAK"));
      } else if (i < 0) {
        rows.add(text("\"Bus\",\"start\",%.6f,4e-08,,,,", time));
        rows.add(text("\"Bus\",\"address\",%.6f,8e-05,%s,0x28,%s,", time, ack, message.read));
      } else {
        rows.add(text("\"Serial\",\"data\",%.6f,8e-05,,,,0x55", time));
        rows.add(text("\"Bus\",\"data\",%.6f,8e-05,%s,,,0x%02X", time, ack, message.bytes.get(i)));
      }
    }
    return rows;
  }

  private static String messageRow(Message message, int id, Layout layout) {
    String way = message.read ? "Read" : "Write";
    boolean kingst = layout == Layout.KINGST_MESSAGES;
    String data =
        message.bytes.stream()
            .map(one -> text(kingst ? "0x%02X" : "%02X", one))
            .collect(joining(" "));
    long time = message.micros;
    return kingst
        ? text("%.6f,%s,0x50,%s,%s", time / 1e6, id, way, data)
        : text(
            "0,%s,0:%02d.%03d.%03d,1 us,1 B,,SP,28%s,%s Transaction,%s%s",
            id,
            time / 1_000_000,
            time / 1000 % 1000,
            time % 1000,
            message.answered ? "" : "*",
            way,
            data,
            message.read ? "*" : "");
  }

  private static List<String> annotations(Message message, Layout layout) {
    String way = message.read ? "read" : "write";
    Map<Long, String> texts = new LinkedHashMap<>(Map.of(message.micros - 5, "Start"));
    for (int i = -1; i < message.bytes.size(); i++) {
      int address = layout == Layout.DSVIEW ? (message.read ? 0x51 : 0x50) : 0x28;
      texts.put(
          at(message, i),
          i < 0
              ? text("Address %s: %02X", way, address)
              : text("Data %s: %02X", way, message.bytes.get(i)));
      texts.put(at(message, i) + 80, acked(message, i) ? "ACK" : "NACK");
    }
    String form =
        switch (layout) {
          case SIGROK -> "%1$s-%1$s i2c-1: %2$s";
          case PULSEVIEW -> "%1$s-%1$s I²C: Address/data: %2$s\r\n%1$s-%1$s I²C: Bits: 1";
          case PULSEVIEW_TABLE -> "%2$s,%1$s,%1$s µs,I²C,Address/data,any";
          default -> "1,%1$s000.00,%2$s";
        };
    List<String> lines = new ArrayList<>();
    texts.forEach((time, words) -> lines.add(text(form, time, words)));
    if (layout == Layout.PULSEVIEW) {
      Collections.swap(lines, 0, 1);
    }
    return lines;
  }

  private static List<String> levels(Message message, Layout layout) {
    List<String> lines = new ArrayList<>();
    String form = layout == Layout.VCD ? "#%1$s %3$s! %4$s\"" : "%2$.6f,%3$s,%4$s";
    // SCL and SDA, every 5 µs: the start, nine clocks a byte, the stop.
    List<String> steps = new ArrayList<>(List.of("11", "10"));
    for (int i = -1; i < message.bytes.size(); i++) {
      int value = i < 0 ? (message.read ? 0x51 : 0x50) : message.bytes.get(i);
      int bits = value << 1 | (acked(message, i) ? 0 : 1);
      for (int bit = 8; bit >= 0; bit--) {
        steps.addAll(List.of("0" + (bits >> bit & 1), "1" + (bits >> bit & 1)));
      }
    }
    steps.addAll(List.of("00", "10", "11", "11"));
    for (int i = 0; i < steps.size(); i++) {
      long time = message.micros + 5L * i;
      lines.add(text(form, time, time / 1e6, steps.get(i).charAt(0), steps.get(i).charAt(1)));
    }
    return lines;
  }

  /** Byte -1 is the address. */
  private static long at(Message message, int index) {
    return message.micros + (index + 1L) * BYTE_MICROS;
  }

  private static boolean acked(Message message, int index) {
    return index < 0 ? message.answered : !message.read || index < message.bytes.size() - 1;
  }

  private static String text(String form, Object... values) {
    return String.format(Locale.ROOT, form, values);
  }
}
