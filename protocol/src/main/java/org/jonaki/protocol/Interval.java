package org.jonaki.protocol;

import java.time.Duration;
import java.time.Instant;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The energy of one stretch of time at one CPU. Each begins where the one before it ended, so no watt-hour is in two.
 *
 * @param number counts up from 1 within a series
 * @param length by the monotonic clock, and without any time for which the agent was down
 * @param lines what passed the breakers that this CPU works
 */
public record Interval(long number, Instant end, Duration length, Energy energy, Set<Note> notes, List<Line> lines) {
    public static final int MOST_LINES = 6;

    public Interval {
        if (lines.size() > MOST_LINES || lines.stream().map(Line::id).distinct().count() < lines.size()) {
            throw new IllegalArgumentException("lines must name at most " + MOST_LINES + " breakers, each once");
        }
        notes = Set.copyOf(notes);
        lines = List.copyOf(lines);
    }

    public Interval(long number, Instant end, Duration length, Energy energy, Set<Note> notes) {
        this(number, end, length, energy, notes, List.of());
    }

    /** The energy of a feeder, tie or grid connection. What is sent goes away from the village's main bus. */
    public record Line(Id id, long sentWh, long receivedWh) {}

    /**
     * Four amounts, none below zero.
     *
     * @param importWh taken from the village's line
     * @param exportWh given to it
     * @param generationWh made by the CPU's solar arrays and gensets
     * @param useWh used by its own loads
     */
    public record Energy(long importWh, long exportWh, long generationWh, long useWh) {}

    /** What a reader of the figures should know. */
    public enum Note {
        /** No controller had told the time, so the end is by the CPU's own clock. */
        UNSURE_TIME,
        /** It also holds what was counted since the last stored interval, before the agent started. */
        RESTART,
        /** A counter could not be read at the end. What it has counted meanwhile falls in a later interval. */
        SILENT,
        /** A part was summed from power readings, as there is no counter. */
        ESTIMATED,
        /** A counter gave a wrong value and recovered. */
        GLITCH,
        /** A counter ran past its top. */
        WRAPPED,
        /** A counter went on from another value. What passed during the change is not counted. */
        REPLACED;

        String word() {
            return JsonFields.wireName(this);
        }

        /** Passes over words that it does not know. */
        public static Set<Note> named(Collection<String> words) {
            return Stream.of(values())
                    .filter(note -> words.contains(note.word()))
                    .collect(Collectors.toSet());
        }
    }

    /** The notes' words, in a fixed order. */
    public List<String> noteWords() {
        return notes.stream().sorted().map(Note::word).toList();
    }
}
