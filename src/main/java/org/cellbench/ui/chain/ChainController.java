package org.cellbench.ui.chain;

import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import javafx.fxml.FXML;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.control.ScrollPane;
import javafx.scene.control.ToggleButton;
import javafx.scene.control.ToggleGroup;
import javafx.scene.layout.BorderPane;
import javafx.scene.layout.HBox;
import javafx.scene.layout.VBox;
import org.cellbench.chip.ChainSurvey;
import org.cellbench.service.chain.ChainState;
import org.cellbench.service.monitoring.Snapshot;
import org.cellbench.service.session.LinkStatus;
import org.cellbench.ui.controls.Dialogs;
import org.cellbench.ui.controls.Views;
import org.cellbench.ui.state.Background;
import org.cellbench.ui.state.ChipLink;
import org.cellbench.ui.state.LiveData;
import org.cellbench.ui.state.Navigation;
import org.cellbench.ui.state.ScreenId;
import org.cellbench.ui.state.StatusLine;
import org.cellbench.ui.state.UserPreferences;

/** A daisy chain as a picture, with its balancing and its self-tests. */
public final class ChainController {
  @FXML private BorderPane root;
  @FXML private Label found;
  @FXML private Button identify;
  @FXML private ToggleGroup views;
  @FXML private ToggleButton showBalancing;
  @FXML private ToggleButton showTests;
  @FXML private VBox overview;
  @FXML private Label empty;
  @FXML private ScrollPane pictureHolder;
  @FXML private HBox footer;
  @FXML private Label figures;
  @FXML private ScrollPane side;

  private final ChipLink chipLink;
  private final StatusLine statusLine;
  private final Navigation navigation;
  private final UserPreferences preferences;
  private final LiveData live;
  private final ChainPicture picture = new ChainPicture(this::clicked);
  private final HeatLegend legend = new HeatLegend();
  private final Node whole = Views.verdictIcon(true);
  private final Node broken = Views.verdictIcon(false);
  private final BalanceViewModel balancing;
  private final SelfTestPane tests;

  public ChainController(
      ChipLink chipLink,
      StatusLine statusLine,
      Background background,
      Dialogs dialogs,
      Navigation navigation,
      UserPreferences preferences) {
    this.chipLink = chipLink;
    this.statusLine = statusLine;
    this.navigation = navigation;
    this.preferences = preferences;
    live = chipLink.live();
    balancing = new BalanceViewModel(chipLink, statusLine, dialogs);
    tests = new SelfTestPane(chipLink, background, dialogs);
  }

  @FXML
  void initialize() {
    pictureHolder.setContent(picture);
    pictureHolder.heightProperty().subscribe(height -> picture.fitInto(height.doubleValue()));
    side.setContent(new BalancePane(chipLink, balancing));
    footer.getChildren().add(legend);
    views
        .selectedToggleProperty()
        .addListener(
            (property, before, now) -> {
              if (now == null) {
                before.setSelected(true);
              }
            });
    Views.whileShown(
        root,
        this::refresh,
        live.snapshot(),
        live.device(),
        chipLink.status(),
        preferences.dark(),
        views.selectedToggleProperty(),
        balancing.cells());
  }

  private void refresh() {
    root.setCenter(showTests.isSelected() ? tests : overview);
    root.setRight(showBalancing.isSelected() ? side : null);
    LinkStatus link = chipLink.status().get();
    Optional<Snapshot> now = live.snapshot().get().filter(unused -> link.open());
    Optional<ChainSurvey> survey = now.filter(unused -> link.connected()).map(ChainState::survey);
    found.setText(
        survey.map(ChainState::count).orElse(link.open() ? "No device answers." : "Not connected"));
    found.setGraphic(
        !link.open() ? null : survey.filter(one -> !one.broken()).isPresent() ? whole : broken);
    identify.setDisable(!link.open());
    Views.show(empty, now.isEmpty());
    Views.show(pictureHolder, now.isPresent());
    Views.show(footer, survey.isPresent());
    now.filter(unused -> !showTests.isSelected()).ifPresent(snapshot -> draw(snapshot, link));
  }

  private void draw(Snapshot now, LinkStatus link) {
    HeatScale scale = HeatScale.of(now.sample(), preferences.dark().get());
    picture.show(
        now,
        link,
        scale,
        live.device().get(),
        showBalancing.isSelected() ? balancing.picks() : List.of());
    legend.show(scale);
    figures.setText(
        ChainState.figures(now.sample())
            + (showBalancing.isSelected() ? "" : ".  Click a device to open it."));
  }

  private void clicked(int device, OptionalInt cell) {
    if (showBalancing.isSelected()) {
      balancing.toggle(device, cell);
    } else {
      live.device().set(device);
      navigation.screen().set(ScreenId.LIVE);
    }
  }

  @FXML
  void identify() {
    statusLine.say("Looking for devices...");
    chipLink.onChip(
        ChainState::identify,
        survey ->
            ChainState.breakIn(survey)
                .ifPresentOrElse(
                    finding -> statusLine.complain(finding.text()),
                    () -> statusLine.say(ChainState.count(survey))));
  }
}
