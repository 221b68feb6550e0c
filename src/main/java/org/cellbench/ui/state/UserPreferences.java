package org.cellbench.ui.state;

import java.util.function.UnaryOperator;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.ReadOnlyObjectProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.beans.property.SimpleObjectProperty;
import org.cellbench.service.home.Home;
import org.cellbench.service.home.Preferences;

/** The preferences as the window sees them. Each change is saved. */
public final class UserPreferences {
  private final Home home;
  private final Background background;
  private final ObjectProperty<Preferences> saved;
  private final BooleanProperty dark;

  public UserPreferences(Home home, Background background) {
    this.home = home;
    this.background = background;
    saved = new SimpleObjectProperty<>(Preferences.load(home));
    dark = new SimpleBooleanProperty(saved.get().dark());
    dark.addListener((property, before, on) -> remember(old -> old.withDark(on)));
  }

  public ReadOnlyObjectProperty<Preferences> saved() {
    return saved;
  }

  public BooleanProperty dark() {
    return dark;
  }

  public void remember(UnaryOperator<Preferences> change) {
    Preferences changed = change.apply(saved.get());
    saved.set(changed);
    background.onDisk(() -> changed.save(home));
  }
}
