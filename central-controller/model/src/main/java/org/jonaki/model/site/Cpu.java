package org.jonaki.model.site;

import java.util.List;
import java.util.Optional;
import org.jonaki.protocol.Id;

/**
 * A Consumer-Producer Unit: the box at one connection.
 *
 * @param feeder empty for the main bus
 * @param categories those for which it has a relay, most important first
 * @param sources those that it reads and commands
 */
public record Cpu(Id id, String name, Optional<Id> feeder, List<Id> categories, List<Id> sources) {
    public Cpu {
        categories = List.copyOf(categories);
        sources = List.copyOf(sources);
    }
}
