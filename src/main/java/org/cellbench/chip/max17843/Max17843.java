package org.cellbench.chip.max17843;

import static org.cellbench.chip.max17843.Settings.AINOT;
import static org.cellbench.chip.max17843.Settings.AINUT;
import static org.cellbench.chip.max17843.Settings.OVTHCLR;
import static org.cellbench.chip.max17843.Settings.OVTHSET;
import static org.cellbench.chip.max17843.Settings.UVTHCLR;
import static org.cellbench.chip.max17843.Settings.UVTHSET;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.cellbench.bus.BusException;
import org.cellbench.bus.Transfer;
import org.cellbench.bus.UartBus;
import org.cellbench.chip.CellLimit;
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

/** The MAX17843. */
public final class Max17843 implements Chip, SerialNumbered {
  static final RegisterMap MAP =
      new RegisterMap(
          Stream.concat(Settings.all().stream(), StatusRegisters.all().stream()).toList(),
          2,
          address -> Address.label(address / 2));

  static final Board BOARD =
      Board.assuming(
          OptionalDouble.empty(),
          new Thermistor(10_000, new NtcCurve.Beta(3400), 10_000, Double.POSITIVE_INFINITY));

  @Override
  public String id() {
    return "max17843";
  }

  @Override
  public String title() {
    return "MAX17843";
  }

  @Override
  public String summary() {
    return "Monitor for 12 cells, in daisy chains of 1 to 32, through a MAX17841B or on a UART";
  }

  @Override
  public RegisterMap map() {
    return MAP;
  }

  @Override
  public int mostDevices() {
    return ChainLocator.MOST_DEVICES;
  }

  @Override
  public Board assumedBoard() {
    return BOARD;
  }

  @Override
  public List<Parameter> parameters() {
    return List.of(
        BoardParts.FILTER,
        BoardParts.BALANCING,
        CellLimit.MAX_VOLTAGE.parameter(),
        CellLimit.MIN_VOLTAGE.parameter());
  }

  @Override
  public Set<String> uriOptions() {
    return UriOptions.NAMES;
  }

  @Override
  public List<String> startingPoints() {
    return List.of("max17843-lifepo4-12s.json", "max17843-nmc-12s.json", "max17843-factory.json");
  }

  @Override
  public IntendedPack intendedPack(Context settings) {
    return new IntendedPack(
        OptionalInt.of(Scales.fittedCells(settings.image().get(Settings.TOPCELL))),
        OVTHSET.value(settings));
  }

  @Override
  public List<Ladder> ladders() {
    return List.of(
        new Ladder(
            "Cell voltage",
            Ladder.Watches.CELLS,
            Stream.concat(
                    Ladder.rungs(Ladder.Kind.LIMIT, OVTHSET, UVTHSET).stream(),
                    Ladder.rungs(Ladder.Kind.RECOVERY, OVTHCLR, UVTHCLR).stream())
                .toList()),
        new Ladder(
            "Temperature",
            Ladder.Watches.TEMPERATURES,
            Ladder.rungs(Ladder.Kind.LIMIT, AINOT, AINUT)));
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
    return PackRules.check(settings, new Readings(now.context(device)));
  }

  @Override
  public Explanation explain(Readout now, Optional<Image> eeprom, List<Sample> recent) {
    return Explainer.explain(now);
  }

  @Override
  public String evidence(Field flag, Readout now, int device) {
    return FlagCauses.evidence(flag, now, device);
  }

  @Override
  public TrafficChecker newChecker() {
    return new TrafficRules();
  }

  @Override
  public Optional<Trigger> trigger(Field flag, Context settings) {
    return Optional.ofNullable(
        switch (flag.name()) {
          case "ALRTOV" -> Trigger.cells(true, OVTHSET, OVTHCLR, settings);
          case "ALRTUV" -> Trigger.cells(false, UVTHSET, UVTHCLR, settings);
          case "ALRTMSMTCH" -> Trigger.spread(Trigger.Level.of(Settings.MSMTCH, settings));
          default -> null;
        });
  }

  @Override
  public Function<Transfer, String> newDecoder() {
    return TransferDecoder::describe;
  }

  @Override
  public boolean showsSerialNumber(String meaning) {
    return meaning.matches(".*\\bID[12]\\b.*");
  }

  @Override
  public Driver connect(Wiring wiring) throws BusException, InputException {
    UriOptions options = UriOptions.of(wiring.endpoint());
    if (wiring.address().isPresent()) {
      throw new InputException(
          "A MAX17843 has no I2C address. Leave the address out; --device picks one device of a"
              + " chain.");
    }
    Optional<UartBus> uart = wiring.adapter().uart(options.baud());
    Transport transport =
        uart.isPresent()
            ? new UartTransport(wiring.adapter(), uart.get(), wiring.clock(), options.baud())
            : new BridgeTransport(
                wiring.adapter().spi(BridgeTransport.SPI_HERTZ), wiring.clock(), options.baud());
    DaisyChain chain = new DaisyChain(transport, wiring, options);
    chain.connect();
    return new Max17843Driver(chain, wiring.clock());
  }
}
