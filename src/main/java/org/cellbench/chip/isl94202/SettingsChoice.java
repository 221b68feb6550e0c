package org.cellbench.chip.isl94202;

import static org.cellbench.chip.isl94202.Settings.CBDC;
import static org.cellbench.chip.isl94202.Settings.CBDD;
import static org.cellbench.chip.isl94202.Settings.CBMAX;
import static org.cellbench.chip.isl94202.Settings.CBMAXDV;
import static org.cellbench.chip.isl94202.Settings.CBMIN;
import static org.cellbench.chip.isl94202.Settings.CBMINDV;
import static org.cellbench.chip.isl94202.Settings.CBOFF;
import static org.cellbench.chip.isl94202.Settings.CBON;
import static org.cellbench.chip.isl94202.Settings.CBOT;
import static org.cellbench.chip.isl94202.Settings.CBOTR;
import static org.cellbench.chip.isl94202.Settings.CBUT;
import static org.cellbench.chip.isl94202.Settings.CBUTR;
import static org.cellbench.chip.isl94202.Settings.CB_EOC;
import static org.cellbench.chip.isl94202.Settings.CDPW;
import static org.cellbench.chip.isl94202.Settings.CELLF_PSD;
import static org.cellbench.chip.isl94202.Settings.CELLS;
import static org.cellbench.chip.isl94202.Settings.CFODOV;
import static org.cellbench.chip.isl94202.Settings.COC;
import static org.cellbench.chip.isl94202.Settings.COCT;
import static org.cellbench.chip.isl94202.Settings.COT;
import static org.cellbench.chip.isl94202.Settings.COTR;
import static org.cellbench.chip.isl94202.Settings.CUT;
import static org.cellbench.chip.isl94202.Settings.CUTR;
import static org.cellbench.chip.isl94202.Settings.DFODUV;
import static org.cellbench.chip.isl94202.Settings.DOC;
import static org.cellbench.chip.isl94202.Settings.DOCT;
import static org.cellbench.chip.isl94202.Settings.DOT;
import static org.cellbench.chip.isl94202.Settings.DOTR;
import static org.cellbench.chip.isl94202.Settings.DOWD;
import static org.cellbench.chip.isl94202.Settings.DSC;
import static org.cellbench.chip.isl94202.Settings.DSCT;
import static org.cellbench.chip.isl94202.Settings.DUT;
import static org.cellbench.chip.isl94202.Settings.DUTR;
import static org.cellbench.chip.isl94202.Settings.EOC;
import static org.cellbench.chip.isl94202.Settings.IDLE_TIMER;
import static org.cellbench.chip.isl94202.Settings.IOT;
import static org.cellbench.chip.isl94202.Settings.IOTR;
import static org.cellbench.chip.isl94202.Settings.LDPW;
import static org.cellbench.chip.isl94202.Settings.LVCL;
import static org.cellbench.chip.isl94202.Settings.OV;
import static org.cellbench.chip.isl94202.Settings.OVDT;
import static org.cellbench.chip.isl94202.Settings.OVLO;
import static org.cellbench.chip.isl94202.Settings.OVR;
import static org.cellbench.chip.isl94202.Settings.OWPSD;
import static org.cellbench.chip.isl94202.Settings.OWT;
import static org.cellbench.chip.isl94202.Settings.PCFETE;
import static org.cellbench.chip.isl94202.Settings.SLEEP_TIMER;
import static org.cellbench.chip.isl94202.Settings.SLT;
import static org.cellbench.chip.isl94202.Settings.SLV;
import static org.cellbench.chip.isl94202.Settings.TGAIN;
import static org.cellbench.chip.isl94202.Settings.UV;
import static org.cellbench.chip.isl94202.Settings.UVDT;
import static org.cellbench.chip.isl94202.Settings.UVLO;
import static org.cellbench.chip.isl94202.Settings.UVLOPD;
import static org.cellbench.chip.isl94202.Settings.UVR;
import static org.cellbench.chip.isl94202.Settings.WDT;
import static org.cellbench.chip.isl94202.Settings.XT2M;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.cellbench.chip.Assistant;
import org.cellbench.chip.CellChemistry;
import org.cellbench.chip.PackNeeds;
import org.cellbench.chip.TripWindow;
import org.cellbench.register.Context;
import org.cellbench.register.Field;
import org.cellbench.register.Finding;
import org.cellbench.register.Image;
import org.cellbench.units.InputException;
import org.cellbench.units.Numbers;

/** Chooses every setting for a pack, and notes why. */
final class SettingsChoice {
  private static final double HYSTERESIS_CELSIUS = 5;
  private static final double CHARGER_MARGIN_VOLTS = 0.005;
  private static final double POWER_UP_VOLTS = 6;

  /** Above this, balancing for half the time no longer keeps up with common cells. */
  private static final double LARGE_AMPERE_HOURS = 10;

