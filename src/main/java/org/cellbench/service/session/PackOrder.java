package org.cellbench.service.session;

import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import org.cellbench.bus.Endpoint;
import org.cellbench.chip.CellChemistry;
import org.cellbench.chip.IntendedPack;
import org.cellbench.profile.Profile;
import org.cellbench.register.Finding;
import org.cellbench.units.Numbers;

/** The virtual pack that a profile calls for. What it leaves open is as the chip's twin has it. */
record PackOrder(
    Profile profile, OptionalInt cells, Optional<CellChemistry> chemistry, OptionalDouble tunedTo) {
  /**
   * Options with which a URI describes a board of its own, whose chip holds what it always does.
   */
  private static final List<String> OWN_BOARD =
      List.of("cells", "chemistry", "volts", "eeprom", "state", "fault");

  static PackOrder of(Profile profile) {
    IntendedPack pack = profile.chip().intendedPack(profile.context());
    return new PackOrder(profile, pack.cells(), pack.chemistry(), OptionalDouble.empty());
  }

  /**
   * An over-voltage limit is often lowered to provoke a trip, which must not change the cells. So
   * they stay while it is being tuned, and while the edit leaves the profile with an error.
   */
  PackOrder after(Profile changed, Session.Edit edit) {
    IntendedPack pack = changed.chip().intendedPack(changed.context());
    OptionalDouble tuned =
        switch (edit) {
          case REPLACED -> OptionalDouble.empty();
          case EDITED -> tunedTo;
          case TUNED -> pack.overVolts();
        };
    boolean otherCells =
        pack.chemistry().isPresent()
            && !pack.chemistry().equals(chemistry)
            && !pack.overVolts().equals(tuned)
            && (edit == Session.Edit.REPLACED || !Finding.anyError(changed.check()));
    return new PackOrder(
        changed,
        pack.cells().isPresent() ? pack.cells() : cells,
        otherCells ? pack.chemistry() : chemistry,
        tuned);
  }

  /**
   * The URI with the cells and the chemistry that it leaves open. It tells one board from another.
   */
  Endpoint board(Endpoint uri) {
    Map<String, String> options = new LinkedHashMap<>(uri.options());
    if (!options.getOrDefault("volts", "").contains(",")) {
      cells.ifPresent(count -> options.putIfAbsent("cells", String.valueOf(count)));
    }
    if (!options.containsKey("volts")) {
      chemistry.ifPresent(
          kind -> options.putIfAbsent("chemistry", kind.name().toLowerCase(Locale.ROOT)));
    }
    return new Endpoint(uri.scheme(), profile.chip().id(), options);
  }

  /** Empty if the chip senses no current, or the URI states a shunt. */
  OptionalDouble shunt(Endpoint uri) {
    double ohms = profile.board().shunt();
    return Double.isNaN(ohms) || uri.options().containsKey("shunt")
        ? OptionalDouble.empty()
        : OptionalDouble.of(ohms);
  }

  /** Whether a new board's chip starts with the profile's settings. */
  boolean programs(Endpoint uri) {
    return OWN_BOARD.stream().noneMatch(uri.options()::containsKey)
        && !Finding.anyError(profile.check());
  }

  /** The URI that builds the board; if {@code programmed}, with the profile in any EEPROM. */
  String uri(Endpoint asked, boolean programmed) {
    Endpoint board = board(asked);
    Map<String, String> options = new LinkedHashMap<>(board.options());
    shunt(asked)
        .ifPresent(
            ohms ->
                options.put(
                    "shunt", Numbers.fixed(Math.max(0.01, Math.min(1000, ohms * 1000)), 6)));
    if (programmed && profile.chip().hasEeprom()) {
      options.put("eeprom", HexFormat.of().formatHex(profile.image().bytes()));
    }
    return new Endpoint(board.scheme(), board.target(), options).toString();
  }
}
