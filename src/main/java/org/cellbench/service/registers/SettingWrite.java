package org.cellbench.service.registers;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cellbench.bus.BusException;
import org.cellbench.chip.Chip;
import org.cellbench.chip.Progress;
import org.cellbench.chip.Readout;
import org.cellbench.profile.Overrides;
import org.cellbench.profile.Profile;
import org.cellbench.profile.ProfileEdits;
import org.cellbench.profile.ProfileWithRemarks;
import org.cellbench.register.Change;
import org.cellbench.register.Field;
import org.cellbench.register.Finding;
import org.cellbench.register.Image;
import org.cellbench.service.chain.ChainState;
import org.cellbench.service.connection.Connection;
import org.cellbench.units.Board;
import org.cellbench.units.InputException;

/**
 * Writes single settings to the registers, with a whole profile's checks. Every other setting stays
 * as the chip holds it. Once it has run, it knows what it changed and how to take that back.
 */
public final class SettingWrite {
  /** What one device, counted from 0, is to hold in place of what it holds. */
  private interface Edit {
    ProfileWithRemarks apply(int device, Profile held) throws InputException;
  }

  private final Edit edit;
  private final OptionalInt only;
  private List<Image> before = List.of();
  private List<Image> after = List.of();
  private List<Change> changes = List.of();

  private SettingWrite(Edit edit, OptionalInt only) {
    this.edit = edit;
    this.only = only;
  }

  /** Finds settings by their names, and keeps their order. */
  public static Map<Field, String> fields(Chip chip, Map<String, String> byName)
      throws InputException {
    Map<Field, String> values = new LinkedHashMap<>();
    for (Map.Entry<String, String> named : byName.entrySet()) {
      Field field = chip.map().setting(named.getKey());
      if (values.put(field, named.getValue()) != null) {
        throw new InputException(field.name() + " is given twice. Keep one.");
      }
    }
    return values;
  }

  /** To one device, counted from 0, or else to all. */
  public static SettingWrite of(Map<Field, String> values, OptionalInt only) {
    return new SettingWrite(
        (device, held) -> set(held, only.orElse(device) == device ? values : Map.of()), only);
  }

  /** To all devices but those to which a profile gives a value of their own. */
  public static SettingWrite shared(Field field, String text, Overrides own) {
    return new SettingWrite(
        (device, held) -> set(held, own.has(device, field) ? Map.of() : Map.of(field, text)),
        OptionalInt.empty());
  }

  private static ProfileWithRemarks set(Profile held, Map<Field, String> values)
      throws InputException {
    Profile profile = held;
    List<Finding> remarks = new ArrayList<>();
    // A setting that gives others their scale goes first.
    for (Field field :
        values.keySet().stream()
            .sorted(Comparator.comparing(one -> one.encoding().dependsOnSettings()))
            .toList()) {
      try {
        ProfileWithRemarks edited =
            ProfileEdits.set(profile, field, requireNonNull(values.get(field)));
        profile = edited.profile();
        remarks.addAll(edited.remarks());
      } catch (InputException e) {
        throw e.at(field.name());
      }
    }
    return new ProfileWithRemarks(profile, remarks);
  }

  public WriteReport run(Connection connection, Board board, Waiver waiver)
      throws BusException, InputException {
    Readout now = connection.read(board);
    now.requireDevice(only.orElse(0));
    List<Image> wanted = new ArrayList<>();
    List<Finding> remarks =
        only.isPresent()
            ? List.of()
            : ChainState.obstacles(connection, Profile.factory(connection.chip()));
    for (int device = 0; device < now.devices().size(); device++) {
      ProfileWithRemarks edited =
          edit.apply(device, Profile.of(connection.chip(), board, now.devices().get(device)));
      wanted.add(edited.profile().image());
      remarks = Finding.merge(remarks, edited.remarks());
    }
    if (!waiver.allows(remarks)) {
      return WriteReport.of(
          WriteReport.Outcome.REFUSED,
          "A check found an error. Nothing was written.",
          remarks,
          List.of());
    }
    WriteReport report = RegisterWriter.write(connection, now, wanted, waiver, Progress.NONE);
    if (report.outcome().good()) {
      before = now.devices();
      after = wanted;
      changes = report.changes();
    }
    return WriteReport.of(
        report.outcome(),
        report.summary(),
        Finding.merge(remarks, report.findings()),
        report.changes());
  }

  /** Empty if the registers held these values already. */
  public List<Change> changes() {
    return changes;
  }

  /** Whether the devices still hold what this wrote, so that it can be taken back. */
  public boolean standsIn(List<Image> devices) {
    return devices.size() == after.size()
        && IntStream.range(0, after.size())
            .allMatch(
                device ->
                    changed(device)
                        .allMatch(
                            field ->
                                devices.get(device).get(field) == after.get(device).get(field)));
  }

  /** The write that gives the settings that this changed their old codes, and touches no other. */
  public SettingWrite reversed() {
    return new SettingWrite(
        (device, held) -> {
          Image image = held.image();
          for (Field field : device < before.size() ? changed(device).toList() : List.<Field>of()) {
            image = image.with(field, before.get(device).get(field));
          }
          return new ProfileWithRemarks(held.withImage(image), List.of());
        },
        only);
  }

  private Stream<Field> changed(int device) {
    return changes.stream()
        .map(Change::field)
        .filter(field -> before.get(device).get(field) != after.get(device).get(field));
  }
}
