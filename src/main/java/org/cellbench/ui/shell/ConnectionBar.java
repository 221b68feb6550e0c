package org.cellbench.ui.shell;

import static java.util.stream.Collectors.joining;

import atlantafx.base.theme.Styles;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javafx.animation.PauseTransition;
import javafx.application.Platform;
import javafx.beans.binding.Bindings;
import javafx.scene.Scene;
import javafx.scene.control.Button;
import javafx.scene.control.ComboBox;
import javafx.scene.control.Label;
import javafx.scene.control.ListCell;
import javafx.scene.input.KeyCode;
import javafx.scene.input.KeyEvent;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Region;
import javafx.util.Duration;
import org.cellbench.chip.Chip;
import org.cellbench.chip.Chips;
import org.cellbench.register.Finding;
import org.cellbench.service.connection.AdapterCatalogue;
import org.cellbench.service.connection.Target;
import org.cellbench.service.session.LinkStatus;
import org.cellbench.ui.controls.LateListBox;
import org.cellbench.ui.controls.Tips;
import org.cellbench.ui.controls.Views;
import org.cellbench.ui.state.Background;
import org.cellbench.ui.state.LiveData;
import org.cellbench.units.InputException;
import org.jspecify.annotations.Nullable;

/** Chip, adapter and state. It lists what is plugged in, and takes a typed URI. */
final class ConnectionBar extends HBox {
  private static final Duration SURVEY_PERIOD = Duration.seconds(2);

  /** In a narrower window than this, the captions go and the controls shrink. */
  private static final int NARROW = 1260;

  private static final Pattern PLACEHOLDER = Pattern.compile("(?<=:)(PORT|PATH)$");

  private final Workbench workbench;
  private final ComboBox<Chip> chip = new LateListBox<>();
  private final ComboBox<String> adapter = new LateListBox<>();
  private final ComboBox<Integer> device = new LateListBox<>();
  private final AdcMenu adc = new AdcMenu(this::useUri);
  private final Button connect = Views.button("Connect", this::toggle);
  private final Label state = Views.label("", "pill");
  private final Label virtual = Views.label("VIRTUAL", "pill", "virtual");
  private final Label chipCaption = Views.label("Chip", "caption");
  private final Label adapterCaption = Views.label("Adapter", "caption");
  private final Map<String, String> descriptions = new HashMap<>();
  private Optional<List<AdapterCatalogue.Available>> plugged = Optional.empty();
  private List<AdapterCatalogue.Kit> kits = List.of();

  ConnectionBar(Workbench workbench) {
    this.workbench = workbench;
    getStyleClass().add("connection-bar");
    setUpChip();
    setUpAdapter();
    setUpDevice();
    connect.setId("connect");

    Button doctor = Views.button("Doctor", () -> DoctorDialog.show(workbench, target()));
    doctor.setId("doctor");
    doctor.setMinWidth(USE_PREF_SIZE);
    Tips.setText(
        doctor, "Find why this connection fails, and measure its errors. No setting is changed.");
    state.setId("link-state");
    virtual.setId("virtual-badge");
    Tips.setText(virtual, "A simulated chip and pack. No hardware is being read or written.");
    Stream.of(chip, adapter, connect, doctor)
        .forEach(
            control ->
                control
                    .disableProperty()
                    .bind(
                        workbench
                            .chipLink()
                            .writing()
                            .or(
                                Bindings.createBooleanBinding(
                                    () ->
                                        workbench.chipLink().status().get().state()
                                            == LinkStatus.State.BATCH,
                                    workbench.chipLink().status()))));
    getChildren()
        .addAll(
            chipCaption,
            chip,
            adapterCaption,
            adapter,
            adc,
            connect,
            doctor,
            device,
            Views.grow(new Region()),
            virtual,
            state);
    getChildren().stream()
        .filter(Label.class::isInstance)
        .forEach(label -> ((Label) label).setMinWidth(USE_PREF_SIZE));
    getStylesheets().add(ConnectionBar.class.getResource("/css/connection.css").toExternalForm());
    // It must never push the window's content out of sight.
    setMinWidth(0);
    sceneProperty()
        .flatMap(Scene::widthProperty)
        .orElse(0)
        .subscribe(width -> fit(width.doubleValue()));
    Views.whileShown(this, this::showLink, workbench.chipLink().status());
    workbench.chipLink().chip().addListener((property, before, now) -> showButton());
    adapter.getEditor().textProperty().addListener((property, before, text) -> showButton());
    surveyLater();
  }

  private void fit(double windowWidth) {
    boolean narrow = windowWidth > 0 && windowWidth < NARROW;
    Views.state(this, "narrow", narrow);
    Views.show(chipCaption, !narrow);
    Views.show(adapterCaption, !narrow);
    Views.width(chip, narrow ? 96 : 120);
    Views.width(connect, narrow ? 84 : 100);
  }

