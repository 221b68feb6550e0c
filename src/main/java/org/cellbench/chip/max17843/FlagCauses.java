package org.cellbench.chip.max17843;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;
import static org.cellbench.chip.max17843.Settings.AINOT;
import static org.cellbench.chip.max17843.Settings.AINUT;
import static org.cellbench.chip.max17843.Settings.MSMTCH;
import static org.cellbench.chip.max17843.Settings.OVTHCLR;
import static org.cellbench.chip.max17843.Settings.OVTHSET;
import static org.cellbench.chip.max17843.Settings.UVTHCLR;
import static org.cellbench.chip.max17843.Settings.UVTHSET;
import static org.cellbench.chip.max17843.StatusRegisters.AIN_RESULTS;
import static org.cellbench.chip.max17843.StatusRegisters.OVCELLS;
import static org.cellbench.chip.max17843.StatusRegisters.UVCELLS;

import java.util.List;
import org.cellbench.chip.DeviceSample;
import org.cellbench.chip.Reading;
import org.cellbench.chip.Readout;
import org.cellbench.register.Context;
import org.cellbench.register.Field;
import org.cellbench.register.Image;

/** Says what is behind an alert, and what would clear it. */
final class FlagCauses {
  private static final int MOST_CELLS_NAMED = 3;

  private FlagCauses() {}

  static String evidence(Field flag, Readout now, int device) {
    Context context = now.context(device);
    Image image = context.image();
    DeviceSample sample = now.sample().devices().get(device);
    boolean set = sample.faults().contains(flag.name());
    String cells = "The cells are at " + Reading.span(sample.cells(), 3, "V");
    String sensors =
        "AIN1 reads %s and AIN2 %s".formatted(temperature(sample, 0), temperature(sample, 1));
    return switch (flag.name()) {
      case "ALRTOV" ->
          set
              ? passed(image.get(OVCELLS), sample, "rising above", OVTHSET, context)
              : against(cells, OVTHCLR, context);
      case "ALRTUV" ->
          set
              ? passed(image.get(UVCELLS), sample, "falling below", UVTHSET, context)
              : against(cells, UVTHCLR, context);
      case "ALRTMSMTCH" -> against(cells, MSMTCH, context);
      case "ALRTTHOT" -> against(sensors, AINOT, context);
      case "ALRTTCOLD" -> against(sensors, AINUT, context);
      default -> set ? flag.description() : "";
    };
  }

  private static String temperature(DeviceSample sample, int input) {
    return requireNonNull(sample.temperatures().get(AIN_RESULTS.get(input).name())).text(1, "°C");
  }

  private static String against(String readings, Field threshold, Context context) {
    return "%s, against %s.".formatted(readings, threshold.cite(context));
  }

  private static String passed(
      int mask, DeviceSample sample, String how, Field limit, Context context) {
    List<Reading> readings =
        ChannelsEncoding.numbers(mask).stream()
            .filter(cell -> cell <= sample.cells().size())
            .map(cell -> sample.cells().get(cell - 1))
            .toList();
    String volts =
        readings.size() > MOST_CELLS_NAMED
            ? Reading.span(readings, 3, "V")
            : readings.stream().map(one -> one.text(3, "V")).collect(joining(", "));
    return "%s %s at %s, after %s %s."
        .formatted(
            ChannelsEncoding.cells(mask).replaceFirst("c", "C"),
            Integer.bitCount(mask) == 1 ? "is" : "are",
            volts,
            how,
            limit.cite(context));
  }

  static String remedy(Field flag, Context context) {
    return switch (flag.name()) {
      case "ALRTOV" -> "Stop the charger. It clears below %s.".formatted(OVTHCLR.cite(context));
      case "ALRTUV" -> "Take the load off. It clears above %s.".formatted(UVTHCLR.cite(context));
      case "ALRTMSMTCH" -> "Balance the cells, and look for a weak cell or a broken sense wire.";
      case "ALRTTHOT", "ALRTTCOLD" -> "It clears with the first reading inside the limit.";
      case "ALRTRST" ->
          "cellbench has put them back. Check the device's supply and the link below it.";
      case "ALRTPEC", "ALRTMAN", "ALRTPAR" ->
          "It was counted and cleared. If it recurs, check the link below the device.";
      case "ALRTCOMMSEU1", "ALRTCOMMSEU2", "ALRTCOMMSEL1", "ALRTCOMMSEL2" ->
          "Check both wires of that pair. It clears at the next reset.";
      case "SCANTIMEOUT" -> "Run the self-tests; with long delays, turn SCANTODIS on.";
      default -> "It stays set until the alerts are cleared. If it comes back, run the self-tests.";
    };
  }
}
