package org.cellbench.chip.frontend;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.cellbench.bus.BusException;
import org.cellbench.bus.Endpoint;
import org.cellbench.bus.Transfer;
import org.cellbench.chip.AdcChoice;
import org.cellbench.chip.Calculation;
import org.cellbench.chip.Chip;
import org.cellbench.chip.Driver;
import org.cellbench.chip.Explanation;
import org.cellbench.chip.IntendedPack;
import org.cellbench.chip.Ladder;
import org.cellbench.chip.Readout;
import org.cellbench.chip.Sample;
import org.cellbench.chip.Supervisor;
import org.cellbench.chip.TrafficChecker;
import org.cellbench.chip.Trigger;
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

/** An analog front end: a chip that leaves measuring and cell-voltage protection to its host. */
public final class FrontEnd implements Chip {
  /** The application note's thermistor is the one that the ISL94202's datasheet tabulates. */
  private static final Board BOARD =
      Board.assuming(
          OptionalDouble.of(0.005),
          new Thermistor(10_000, new NtcCurve.DatasheetTable(), 46_400, Double.POSITIVE_INFINITY));

  private final FrontEndModel model;
  private final String summary;
  private final List<String> startingPoints;

  private FrontEnd(FrontEndModel model, String summary, String... startingPoints) {
    this.model = model;
    this.summary = summary;
    this.startingPoints = List.of(startingPoints);
  }

  public static Chip isl94208() {
    return new FrontEnd(
        FrontEndModel.ISL94208,
        "Analog front end for 4 to 6 cells, on I2C; the host measures and protects",
        "isl94208-nmc-6s.json",
        "isl94208-lifepo4-4s.json");
  }

  public static Chip isl9216() {
    return new FrontEnd(
        FrontEndModel.ISL9216,
        "Analog front end for 8 to 12 cells with an ISL9217, on I2C; the host measures and"
            + " protects",
        "isl9216-nmc-12s.json",
        "isl9216-lifepo4-8s.json");
  }

  @Override
  public String id() {
    return model.title.toLowerCase(Locale.ROOT);
  }

  @Override
  public String title() {
    return model.title;
  }

  @Override
  public String summary() {
    return summary;
  }

  @Override
  public RegisterMap map() {
    return model.map;
  }

  @Override
  public Board assumedBoard() {
    return BOARD;
  }

  @Override
  public List<Parameter> parameters() {
    return HostValues.of(model);
  }

  @Override
  public Set<String> uriOptions() {
    return Set.of("cells", "adc", "adc-input", "adc-address");
  }

  @Override
  public List<AdcChoice> adcChoices(Endpoint uri) {
    return AdcChoices.of(uri);
  }

  @Override
  public List<Integer> otherCellCounts() {
    return List.of(model.fewestCells());
  }

  @Override
  public List<String> startingPoints() {
    return startingPoints;
  }

  @Override
  public IntendedPack intendedPack(Context settings) {
    Board board = settings.board();
    return new IntendedPack(
        OptionalInt.of((int) board.valueOrUsual(HostValues.cells(model))),
        board.value(HostValues.OV));
  }

  @Override
  public List<Supervisor.Level> supervisedLevels(Context look) {
    return look.image().isSet(HostFlags.SUPERVISED)
        ? HostSupervisor.levelsOf(look.board())
        : List.of();
  }

  @Override
  public List<Ladder> ladders() {
    return List.of(
        new Ladder(
            Settings.DISCHARGE,
            Ladder.Watches.DISCHARGE_CURRENT,
            Ladder.rungs(Ladder.Kind.LIMIT, Settings.OCDV, Settings.SCDV)),
        new Ladder(
            Settings.CHARGE,
            Ladder.Watches.CHARGE_CURRENT,
            Ladder.rungs(Ladder.Kind.LIMIT, Settings.OCCV)));
  }

  @Override
  public List<Calculation> calculations(Context settings) {
    SenseDesign sense = new SenseDesign(settings);
    return Stream.concat(
            Stream.of(sense.resistor(), sense.divider()),
            new BoardDesign(model, settings.board()).all().stream())
        .toList();
  }

  @Override
  public List<Finding> check(Context settings) {
    return Finding.merge(
        SettingRules.check(model, settings), HostRules.check(model, settings.board()));
  }

  @Override
  public List<Finding> checkAgainstPack(Context settings, Readout now, int device) {
    return Stream.of(
            CellInputs.mismatch(model, settings.board(), now)
                .map(problem -> Finding.warning(problem, CellInputs.REMEDY)),
            SettingRules.wakePolarity(settings.image(), now.first()))
        .flatMap(Optional::stream)
        .toList();
  }

  @Override
  public Explanation explain(Readout now, Optional<Image> eeprom, List<Sample> recent) {
    return new Explainer(model, now).explain();
  }

  @Override
  public String evidence(Field flag, Readout now, int device) {
    return now.first().isSet(flag) ? new FlagCauses(now).of(flag).reason() : "";
  }

  @Override
  public Optional<Trigger> trigger(Field flag, Context settings) {
    return FlagCauses.trigger(flag, settings.board());
  }

  @Override
  public TrafficChecker newChecker() {
    return new TrafficRules(model);
  }

  @Override
  public Function<Transfer, String> newDecoder() {
    return new TransferDecoder(model);
  }

  @Override
  public Driver connect(Wiring wiring) throws BusException, InputException {
    return new FrontEndDriver(model, wiring);
  }
}
