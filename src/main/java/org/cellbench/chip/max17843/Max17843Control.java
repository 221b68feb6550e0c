package org.cellbench.chip.max17843;

import java.util.List;
import org.cellbench.bus.BusException;
import org.cellbench.chip.Balancer;
import org.cellbench.chip.Control;
import org.cellbench.register.Image;

/** What a host can tell a whole chain to do, and the undoing of controls written by hand. */
final class Max17843Control implements Control {
  private static final String GROUP = "Chain";
  private static final Item CLEAR =
      Item.action(
          "clear-alerts",
          GROUP,
          "Clear alerts",
          "Clears the alerts that latch, in every device. One whose cause remains comes straight"
              + " back.");
  private static final Item SHUT_DOWN =
      Item.action(
              "shutdown",
              GROUP,
              "Shut down",
              "Resets every device and lets the chain sleep, so that it stops drawing on the"
                  + " cells.")
          .dangerous("Every device loses its settings, and any balancing ends.");

  private final DaisyChain chain;
  private final Balancer balancer;
  private boolean switchesByHand;
  private boolean controlsByHand;

  Max17843Control(DaisyChain chain, Balancer balancer) {
    this.chain = chain;
    this.balancer = balancer;
  }

  void noteRawWrite(int register) {
    controlsByHand = true;
    switchesByHand |=
        List.of(Address.BALSWEN, Address.WATCHDOG, Address.BALSWDCHG, Address.DEVCFG1)
            .contains(register);
  }

  @Override
  public String caution() {
    return "These act on every device of the chain. Switches and test modes that are set by hand"
        + " end when control is given back.";
  }

  @Override
  public List<Item> items(Image registers) {
    return List.of(CLEAR, SHUT_DOWN);
  }

  @Override
  public String value(Item item, Image registers) {
    return "";
  }

  @Override
  public Result apply(Item item, String value) throws BusException {
    if (item.equals(SHUT_DOWN)) {
      balancer.stop();
      chain.shutDown();
      switchesByHand = false;
      controlsByHand = false;
      return new Result(
          true,
          "The chain was told to shut down. It wakes with factory settings when it is next read.",
          true);
    }
    chain.reliablyDo(
        () -> {
          for (int register : new int[] {Address.STATUS, Address.FMEA1, Address.FMEA2}) {
            chain.devices.write(register, device -> 0);
          }
          chain.devices.read(Address.STATUS, Address.FMEA1, Address.FMEA2);
        });
    return new Result(
        true, "The latched alerts are cleared. Any that still shows has a cause that remains.");
  }

  @Override
  public void release(Image registersBefore) throws BusException {
    undoRawWrites();
  }

  @Override
  public void makeAutomatic() throws BusException {
    switchesByHand = true;
    controlsByHand = true;
    undoRawWrites();
  }

  void undoRawWrites() throws BusException {
    if (switchesByHand) {
      balancer.stop();
    }
    if (controlsByHand) {
      chain.reliablyDo(chain::restoreSettings);
    }
    switchesByHand = false;
    controlsByHand = false;
  }
}
