package org.cellbench.chip.frontend;

import static org.cellbench.chip.frontend.Address.ENABLES;
import static org.cellbench.chip.frontend.Address.FLAGS;
import static org.cellbench.chip.frontend.StatusRegisters.LDFAIL;
import static org.cellbench.chip.frontend.StatusRegisters.UFLG3;

import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.cellbench.bus.BusException;
import org.cellbench.register.Field;

/** Keeps the faults that the chips show only once, and notices a reset, which they never show. */
final class FaultLatch {
  private final Link link;
  private final Set<Field> latched = new HashSet<>();
  private final Set<Field> news = new HashSet<>();

  /** The chips whose marker should be set, and whether it was we who set it. */
  private final Map<Integer, Boolean> marked = new TreeMap<>();

  private boolean loadPresent;
  private int events;

  FaultLatch(Link link) {
    this.link = link;
  }

  /** Every value read from a flag register must come here. */
  void note(int base, int flags) {
    for (Field field : link.model.map.at(base + FLAGS)) {
      boolean set = (flags & field.maskAt(base + FLAGS)) != 0;
      if (field.equals(LDFAIL)) {
        loadPresent = set;
      } else if (set) {
        raise(field);
      }
    }
  }

  void raise(Field fault) {
    latched.add(fault);
    news.add(fault);
    events++;
  }

  /** Reads a chip's marker and its flags. */
  void read(int base) throws BusException {
    if ((link.read(base + ENABLES) & UFLG3.maskAt(ENABLES)) == 0 && marked.remove(base) != null) {
      raise(base == 0 ? HostFlags.RESET : HostFlags.U_RESET);
    }
    note(base, link.port(base).readOnce(FLAGS));
  }

  /** Sets a user flag, which only a reset clears. */
  void mark(int base) throws BusException {
    if (!marked.containsKey(base)) {
      boolean wasClear = (link.seen().get(base + ENABLES) & UFLG3.maskAt(ENABLES)) == 0;
      if (link.set(base + ENABLES, UFLG3.maskAt(ENABLES), true)) {
        marked.put(base, wasClear);
      }
    }
  }

  /** Stops watching this chip until it is marked again, and leaves its flag as it was found. */
  void unmark(int base) throws BusException {
    if (Boolean.TRUE.equals(marked.remove(base)) && link.answers(base)) {
      link.set(base + ENABLES, UFLG3.maskAt(ENABLES), false);
    }
  }

  /** The faults seen since the last call, whether or not they were latched already. */
  Set<Field> takeNews() {
    Set<Field> taken = Set.copyOf(news);
    news.clear();
    return taken;
  }

  /** Grows with every fault that is seen. */
  int events() {
    return events;
  }

  void lower(Field fault) {
    latched.remove(fault);
  }

  /** The news stay, so that the supervisor still acts on a trip that it has not yet seen. */
  void clear() {
    latched.clear();
  }

  Set<Field> flags() {
    Set<Field> flags = new HashSet<>(latched);
    if (loadPresent) {
      flags.add(LDFAIL);
    }
    return flags;
  }
}
