package org.cellbench.chip.isl94202;

import static org.cellbench.chip.isl94202.Settings.CBMAX;
import static org.cellbench.chip.isl94202.Settings.CBMIN;
import static org.cellbench.chip.isl94202.Settings.CBOT;
import static org.cellbench.chip.isl94202.Settings.CBOTR;
import static org.cellbench.chip.isl94202.Settings.CBUT;
import static org.cellbench.chip.isl94202.Settings.CBUTR;
import static org.cellbench.chip.isl94202.Settings.COC;
import static org.cellbench.chip.isl94202.Settings.COT;
import static org.cellbench.chip.isl94202.Settings.COTR;
import static org.cellbench.chip.isl94202.Settings.CUT;
import static org.cellbench.chip.isl94202.Settings.CUTR;
import static org.cellbench.chip.isl94202.Settings.DOC;
import static org.cellbench.chip.isl94202.Settings.DOT;
import static org.cellbench.chip.isl94202.Settings.DOTR;
import static org.cellbench.chip.isl94202.Settings.DSC;
import static org.cellbench.chip.isl94202.Settings.DUT;
import static org.cellbench.chip.isl94202.Settings.DUTR;
import static org.cellbench.chip.isl94202.Settings.EOC;
import static org.cellbench.chip.isl94202.Settings.LVCL;
import static org.cellbench.chip.isl94202.Settings.OV;
import static org.cellbench.chip.isl94202.Settings.OVLO;
import static org.cellbench.chip.isl94202.Settings.OVR;
import static org.cellbench.chip.isl94202.Settings.SLV;
import static org.cellbench.chip.isl94202.Settings.UV;
import static org.cellbench.chip.isl94202.Settings.UVLO;
import static org.cellbench.chip.isl94202.Settings.UVR;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.function.Function;
import java.util.stream.Stream;
import org.cellbench.bus.BusException;
import org.cellbench.bus.Transfer;
import org.cellbench.chip.Assistant;
import org.cellbench.chip.Chip;
import org.cellbench.chip.CurrentLimit;
import org.cellbench.chip.Driver;
import org.cellbench.chip.Dumps;
import org.cellbench.chip.Explanation;
import org.cellbench.chip.Inrush;
import org.cellbench.chip.IntendedPack;
import org.cellbench.chip.Ladder;
import org.cellbench.chip.LoadStart;
import org.cellbench.chip.Readout;
import org.cellbench.chip.Safeguard;
import org.cellbench.chip.Sample;
import org.cellbench.chip.TrafficChecker;
import org.cellbench.chip.Trigger;
import org.cellbench.chip.TripWindow;
import org.cellbench.chip.Wiring;
import org.cellbench.register.Context;
import org.cellbench.register.Field;
import org.cellbench.register.Finding;
import org.cellbench.register.Image;
import org.cellbench.register.RegisterMap;
import org.cellbench.units.Board;
import org.cellbench.units.InputException;
import org.cellbench.units.NtcCurve;
import org.cellbench.units.Parameter;
import org.cellbench.units.Thermistor;

/** The ISL94202, and the ISL94203, which has the same registers. */
public final class Isl94202 implements Chip {
  static final RegisterMap MAP =
      new RegisterMap(
          Stream.concat(Settings.all().stream(), StatusRegisters.all().stream()).toList());

  static final Board BOARD =
      Board.assuming(
          OptionalDouble.of(0.001),
          new Thermistor(10_000, new NtcCurve.Beta(3435), 22_000, 10_000));

  private static final List<Parameter> PARAMETERS =
      Stream.concat(Inrush.PARAMETERS.stream(), Accuracy.PARAMETERS.stream()).toList();

  @Override
  public String id() {
    return "isl94202";
  }

  @Override
  public String title() {
    return "ISL94202";
  }

  @Override
  public String summary() {
    return "Stand-alone protector for 3 to 8 cells, with EEPROM, on I2C (also the ISL94203)";
  }

  @Override
  public RegisterMap map() {
    return MAP;
  }

  @Override
  public boolean hasEeprom() {
    return true;
  }

  @Override
  public Board assumedBoard() {
    return BOARD;
  }