  private final PackNeeds needs;
  private final CellChemistry chemistry;
  private final Map<Field, String> reasons = new HashMap<>();
  private Image image = Isl94202.MAP.factoryImage();

  private SettingsChoice(PackNeeds needs) {
    this.needs = needs;
    chemistry = needs.chemistry();
  }

  static Assistant.Proposal propose(PackNeeds needs) throws InputException {
    if (CellMask.forCount(needs.cells()).isEmpty()) {
      throw new InputException(
          "The ISL94202 protects 3 to 8 cells in series, not %s. Count cells in parallel as one."
              .formatted(needs.cells()));
    }
    return new SettingsChoice(needs).choose();
  }

  private Assistant.Proposal choose() throws InputException {
    CurrentChoice currents = new CurrentChoice(needs, needs.board());
    set(CELLS, String.valueOf(needs.cells()), "The cells in series.");
    // The accuracy of the voltages depends on the temperatures that are allowed.
    temperatures();
    overVoltage();
    underVoltage();
    currents(currents);
    InrushChoice load = new InrushChoice(context(), reasons);
    image = load.image();
    balancing();
    housekeeping();
    return new Assistant.Proposal(
        image,
        Map.copyOf(reasons),
        new Assistant.CellWiring(CellMask.INPUTS, CellMask.inputs(image.get(CELLS)), wiring()),
        Finding.merge(Finding.merge(currents.findings(), load.findings()), cautions()),
        currents.betterShunt());
  }

  private void temperatures() throws InputException {
    span("charge", needs.charging(), COT, COTR, CUT, CUTR);
    span("discharge", needs.discharging(), DOT, DOTR, DUT, DUTR);
    span("charge", needs.charging(), CBOT, CBOTR, CBUT, CBUTR);
    keep(IOT, "The datasheet's shutdown temperature for the chip.");
    keep(IOTR, "The datasheet's recovery temperature for the chip.");
    keep(XT2M, "Both thermistors are taken to be on the cells.");
    keep(TGAIN, "The chip is calibrated only at a gain of 2.");
  }

  private void span(
      String use, CellChemistry.Span span, Field hot, Field cooled, Field cold, Field warmed)
      throws InputException {
    String inside = "5 °C inside %s, so that it does not switch on and off at the limit.";
    degrees(hot, span.hottest(), "The top of the " + use + " range.");
    degrees(cooled, span.hottest() - HYSTERESIS_CELSIUS, inside.formatted(hot.name()));
    degrees(cold, span.coldest(), "The bottom of the " + use + " range.");
    degrees(warmed, span.coldest() + HYSTERESIS_CELSIUS, inside.formatted(cold.name()));
  }

  private void overVoltage() throws InputException {
    CellChemistry.Full full = chemistry.full();
    double clearOfCharger =
        full.charger() + Accuracy.cellError(OV, full.limit(), context()) + CHARGER_MARGIN_VOLTS;
    volts(
        OV,
        Math.max(full.limit(), clearOfCharger),
        "Above a charger's %s a cell by more than the chip's error, so a normal charge ends first."
            .formatted(Numbers.volts(full.charger())));
    volts(
        OVLO, full.lockout(), "Well above OV, since it may blow a fuse: only a failure gets here.");
    volts(OVR, full.recovery(), "Under where a full cell rests, so it is not topped up in bursts.");
    volts(EOC, full.charger() - 0.05, "50 mV under the charger's voltage, so that it is reached.");
    keep(OVDT, "Long enough to ride out a spike.");
    keep(CFODOV, "The safe choice. Set it if charge and discharge share one path.");
  }

  private void underVoltage() throws InputException {
    CellChemistry.Empty empty = chemistry.empty();
    volts(
        UV,
        empty.limit(),
        "%s cells have little charge left here, and going lower wears them."
            .formatted(chemistry.title()));
    volts(UVR, empty.recovery(), "Above where an empty cell rebounds to once its load is cut.");
    volts(UVLO, empty.lockout(), "Well under UV: a cell that gets here may be damaged.");
    volts(LVCL, empty.precharge(), "Under UV: a cell this low should be charged gently at first.");
    volts(
        SLV, empty.sleep(), "Between UV and UVLO, so that the chip stops draining an empty pack.");
    set(UVDT, "2 s", "Long enough to ride out the sag of a starting load.");
    keep(UVLOPD, "Off, so that a deeply discharged pack can still be read.");
    keep(DFODUV, "The safe choice. Set it if charge and discharge share one path.");
    keep(PCFETE, "Set it if the board has a precharge FET.");
  }

