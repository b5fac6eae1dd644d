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
 * @param formsGrid whether the batteries and gensets behind its contactor are the village's, and not the house's backup
 * @param breakers the feeders and ties whose breakers it works
 * @param trims whether it can move the droop set-points of its batteries and gensets
 * @param backupKw the rating of the house's backups, once they have been taken out of its sources
 */
public record Cpu(
        Id id,
        String name,
        Optional<Id> feeder,
        List<Id> categories,
        List<Id> sources,
        Optional<Rejoining> contactor,
        boolean formsGrid,
        List<Id> breakers,
        boolean trims,
        double backupKw) {
    public Cpu {
        categories = List.copyOf(categories);
        sources = List.copyOf(sources);
        breakers = List.copyOf(breakers);
    }

    public Cpu(
            Id id,
            String name,
            Optional<Id> feeder,
            List<Id> categories,
            List<Id> sources,
            Optional<Rejoining> contactor,
            boolean formsGrid,
            List<Id> breakers,
            boolean trims) {
        this(id, name, feeder, categories, sources, contactor, formsGrid, breakers, trims, 0);
    }

    /** One with no main contactor. */
    public Cpu(Id id, String name, Optional<Id> feeder, List<Id> categories, List<Id> sources) {
        this(id, name, feeder, categories, sources, Optional.empty(), false, List.of(), false);
    }

    /** Whether this source of its own is kept for the house alone. */
    public boolean keepsAsBackup(Source source) {
        return contactor.isPresent() && !formsGrid && source.canForm();
    }

    Cpu withoutBackups(List<Source> backups) {
        List<Id> shared = sources.stream()
                .filter(own -> backups.stream().noneMatch(backup -> backup.id().equals(own)))
                .toList();
        double ratedKw = backups.stream()
                .filter(backup -> sources.contains(backup.id()))
                .mapToDouble(Source::ratedKw)
                .sum();
        return new Cpu(id, name, feeder, categories, shared, contactor, formsGrid, breakers, trims, backupKw + ratedKw);
    }

    Cpu named(Id id, String name) {
        return new Cpu(id, name, feeder, categories, sources, contactor, formsGrid, breakers, trims, backupKw);
    }

    Cpu inOrder(List<Id> order) {
        List<Id> sorted = order.stream().filter(categories::contains).toList();
        return new Cpu(id, name, feeder, sorted, sources, contactor, formsGrid, breakers, trims, backupKw);
    }
}
