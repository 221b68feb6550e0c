package org.cellbench.ui.live;

import atlantafx.base.theme.Styles;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import javafx.application.Platform;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.collections.FXCollections;
import javafx.geometry.Pos;
import javafx.scene.Node;
import javafx.scene.control.ComboBox;
import javafx.scene.control.Label;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Region;
import org.cellbench.chip.Chip;
import org.cellbench.profile.Profile;
import org.cellbench.register.Context;
import org.cellbench.service.log.Stretch;
import org.cellbench.service.margins.Margins;
import org.cellbench.service.monitoring.Description;
import org.cellbench.ui.controls.Views;
import org.cellbench.ui.state.ChipLink;
import org.cellbench.ui.state.Document;

/** Whose limits the margins are taken against: the chip's own at each time, or the profile's. */
final class MarginLimits {
  private final LiveSource source;
  private final Document document;
  private final ChipLink chipLink;
  private final BooleanProperty preferProfile = new SimpleBooleanProperty();

  MarginLimits(LiveSource source, Document document, ChipLink chipLink) {
    this.source = source;
    this.document = document;
    this.chipLink = chipLink;
  }

  /** Runs {@code refresh} whenever the answers here may have changed, while the node is in view. */
  void whileShown(Node node, Runnable refresh) {
    Views.whileShown(node, refresh, preferProfile, document.profile(), source.opened());
  }

  boolean offered() {
    return hasOwn() || profileSuits();
  }

  /** Empty for the chip's own limits. */
  Optional<Profile> profile() {
    return Optional.of(document.profile().get())
        .filter(any -> profileSuits() && (preferProfile.get() || !hasOwn()));
  }

  Optional<Margins> of(Stretch stretch) {
    NavigableMap<Double, Optional<Context>> settings = new TreeMap<>();
    Optional<Profile> profile = profile();
    if (profile.isPresent()) {
      settings.put(Double.NEGATIVE_INFINITY, profile.map(Profile::context));
    } else if (source.isLive()) {
      chipLink
          .live()
          .thresholdChanges()
          .all()
          .forEach((time, held) -> settings.put(time, Optional.of(held.context(0))));
    } else {
      for (var state : source.description().map(Description::states).orElse(List.of())) {
        settings.put(state.time(), state.registers().map(held -> held.context(0)));
      }
    }
    Chip chip = profile.map(Profile::chip).orElse(source.chip());
    return Margins.ofStretch(source.history(), stretch.from(), stretch.to(), chip, settings);
  }

  /** Says which limits are used, and offers the others where there are any. */
  Node heading() {
    String own = source.isLive() ? "the chip's limits" : "the recorded limits";
    if (!hasOwn() || !profileSuits()) {
      return Views.paragraph(
          "Margins to " + (hasOwn() ? own : "the profile " + document.name()), Styles.TEXT_BOLD);
    }
    ComboBox<Boolean> choice = new ComboBox<>(FXCollections.observableArrayList(false, true));
    choice.getStyleClass().addAll("margins-against", Styles.SMALL);
    Views.captions(choice, profile -> profile ? "the profile in Settings" : own);
    choice.setValue(preferProfile.get());
    // Later, since the change replaces this box.
    choice.valueProperty().subscribe((was, is) -> Platform.runLater(() -> preferProfile.set(is)));
    Label label = Views.label("Margins to", Styles.TEXT_BOLD);
    label.setMinWidth(Region.USE_PREF_SIZE);
    var row = new HBox(6, label, choice);
    row.setAlignment(Pos.CENTER_LEFT);
    return row;
  }

  private boolean hasOwn() {
    return (source.isLive() || source.description().isPresent()) && Margins.offered(source.chip());
  }

  private boolean profileSuits() {
    Chip chip = document.profile().get().chip();
    return Margins.offered(chip) && (!source.isLive() || chip.equals(source.chip()));
  }
}
