package org.cellbench.service.process;

import java.lang.reflect.Proxy;
import java.util.List;

/**
 * Catches Ctrl-C and its relatives. A shutdown hook would come too late: the serial library closes
 * its ports in a hook of its own, while the chip is still to be handed back.
 */
public final class StopSignals {
  private StopSignals() {}

  /** From now on the signals run this, and no longer end the program. */
  public static void onStopRequest(Runnable action) {
    for (String name : List.of("INT", "TERM", "HUP")) {
      try {
        // By reflection, since the compiler warns of any mention of sun.misc.
        Class<?> signal = Class.forName("sun.misc.Signal");
        Class<?> handler = Class.forName("sun.misc.SignalHandler");
        Object proxy =
            Proxy.newProxyInstance(
                StopSignals.class.getClassLoader(),
                new Class<?>[] {handler},
                (self, method, arguments) -> {
                  action.run();
                  return null;
                });
        signal
            .getMethod("handle", signal, handler)
            .invoke(null, signal.getConstructor(String.class).newInstance(name), proxy);
      } catch (ReflectiveOperationException notOnThisSystem) {
        // Windows has no HUP. An uncaught signal is a kill, which the journal covers.
      }
    }
  }
}
