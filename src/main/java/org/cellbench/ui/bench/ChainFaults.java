package org.cellbench.ui.bench;

import java.util.List;
import java.util.function.Consumer;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import javafx.scene.control.ComboBox;
import javafx.scene.layout.VBox;
import org.cellbench.service.connection.Bench;
import org.cellbench.ui.controls.Views;

/** What a virtual daisy chain adds to the bench: where it is cut, and whom the faults strike. */
final class ChainFaults extends VBox {
  private static final int WHOLE = -1;

  private final ComboBox<Integer> cut = Views.grow(new ComboBox<>());
  private final ComboBox<Integer> struck = Views.grow(new ComboBox<>());
  private List<Bench.Choice> cuts = List.of();
  private boolean updating;

  ChainFaults(Consumer<Consumer<Bench>> change) {
    super(6);
    cut.setId("cut");
    cut.setTooltip(Views.tip("Cuts one link of the chain, or mends it."));
    Views.captions(
        cut,
        link -> link == WHOLE || link >= cuts.size() ? "No link is cut" : cuts.get(link).title());
    onChoice(
        cut,
        link -> {
          List<Bench.Choice> links = cuts;
          change.accept(
              bench ->
                  IntStream.range(0, links.size())
                      .forEach(i -> bench.inject(links.get(i).id(), i == link)));
        });
    struck.setId("faulty-device");
    struck.setTooltip(Views.tip("The device that the faults below strike."));
    Views.captions(struck, device -> "Faults strike device " + (device + 1));
    onChoice(struck, device -> change.accept(bench -> bench.moveFaults(device)));
    getChildren().addAll(cut, struck);
  }

  private void onChoice(ComboBox<Integer> box, IntConsumer action) {
    box.valueProperty()
        .addListener(
            (property, before, chosen) -> {
              if (!updating && chosen != null) {
                action.accept(chosen);
              }
            });
  }

  void show(Bench.ChainPart chain) {
    updating = true;
    cuts = chain.cuts();
    if (struck.getItems().size() != chain.devices()) {
      cut.getItems().setAll(IntStream.range(WHOLE, cuts.size()).boxed().toList());
      struck.getItems().setAll(IntStream.range(0, chain.devices()).boxed().toList());
    }
    cut.setValue(
        IntStream.range(0, cuts.size())
            .filter(link -> cuts.get(link).on())
            .findFirst()
            .orElse(WHOLE));
    struck.setValue(chain.faultyDevice());
    Views.show(struck, chain.devices() > 1);
    updating = false;
  }
}
