package org.jonaki.agent.control;

import java.util.Collection;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jonaki.protocol.Id;

/** Arithmetic on sets of load categories. */
final class IdSets {
    private IdSets() {}

    static Set<Id> union(Set<Id> some, Set<Id> others) {
        return some.containsAll(others)
                ? some
                : Stream.concat(some.stream(), others.stream()).collect(Collectors.toUnmodifiableSet());
    }

    static Set<Id> minus(Collection<Id> some, Set<Id> others) {
        return some.stream().filter(id -> !others.contains(id)).collect(Collectors.toUnmodifiableSet());
    }

    static Set<Id> intersection(Collection<Id> some, Set<Id> others) {
        return others.isEmpty()
                ? others
                : some.stream().filter(others::contains).collect(Collectors.toUnmodifiableSet());
    }
}