  private void setUpChip() {
    chip.setId("chip");
    chip.getItems().setAll(Chips.all());
    chip.setAccessibleText("Chip");
    chip.setCellFactory(list -> described(Chip::title, Chip::summary));
    Views.captions(chip, Chip::title);
    chip.setValue(workbench.chipLink().chip().get());
    workbench.chipLink().chip().addListener((property, before, now) -> chip.setValue(now));
    chip.valueProperty()
        .addListener(
            (property, before, now) -> {
              boolean wasVirtual = target().isVirtual();
              fillList();
              if (wasVirtual) {
                adapter.setValue(
                    workbench
                        .chipLink()
                        .status()
                        .get()
                        .target()
                        .filter(last -> last.isVirtual() && chipOf(last).equals(now))
                        .orElse(Target.virtual(now))
                        .uri());
              }
              showButton();
            });
  }

  private void setUpAdapter() {
    adapter.setId("adapter");
    adapter.setAccessibleText("Adapter");
    adapter.setEditable(true);
    adapter.setPrefWidth(270);
    adapter.setVisibleRowCount(16);
    String forms =
        "Choose one, or type: "
            + AdapterCatalogue.supported().stream()
                .map(AdapterCatalogue.Supported::usage)
                .collect(joining("\n", "\n", ""));
    // It would cover the open list.
    adapter.showingProperty().subscribe(open -> Tips.setText(adapter, open ? "" : forms));
    adapter.setCellFactory(
        list -> described(uri -> uri, uri -> descriptions.getOrDefault(uri, "Used before")));
    adapter.addEventFilter(
        KeyEvent.KEY_PRESSED,
        event -> {
          if (event.getCode() == KeyCode.ENTER && !adapter.isShowing() && !isOpenOnTarget()) {
            workbench.chipLink().connect(target());
          } else if (event.getCode() == KeyCode.ESCAPE && !adapter.isShowing()) {
            workbench.chipLink().status().get().target().ifPresent(this::showTarget);
          }
        });
    adapter
        .valueProperty()
        .addListener((property, before, uri) -> Platform.runLater(this::pointAtPlaceholder));
    adapter.setValue(
        Target.lastIn(workbench.preferences().saved().get())
            .orElse(Target.virtual(chip.getValue()))
            .uri());
    fillList();
  }

  /** A kind of adapter that was picked from the list may still need its port. */
  private void pointAtPlaceholder() {
    Matcher placeholder = PLACEHOLDER.matcher(adapter.getEditor().getText());
    if (placeholder.find()) {
      adapter.requestFocus();
      adapter.getEditor().selectRange(placeholder.start(), placeholder.end());
      workbench
          .statusLine()
          .say(
              "Plug the adapter in and choose it from the list, or type its %s here."
                  .formatted(placeholder.group().toLowerCase(Locale.ROOT)));
    }
  }

  private void showTarget(Target target) {
    chip.setValue(chipOf(target));
    adapter.setValue(target.uri());
    adapter.getEditor().setText(target.uri());
  }

  private static Chip chipOf(Target target) {
    try {
      return Target.chipIn(target.uri()).orElse(target.chip());
    } catch (InputException mistyped) {
      return target.chip();
    }
  }

  private static <T> ListCell<T> described(
      Function<T, String> name, Function<T, String> description) {
    return new ListCell<>() {
      @Override
      protected void updateItem(@Nullable T item, boolean empty) {
        super.updateItem(item, empty);
        setGraphic(
            item == null
                ? null
                : new HBox(
                    12,
                    Views.label(name.apply(item), "choice-name"),
                    Views.label(description.apply(item), Styles.TEXT_MUTED)));
      }
    };
  }

  private void setUpDevice() {
    device.setId("device");
    device.setMinWidth(USE_PREF_SIZE);
    Tips.setText(
        device, "The device of the chain that the screens show. Device 1 is nearest the host.");
    Views.captions(device, index -> "Device " + (index + 1));
    LiveData live = workbench.chipLink().live();
    device
        .valueProperty()
        .addListener(
            (property, before, index) -> Optional.ofNullable(index).ifPresent(live.device()::set));
    Views.whileShown(
        this,
        () -> {
          int count = live.snapshot().get().map(now -> now.readout().devices().size()).orElse(0);
          if (count != device.getItems().size()) {
            device.getItems().setAll(IntStream.range(0, count).boxed().toList());
          }
          device.setValue(Math.min(live.device().get(), Math.max(0, count - 1)));
          Views.show(device, count > 1);
        },
        live.snapshot(),
        live.device());
  }

  private Target target() {
    String typed = adapter.getEditor().getText();
    return Target.of(
        typed.isBlank() ? Objects.requireNonNullElse(adapter.getValue(), "") : typed,
        chip.getValue());
  }

  private boolean isOpenOnTarget() {
    LinkStatus link = workbench.chipLink().status().get();
    return link.open()
        && link.target().filter(open -> open.uri().equals(target().uri())).isPresent()
        && chip.getValue().equals(workbench.chipLink().chip().get());
  }

