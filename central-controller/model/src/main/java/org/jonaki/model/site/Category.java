package org.jonaki.model.site;

import java.util.List;
import java.util.stream.Stream;
import org.jonaki.protocol.Id;

/** A kind of load that is shed and restored together, such as lighting or fans. */
public record Category(Id id) {
    static final List<Category> DEFAULTS = Stream.of(
                    "critical", "lighting", "fans", "refrigerator", "computer", "tv", "heavy")
            .map(name -> new Category(new Id(name)))
            .toList();
}
