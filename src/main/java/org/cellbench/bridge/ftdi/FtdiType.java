package org.cellbench.bridge.ftdi;

import com.sun.jna.Platform;
import java.util.List;
import org.cellbench.bridge.AdapterType;
import org.cellbench.bridge.FoundAdapter;
import org.cellbench.bridge.common.Options;
import org.cellbench.bridge.common.UsbUnits;
import org.cellbench.bus.Adapter;
import org.cellbench.bus.BusException;
import org.cellbench.bus.Clock;
import org.cellbench.bus.Endpoint;

/** Finds FTDI adapters: with the stock driver on Windows, else with libusb. */
public final class FtdiType implements AdapterType {
  /** Lists one channel of each adapter, opening them for their serial numbers only if allowed. */
  interface Lister {
    List<FtdiUnit> list(int channel, boolean mayOpen) throws BusException;
  }

  private final Lister unasked;
  private final Lister named;

  public FtdiType() {
    this(FtdiType::stock, Libusb::list, Platform.isWindows());
  }

  FtdiType(Lister lister) {
    unasked = lister;
    named = lister;
  }

  /** On Windows libusb can crash the process while it lists other makers' devices. */
  FtdiType(Lister stock, Lister libusb, boolean windows) {
    unasked = windows ? stock : libusb;
    named =
        (channel, mayOpen) -> {
          List<FtdiUnit> units = stock.list(channel, mayOpen);
          return units.isEmpty() ? libusb.list(channel, mayOpen) : units;
        };
  }

  private static List<FtdiUnit> stock(int channel, boolean mayOpen) {
    return D2xxDevices.ifInstalled().map(driver -> driver.list(channel)).orElse(List.of());
  }

  @Override
  public String scheme() {
    return "ftdi";
  }

  @Override
  public String title() {
    return "FTDI FT232H, FT2232H or FT4232H";
  }

  @Override
  public String usage() {
    return "ftdi[:SERIAL][?khz=400&channel=b]";
  }

  /** The multi-channel parts are also the debug port of many development boards. */
  @Override
  public List<FoundAdapter> find() throws BusException {
    return new UsbUnits<>(unasked.list(0, false))
        .found(scheme(), unit -> unit.model() == Model.FT232H);
  }

  @Override
  public Adapter open(Endpoint endpoint, Clock clock) throws BusException {
    endpoint.allowOnly("khz", "channel");
    int khz = Options.khz(endpoint);
    int channel = Options.choice(endpoint, "channel", "a", "b").equals("a") ? 0 : 1;
    List<FtdiUnit> units = named.list(channel, !endpoint.target().isEmpty());
    FtdiUnit unit = new UsbUnits<>(units).choose(endpoint, Ftdi.NAME);
    if (channel >= unit.model().channels) {
      throw new IllegalArgumentException("The FT232H has one channel. Leave channel=b out.");
    }
    return Ftdi.open(unit.opener().open(clock), unit.model(), clock, khz);
  }
}
