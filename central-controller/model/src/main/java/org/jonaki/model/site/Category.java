package org.jonaki.model.site;

import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.jonaki.protocol.Id;

/**
 * A kind of load that is shed and restored together, such as lighting or fans.
 *
 * @param share its part of the demand, relative to the other categories' shares
 * @param lostLoadPerKwh the value of lost load; empty if the category is never shed to save money
 */
public record Category(Id id, double share, OptionalDouble lostLoadPerKwh) {
    static final List<Category> DEFAULTS = Stream.of(
                    "critical", "lighting", "fans", "refrigerator", "computer", "tv", "heavy")
            .map(name -> new Category(new Id(name)))
            .toList();

    public Category(Id id) {
        this(id, 1, OptionalDouble.empty());
    }
}
