package org.cellbench.ui.files;

import static org.assertj.core.api.Assertions.assertThat;
import static org.cellbench.ForeignFiles.OTHER;
import static org.cellbench.ForeignFiles.STATUS;
import static org.cellbench.ForeignFiles.sheet;

import java.nio.file.Files;
import java.nio.file.Path;
import javafx.scene.control.ListView;
import org.cellbench.ForeignFiles;
import org.cellbench.Samples;
import org.cellbench.ui.shell.WindowFixture;
import org.cellbench.ui.state.ScreenId;
import org.junit.jupiter.api.Test;

/** The one Open. No file's name tells its kind. */
class OpeningWindowTest extends WindowFixture {
  @Test
  void eachKindOfFileGoesToItsPlace() throws Exception {
    open("virtual:isl94202");
    drop(
        Files.write(
            folder.resolve("a"),
            ForeignFiles.workbook(
                "3S", sheet(Samples.FACTORY, "C", "E"), "Hot", sheet(OTHER, "B", "C"))));
    assertThat(fx(find("Use this one")::isDisabled)).isTrue();
    useSecondSet();
    awaitText("#edit-OV", "4.251 V");

    drop(Files.writeString(folder.resolve("b"), "time_s,cell1_V,cell2_V\n0,3.3,3.4\n1,3.3,3.4\n"));
    await(() -> fx(() -> workbench.navigation().screen().get()) == ScreenId.LIVE);

    drop(Files.writeString(folder.resolve("c"), Samples.FACTORY + " " + STATUS));
    awaitText("#dump", "3.600 V, 3.600 V, 4.299 V");
    press("Open its settings");
    awaitText("#edit-OV", "4.250 V");

    show(ScreenId.COMPARE);
    picks.add(Files.writeString(folder.resolve("d"), ForeignFiles.twoBuilds()));
    choose("#rightSource", "A file");
    useSecondSet();
    awaitText("#differences", "OV\n4.250 V\n4.251 V");
  }

  private void drop(Path file) {
    run(() -> workbench.profileActions().open(file));
  }

  private void useSecondSet() {
    ListView<?> sets = find("#sets");
    run(() -> sets.getSelectionModel().select(1));
    awaitText("#set-detail", "OV is 4.251 V, not 4.250 V");
    press("Use this one");
  }
}
