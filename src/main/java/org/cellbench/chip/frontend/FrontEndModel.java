package org.cellbench.chip.frontend;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.cellbench.register.Field;
import org.cellbench.register.FieldBuilder;
import org.cellbench.register.RegisterMap;
import org.cellbench.units.Numbers;

/** What differs between the two front ends. Inputs count from 1, and on through an upper chip. */
final class FrontEndModel {
  static final FrontEndModel ISL94208 = new FrontEndModel("ISL94208", 6, 6, List.of(4, 3));
  static final FrontEndModel ISL9216 = new FrontEndModel("ISL9216", 12, 5, List.of(9, 10, 11, 4));

  final String title;
  final int inputs;
  final int lowerInputs;

  /** The inputs that ever smaller packs are taken to skip. */
  final List<Integer> usuallyUnused;

  /** The balancing switch of each input, bottom first. */
  final List<Field> switches;

  final RegisterMap map;

  private FrontEndModel(String title, int inputs, int lowerInputs, List<Integer> usuallyUnused) {
    this.title = title;
    this.inputs = inputs;
    this.lowerInputs = lowerInputs;
    this.usuallyUnused = usuallyUnused;
    switches =
        IntStream.rangeClosed(1, inputs)
            .mapToObj(input -> balanceSwitch(input, lowerInputs))
            .toList();
    List<Field> fields = new ArrayList<>(Settings.all());
    fields.addAll(StatusRegisters.all());
    fields.addAll(switches);
    if (inputs > lowerInputs) {
      fields.addAll(UpperFields.all());
      fields.add(identity("CU_CL", 0, 7, 6, "1 marks an ISL9216."));
      fields.add(identity("U_CU_CL", UpperFields.BASE, 7, 6, "2 marks an ISL9217."));
    } else {
      fields.add(identity("PRESENT", 0, 5, 5, "1 marks an ISL94208."));
    }
    fields.addAll(HostFlags.of(inputs > lowerInputs));
    map =
        new RegisterMap(
            fields,
            1,
            address ->
                address < HostFlags.BASE
                    ? Numbers.hex(address)
                    : "host" + (address - HostFlags.BASE));
  }

  boolean cascaded() {
    return inputs > lowerInputs;
  }

  int fewestCells() {
    return inputs - usuallyUnused.size();
  }

  private static Field balanceSwitch(int input, int lowerInputs) {
    boolean upper = input > lowerInputs;
    int own = upper ? input - lowerInputs : input;
    return new FieldBuilder(
            (upper ? "U_CB" : "CB") + own + "ON",
            "Balance input " + input,
            "Control",
            Field.Role.CONTROL,
            field -> {})
        .flag((upper ? UpperFields.BASE : 0) + Address.BALANCE, own)
        .means("Bleeds the cell on input " + input + ". No timer ends it.");
  }

  private static Field identity(String name, int address, int high, int low, String description) {
    return new FieldBuilder(name, "Identity", "Status", Field.Role.STATUS, field -> {})
        .bits(address, high, low)
        .means(description);
  }
}
