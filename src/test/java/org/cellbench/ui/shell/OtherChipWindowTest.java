package org.cellbench.ui.shell;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Optional;
import org.cellbench.chip.Chip;
import org.cellbench.chip.Chips;
import org.cellbench.service.connection.Connector;
import org.cellbench.service.connection.Target;
import org.cellbench.service.home.Preferences;
import org.cellbench.ui.state.Capabilities;
import org.cellbench.ui.state.ScreenId;
import org.junit.jupiter.api.Test;

/** The window speaks of the chip in hand, and says so when the profile is for another. */
class OtherChipWindowTest extends WindowFixture {
  @Test
  void editsOutlastAChangeOfChipAndABannerOffersAProfileForIt() throws Exception {
    open("virtual:isl94202");
    run(() -> workbench.document().edit(workbench.document().profile().get().withText("Mine", "")));
    Target chain = Target.virtual(Chips.named("max17843"));
    run(() -> workbench.chipLink().connect(chain));

    awaitText("#notices", "is for the ISL94202, and the connected chip is the MAX17843");
    assertThat(fx(workbench.document()::name)).isEqualTo("Mine");
    press("New MAX17843 profile...");
    press("Start from this");
    press("Discard");
    await(() -> workbench.document().profile().get().chip().equals(chain.chip()));
    assertThat(text("#notices")).isEmpty();
  }

  @Test
  void aRememberedAdapterBringsItsChipsScreensAndProfileBeforeItIsConnected() throws Exception {
    Chip chip = Chips.named("isl94212");
    Target.of("ftdi", chip).rememberIn(Preferences.load(home())).save(home());
    open(new Connector(clock, home()), Optional.empty());

    await(() -> workbench.document().profile().get().chip().equals(chip));
    Capabilities offered = fx(workbench.chipLink().capabilities()::get);
    assertThat(ScreenId.CHAIN.offered(offered)).isTrue();
    assertThat(ScreenId.PROGRAM.offered(offered)).isFalse();
  }
}