  private void currents(CurrentChoice currents) throws InputException {
    for (Field limit : List.of(DOC, COC, DSC)) {
      image = image.with(limit, currents.code(limit));
      String amps = CurrentChoice.text(currents.amps(limit));
      String what = limit.equals(DSC) ? "an inrush of " + amps + ", twice DOC's most," : amps;
      keep(
          limit,
          currents.reaches(limit)
              ? "The lowest step that %s can never trip.".formatted(what)
              : "The highest step, which %s may still trip.".formatted(what));
    }
    set(DOCT, "320 ms", "Lets a motor start or a capacitor fill.");
    set(COCT, "320 ms", "Lets a charger's output capacitor empty when it is plugged in.");
    keep(
        DSCT, "Short enough for usual FETs to survive; compare it with their safe operating area.");
    keep(LDPW, "The factory's. Capacitors that stay on once the load is gone need a longer one.");
    keep(CDPW, "Enough for a charger with little capacitance.");
  }

  private void balancing() throws InputException {
    CellChemistry.Full full = chemistry.full();
    keep(CBDC, "A charger makes up for the charge that balancing burns.");
    keep(CBDD, "Balancing under load would cost run time.");
    set(CB_EOC, "true", "Balancing goes on after the charge current has tailed off.");
    volts(
        CBMIN, full.balancing(), "Lower down, a cell's voltage says too little about its charge.");
    volts(CBMAX, full.limit(), "Balancing works up to the over-voltage limit.");
    volts(CBMINDV, 0.020, "Twice the chip's 10 mV error between cells.");
    if (needs.capacity().orElse(0) > LARGE_AMPERE_HOURS) {
      set(CBON, "8 s", "A pack of over 10 Ah needs most of the time to balance.");
    } else {
      keep(CBON, "Balancing for half the time suits packs up to 10 Ah, and limits the heat.");
    }
    keep(CBOFF, "Lets the cells settle before they are compared.");
  }

  private void housekeeping() throws InputException {
    if (chemistry == CellChemistry.LIFEPO4) {
      volts(CBMAXDV, 0.55, "Sound LiFePO4 cells part widely near empty, but not this far.");
    } else {
      keep(CBMAXDV, "Sound cells never differ by this much.");
    }
    keep(CELLF_PSD, "Off, so that a weak cell cannot blow a fuse.");
    keep(OWPSD, "Off, so that a loose wire cannot blow a fuse.");
    keep(DOWD, "The wire test tells a broken wire from a failed cell.");
    keep(OWT, "The factory's pulse, for the datasheet's input filters.");
    keep(SLT, "Much longer than UVDT, so that the load is cut first.");
    keep(IDLE_TIMER, "The longest, so that a resting pack is watched closely for a while.");
    keep(SLEEP_TIMER, "The longest, since a sleeping pack has its FETs off.");
    keep(WDT, "The longest; it matters only while a host has taken control.");
  }

  private List<Finding> cautions() {
    List<Finding> findings = new ArrayList<>();
    double emptyPack = needs.cells() * chemistry.empty().limit();
    if (emptyPack < POWER_UP_VOLTS) {
      findings.add(
          Finding.warning(
              "The empty pack is at %s, and the chip needs 6 V to start."
                  .formatted(Numbers.volts(emptyPack)),
              "Use more cells, or raise UV and UVR.",
              CELLS));
    }
    for (Field limit : List.of(COT, CUT, DOT, DUT)) {
      Optional<TripWindow> window = Accuracy.window(limit, context());
      boolean cold = limit.equals(CUT) || limit.equals(DUT);
      if (window.filter(one -> Double.isInfinite(cold ? one.low() : one.high())).isPresent()) {
        findings.add(
            Finding.note(
                "In the worst case %s never trips: this thermistor network changes too little there."
                    .formatted(limit.cite(context())),
                "If that limit matters, move it towards 25 °C or change the network.",
                limit));
      }
    }
    return findings;
  }

  private String wiring() {
    int mask = image.get(CELLS);
    String used = "Wire the cells, bottom first, to inputs " + CellMask.inputList(mask) + ".";
    List<Integer> unused = CellMask.inputs(~mask);
    if (unused.isEmpty()) {
      return used;
    }
    return "%s No cell goes between the pins VC%s and VC%s; see the datasheet's Figure 81."
        .formatted(used, unused.get(0) - 1, unused.get(unused.size() - 1));
  }

  private void volts(Field field, double volts, String reason) throws InputException {
    set(field, Numbers.volts(volts), reason);
  }

  private void degrees(Field field, double celsius, String reason) throws InputException {
    try {
      set(field, Numbers.fixed(celsius, 2) + " °C", reason);
    } catch (InputException e) {
      throw e.at("This thermistor network cannot set " + field.name());
    }
  }

  private void set(Field field, String value, String reason) throws InputException {
    image = image.with(field, field.encode(value, context()).code());
    keep(field, reason);
  }

  private void keep(Field field, String reason) {
    reasons.put(field, reason);
  }

  private Context context() {
    return new Context(needs.board(), image);
  }
}
