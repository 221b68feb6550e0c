package org.cellbench.profile.format.source;

import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.SortedMap;
import org.cellbench.register.Finding;

/**
 * An array, a list, a tuple or a string of bytes, as it stands in a source file.
 *
 * @param condition the #if that it stands under, or empty
 * @param disabled whether that is #if 0
 * @param declared the length that its declaration states
 * @param ofBytes whether its type is known to be of 8 bits
 * @param values by index; an entry that cannot be read counts as 0
 * @param indexed whether the entries state their own indexes
 * @param parts the lines of the named lists that it was joined from
 * @param problem why its values cannot be trusted, with the line and the next step
 */
public record NumberList(
    String name,
    int line,
    String condition,
    boolean disabled,
    OptionalLong declared,
    boolean ofBytes,
    SortedMap<Long, Long> values,
    boolean indexed,
    Set<Integer> parts,
    Optional<String> problem,
    List<Finding> remarks) {}
