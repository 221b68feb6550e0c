package org.cellbench.chip.isl94212;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.cellbench.bus.BusException;
import org.cellbench.bus.Transfer;
import org.cellbench.chip.CellLimit;
import org.cellbench.chip.Chain;
import org.cellbench.chip.Chip;
import org.cellbench.chip.Driver;
import org.cellbench.chip.Explanation;
import org.cellbench.chip.IntendedPack;
import org.cellbench.chip.Ladder;
import org.cellbench.chip.Readout;
import org.cellbench.chip.Sample;
import org.cellbench.chip.SerialNumbered;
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

/** The ISL94212: 12 cells on SPI, alone or in a daisy chain. */
public final class Isl94212 implements Chip, SerialNumbered {
  static final int MOST_DEVICES = 14;

  static final RegisterMap MAP =
      new RegisterMap(
          Stream.concat(Settings.all().stream(), StatusRegisters.all().stream()).toList(),
          2,
          ImageLayout::label);

  static final Board BOARD =
      Board.assuming(
          OptionalDouble.empty(),
          new Thermistor(10_000, new NtcCurve.Beta(3435), 10_000, Double.POSITIVE_INFINITY));

  /** The chip takes 2 MHz, but its data can then come too late for the edge that samples it. */
  private static final int SPI_HERTZ = 1_000_000;

  private static final String SCAN_OPTION = "scan";

  @Override
  public String id() {
    return "isl94212";
  }

  @Override
  public String title() {
    return "ISL94212";
  }

  @Override
  public String summary() {
    return "Monitor for up to 12 cells on SPI, alone or in a daisy chain of up to 14";
  }

  @Override
  public RegisterMap map() {
    return MAP;
  }

  @Override
  public int mostDevices() {
    return MOST_DEVICES;
  }

  @Override
  public Board assumedBoard() {
    return BOARD;
  }

  @Override
  public List<Parameter> parameters() {
    return List.of(CellLimit.MAX_VOLTAGE.parameter(), CellLimit.MIN_VOLTAGE.parameter());
  }

  @Override
  public Set<String> uriOptions() {
    return Set.of(Chain.EXPECTED, SCAN_OPTION);
  }

  @Override
  public List<String> startingPoints() {
    return List.of("isl94212-lifepo4-12s.json", "isl94212-nmc-12s.json", "isl94212-factory.json");
  }

  @Override
  public IntendedPack intendedPack(Context settings) {
    int cells = CellMask.fitted(settings.image().get(Settings.CELLS)).size();
    return new IntendedPack(
        cells < CellMask.FEWEST ? OptionalInt.empty() : OptionalInt.of(cells),
        Settings.OVL.value(settings));
  }

  @Override
  public List<Ladder> ladders() {
    return List.of(
        new Ladder(
            "Cell voltage",
            Ladder.Watches.CELLS,
            Ladder.rungs(Ladder.Kind.LIMIT, Settings.OVL, Settings.UVL)),
        new Ladder(
            "Temperature",
            Ladder.Watches.TEMPERATURES,
            Ladder.rungs(Ladder.Kind.LIMIT, Settings.ETL)));
  }

  @Override
  public Optional<TripWindow> window(Field protection, Context settings) {
    return SettingRules.window(protection, settings);
  }

  @Override
  public List<Finding> check(Context settings) {
    return SettingRules.check(settings);
  }

  @Override
  public List<Finding> checkAgainstPack(Context settings, Readout now, int device) {
    return PackRules.check(settings, now, device);
  }

  @Override
  public Explanation explain(Readout now, Optional<Image> eeprom, List<Sample> recent) {
    return new Explainer(now, recent).explain();
  }

  @Override
  public String evidence(Field flag, Readout now, int device) {
    return FlagCauses.evidence(flag, new Readings(now.context(device)));
  }

  @Override
  public Optional<Trigger> trigger(Field flag, Context settings) {
    return Optional.ofNullable(
        switch (flag.name()) {
          case "OV" -> Trigger.cells(true, Settings.OVL, Settings.OVL, settings);
          case "UV" -> Trigger.cells(false, Settings.UVL, Settings.UVL, settings);
          default -> null;
        });
  }

  @Override
  public TrafficChecker newChecker() {
    return new TrafficRules();
  }

  @Override
  public Function<Transfer, String> newDecoder() {
    return new TransferDecoder();
  }

  @Override
  public boolean showsSerialNumber(String meaning) {
    return meaning.matches(".*(read all setup|2\\.1[BC]|SN[01]).*");
  }

  @Override
  public Driver connect(Wiring wiring) throws BusException, InputException {
    if (wiring.address().isPresent()) {
      throw new InputException(
          "The ISL94212 is on SPI, and has no I2C address. Leave the address out.");
    }
    String scan = wiring.endpoint().options().getOrDefault(SCAN_OPTION, "all");
    if (!scan.equalsIgnoreCase("all") && !scan.equalsIgnoreCase("voltages")) {
      throw new InputException("scan=%.40s is not possible. Give all or voltages.".formatted(scan));
    }
    int expected = wiring.endpoint().intOption(Chain.EXPECTED, 0, 1, MOST_DEVICES);
    DaisyChain stack =
        DaisyChain.find(
            wiring.adapter().pacedSpi(SPI_HERTZ),
            wiring.clock(),
            expected == 0 ? OptionalInt.empty() : OptionalInt.of(expected));
    return new Isl94212Driver(stack, scan.equalsIgnoreCase("voltages"));
  }
}