  @Override
  public List<String> startingPoints() {
    return List.of(
        "isl94202-lifepo4-8s.json",
        "isl94202-nmc-7s.json",
        "isl94202-lto-6s.json",
        "isl94202-factory.json");
  }

  @Override
  public List<Integer> otherCellCounts() {
    return List.of(7, 6, 5, 4, 3);
  }

  @Override
  public IntendedPack intendedPack(Context settings) {
    int mask = settings.image().get(Settings.CELLS);
    return new IntendedPack(
        CellMask.isSupported(mask) ? OptionalInt.of(Integer.bitCount(mask)) : OptionalInt.empty(),
        OV.value(settings));
  }

  @Override
  public List<Ladder> ladders() {
    return List.of(
        new Ladder(
            "Cell voltage",
            Ladder.Watches.CELLS,
            Stream.of(
                    Ladder.rungs(Ladder.Kind.LOCKOUT, OVLO, UVLO),
                    Ladder.rungs(Ladder.Kind.LIMIT, OV, UV),
                    Ladder.rungs(Ladder.Kind.RECOVERY, OVR, UVR),
                    Ladder.rungs(Ladder.Kind.OTHER, EOC, LVCL, SLV, CBMAX, CBMIN))
                .flatMap(List::stream)
                .toList()),
        new Ladder(
            "Temperature",
            Ladder.Watches.TEMPERATURES,
            Stream.of(
                    Ladder.rungs(Ladder.Kind.LIMIT, DOT, COT, CUT, DUT),
                    Ladder.rungs(Ladder.Kind.RECOVERY, DOTR, COTR, CUTR, DUTR),
                    Ladder.rungs(Ladder.Kind.OTHER, CBOT, CBOTR, CBUTR, CBUT))
                .flatMap(List::stream)
                .toList()),
        new Ladder(
            "Charge current", Ladder.Watches.CHARGE_CURRENT, Ladder.rungs(Ladder.Kind.LIMIT, COC)),
        new Ladder(
            "Discharge current",
            Ladder.Watches.DISCHARGE_CURRENT,
            Ladder.rungs(Ladder.Kind.LIMIT, DOC, DSC)));
  }

  @Override
  public List<Parameter> parameters() {
    return PARAMETERS;
  }

  @Override
  public List<CurrentLimit> currentLimits() {
    return List.of(
        InrushGuard.SHORT_CIRCUIT,
        InrushGuard.OVERCURRENT,
        new CurrentLimit(COC, Settings.COCT, true));
  }

  @Override
  public Optional<LoadStart> loadStart(Context settings) {
    return InrushChecks.of(settings).map(InrushChecks::start);
  }

  @Override
  public Optional<Assistant> assistant() {
    return Optional.of(SettingsChoice::propose);
  }

  @Override
  public Optional<TripWindow> window(Field protection, Context settings) {
    return Accuracy.window(protection, settings);
  }

  @Override
  public List<Finding> check(Context settings) {
    return SettingRules.check(settings);
  }

  @Override
  public List<Finding> checkAgainstPack(Context settings, Readout now, int device) {
    return Stream.concat(
            ReadingRules.unsteadyCells(now.sample()).stream(),
            PackRules.check(settings, new Readings(now.context(device))).stream())
        .toList();
  }

  @Override
  public Explanation explain(Readout readout, Optional<Image> eeprom, List<Sample> recent) {
    return Explainer.explain(new Readings(readout.context(0)), eeprom, recent);
  }

  @Override
  public String evidence(Field flag, Readout now, int device) {
    return new FlagCauses(new Readings(now.context(device))).evidence(flag);
  }

  @Override
  public Optional<Dumps> dumps() {
    return Optional.of(new Isl94202Dumps());
  }

  @Override
  public TrafficChecker newChecker() {
    return new TrafficRules();
  }

  @Override
  public Optional<Trigger> trigger(Field flag, Context settings) {
    return Triggers.of(flag, settings);
  }

  @Override
  public List<Safeguard> safeguards(Context settings) {
    return Safeguards.of(settings);
  }

  @Override
  public Function<Transfer, String> newDecoder() {
    return new TransferDecoder();
  }

  @Override
  public Driver connect(Wiring wiring) throws BusException, InputException {
    return new Isl94202Driver(Link.find(wiring.adapter().i2c(), wiring.clock(), wiring.address()));
  }
}
