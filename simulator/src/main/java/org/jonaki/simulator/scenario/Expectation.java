package org.jonaki.simulator.scenario;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jonaki.input.Range;
import org.jonaki.input.Spelling;
import org.jonaki.input.YamlField;
import org.jonaki.input.YamlSection;

/** What a measure must do between two times of a run. */
public record Expectation(Mode mode, String measure, double min, double max, Duration from, Duration to) {
    private static final Range ANY = Range.between(-1e12, 1e12);

    /** When within those times it must be in range. */
    public enum Mode {
        ALWAYS,
        SOMETIME,
        FINALLY;

        String word() {
            return Spelling.word(this);
        }
    }

    static Expectation read(YamlSection entry, Set<String> measures, Duration end) {
        entry.allow("always, sometime, finally, at_least, at_most, from, to");
        List<Mode> modes = Stream.of(Mode.values())
                .filter(mode -> entry.optional(mode.word()).isPresent())
                .toList();
        if (modes.size() != 1) {
            throw entry.problem("needs one of always, sometime and finally, with the name of a measure");
        }
        Function<YamlField, Duration> offset = field -> ScenarioFile.offset(field, end);
        var parsed = new Expectation(
                modes.get(0),
                entry.required(modes.get(0).word()).oneOf(measures),
                entry.number("at_least", ANY, Double.NEGATIVE_INFINITY),
                entry.number("at_most", ANY, Double.POSITIVE_INFINITY),
                entry.optional("from").map(offset).orElse(Duration.ZERO),
                entry.optional("to").map(offset).orElse(end));
        if (Double.isInfinite(parsed.min) && Double.isInfinite(parsed.max)) {
            throw entry.problem("needs at_least or at_most, or it could not fail");
        }
        if (parsed.min > parsed.max || parsed.from.compareTo(parsed.to) > 0) {
            throw entry.problem(parsed.min > parsed.max ? "at_least is above at_most" : "from is after to");
        }
        return parsed;
    }

    /** Such as "served.heavy is sometime at most 0, from 10min to 12min". */
    public String describe() {
        String range = Stream.of(bound("at least ", min), bound("at most ", max))
                .flatMap(Optional::stream)
                .collect(Collectors.joining(" and "));
        String when = mode == Mode.FINALLY
                ? "at " + formatDuration(to)
                : "from " + formatDuration(from) + " to " + formatDuration(to);
        return measure + " is " + mode.word() + " " + range + ", " + when;
    }

    /** Such as "1h 30min" or "10min 0.2s". */
    public static String formatDuration(Duration time) {
        String parts = (time.toHours() > 0 ? time.toHours() + "h " : "")
                + (time.toMinutesPart() > 0 ? time.toMinutesPart() + "min " : "");
        double seconds = (double) (time.toMillis() % 60_000) / 1000;
        return seconds > 0 || parts.isEmpty() ? parts + Range.plain(seconds) + "s" : parts.strip();
    }

    /** How far a value is outside the range; zero if it is inside. */
    double distanceOutside(double value) {
        return Math.max(0, Math.max(min - value, value - max));
    }

    private static Optional<String> bound(String words, double value) {
        return Double.isFinite(value) ? Optional.of(words + Range.plain(value)) : Optional.empty();
    }
}
