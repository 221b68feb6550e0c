package org.cellbench.profile.assistant;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.cellbench.chip.Assistant;
import org.cellbench.chip.Chip;
import org.cellbench.chip.PackNeeds;
import org.cellbench.chip.TripWindow;
import org.cellbench.profile.Profile;
import org.cellbench.register.Context;
import org.cellbench.register.Field;
import org.cellbench.register.Finding;
import org.cellbench.units.Board;
import org.cellbench.units.InputException;
import org.cellbench.units.Numbers;

/**
 * A profile that the assistant made from a pack's description.
 *
 * @param findings the assistant's own and the profile's checks; with an error, it is not to be used
 */
public record Draft(Profile profile, Assistant.Proposal proposal, List<Finding> findings) {
  /** One setting, and why it has its value. */
  public record Choice(Field field, String value, Optional<TripWindow> window, String reason) {
    /** The reason, and the worst case of a protection. */
    public String explanation() {
      return reason + window.map(one -> " Worst case: " + one.fullText() + ".").orElse("");
    }
  }

  /** A question with no answer, or a blank one, gets the usual value where there is one. */
  public static Draft of(Chip chip, Map<Question, String> answers, Board board)
      throws InputException {
    Assistant assistant =
        chip.assistant()
            .orElseThrow(
                () ->
                    new InputException(
                        "There is no assistant for the %s. Begin from a starting point or the factory defaults."
                            .formatted(chip.title())));
    List<Finding> remarks = new ArrayList<>();
    PackNeeds needs = new Answers(answers, remarks).on(board);
    Assistant.Proposal proposal = assistant.propose(needs);
    Profile profile =
        Profile.of(chip, needs.board(), proposal.image())
            .withText(name(needs), describe(needs) + " " + proposal.wiring().advice());
    return new Draft(
        profile,
        proposal,
        Finding.merge(Finding.merge(proposal.findings(), remarks), profile.check()));
  }

  /** Every setting, in the order of a saved profile. */
  public List<Choice> choices() {
    Context context = profile.context();
    return profile.chip().map().settings().stream()
        .map(
            field ->
                new Choice(
                    field,
                    field.text(context),
                    profile.chip().window(field, context),
                    requireNonNull(proposal.reasons().get(field), field.name())))
        .toList();
  }

  /**
   * The URI of a virtual pack with the same cells, which the checks against a pack would insist on.
   */
  public String virtualPack() {
    return "virtual:%s?cells=%s%s"
        .formatted(
            profile.chip().id(),
            cells(),
            profile
                .chip()
                .intendedPack(profile.context())
                .chemistry()
                .map(kind -> "&chemistry=" + kind.name().toLowerCase(Locale.ROOT))
                .orElse(""));
  }

  public int cells() {
    return proposal.wiring().used().size();
  }

  private static String name(PackNeeds needs) {
    return "%sS %s%s"
        .formatted(
            needs.cells(),
            needs.chemistry().title(),
            needs.capacity().isPresent()
                ? ", " + Numbers.significant(needs.capacity().getAsDouble(), 4) + " Ah"
                : "");
  }

  private static String describe(PackNeeds needs) {
    return "Made for %s A of discharge at %s, and %s A of charge at %s, to %s a cell."
        .formatted(
            Numbers.significant(needs.dischargeAmps(), 3),
            needs.discharging().text(),
            Numbers.significant(needs.chargeAmps(), 3),
            needs.charging().text(),
            Numbers.volts(needs.chemistry().full().charger()));
  }
}