  private void toggle() {
    if (isOpenOnTarget()) {
      Background.whenDone(
          workbench.chipLink().session().disconnect(),
          done -> workbench.statusLine().say("Disconnected."),
          problem -> workbench.dialogs().tell("The chip could not be handed back", problem));
    } else {
      workbench.chipLink().connect(target());
    }
  }

  private void useUri(String uri) {
    adapter.setValue(uri);
    workbench.statusLine().say("Press Connect to use that ADC.");
  }

  private void showButton() {
    adc.offerFor(target());
    connect.setText(isOpenOnTarget() ? "Disconnect" : "Connect");
    connect.getStyleClass().remove(Styles.ACCENT);
    if (!isOpenOnTarget()) {
      connect.getStyleClass().add(Styles.ACCENT);
    }
    showState();
  }

  private void showLink() {
    LinkStatus link = workbench.chipLink().status().get();
    if (link.state() == LinkStatus.State.CONNECTING) {
      link.target().ifPresent(this::showTarget);
    }
    Views.show(virtual, link.virtual());
    showButton();
  }

  /** Green only beside the names of what is connected. Beside any others, it names that itself. */
  private void showState() {
    LinkStatus link = workbench.chipLink().status().get();
    boolean elsewhere = link.open() && !isOpenOnTarget();
    Chip held = workbench.chipLink().chip().get();
    String real =
        link.target()
            .filter(open -> !open.isVirtual())
            .map(open -> held.title() + " at " + open.uri().replaceFirst("\\?.*", ""))
            .orElse(held.equals(chip.getValue()) ? "the old pack" : held.title());
    state.setText(
        switch (link.state()) {
          case DISCONNECTED -> "Not connected";
          case CONNECTING -> "Connecting...";
          case CONNECTED -> elsewhere ? "Still on " + real : "Connected";
          case LOST -> elsewhere ? "Lost: " + real : "Lost: retrying";
          case BATCH -> "In a batch";
          case FAILED -> "Failed";
        });
    boolean bad = link.state() == LinkStatus.State.LOST || link.state() == LinkStatus.State.FAILED;
    boolean good = link.connected() && !elsewhere;
    state.setGraphic(
        good || bad
            ? Views.verdictIcon(good)
            : elsewhere ? Views.icon(Finding.Level.WARNING) : null);
    Tips.setText(
        state,
        link.text()
            + (elsewhere && !bad ? ". Reads and writes go there until you press Connect." : ""));
    Views.state(state, "good", good);
    Views.state(state, "bad", bad);
  }

  private void surveyLater() {
    PauseTransition pause = new PauseTransition(SURVEY_PERIOD);
    pause.setOnFinished(
        event -> {
          if (getScene() != null
              && getScene().getWindow() != null
              && getScene().getWindow().isShowing()) {
            workbench
                .background()
                .inBackground(
                    workbench.chipLink().connector().survey()::get,
                    survey -> {
                      showPlugged(survey.found());
                      showKits(survey.kits());
                      surveyLater();
                    },
                    problem -> surveyLater());
          }
        });
    pause.play();
  }

  private void showKits(List<AdapterCatalogue.Kit> now) {
    now.stream()
        .filter(kit -> !kits.contains(kit))
        .findFirst()
        .ifPresent(
            kit ->
                workbench
                    .statusLine()
                    .say(kit.title() + ", cannot be used. Doctor says which wires to move."));
    kits = now;
  }

  private void showPlugged(List<AdapterCatalogue.Available> now) {
    if (plugged.equals(Optional.of(now))) {
      return;
    }
    plugged.ifPresent(
        before -> {
          before.stream()
              .filter(one -> !now.contains(one))
              .findFirst()
              .ifPresent(
                  one -> workbench.statusLine().say("Unplugged: " + one.description() + "."));
          now.stream()
              .filter(one -> !before.contains(one))
              .findFirst()
              .ifPresent(
                  one ->
                      workbench
                          .statusLine()
                          .say(
                              "Plugged in: " + one.description() + ". It is in the adapter list."));
        });
    plugged = Optional.of(now);
    fillList();
  }

  private void fillList() {
    String typed =
        adapter.getEditor().getText().isBlank()
            ? adapter.getValue()
            : adapter.getEditor().getText();
    List<AdapterCatalogue.Available> all = new ArrayList<>(plugged.orElse(List.of()));
    // The profile gives the number of cells.
    AdapterCatalogue.virtualDevices(chip.getValue()).stream()
        .filter(one -> !one.uri().contains("cells="))
        .forEach(all::add);
    all.sort(Comparator.comparing(one -> !one.certain()));
    all.addAll(AdapterCatalogue.otherKinds(plugged.orElse(List.of())));
    descriptions.clear();
    all.forEach(one -> descriptions.put(one.uri(), one.description()));
    adapter
        .getItems()
        .setAll(
            Stream.concat(
                    all.stream().map(AdapterCatalogue.Available::uri),
                    workbench.preferences().saved().get().recentUris().stream())
                .distinct()
                .toList());
    adapter.setValue(typed);
    adapter.getEditor().setText(typed);
  }
}
