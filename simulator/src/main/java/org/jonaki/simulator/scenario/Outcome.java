package org.jonaki.simulator.scenario;

import java.time.Duration;
import java.time.Instant;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.SortedSet;
import java.util.stream.Stream;
import org.jonaki.input.Range;
import org.jonaki.simulator.safety.Checker;
import org.jonaki.simulator.safety.Violation;

/**
 * What came of a scenario.
 *
 * @param rules the numbers of the safety rules that it put to the test
 */
public record Outcome(
        Scenario scenario,
        boolean overTheWire,
        List<Verdict> verdicts,
        SortedSet<Integer> rules,
        List<Violation> violations,
        Trace trace,
        Chronicle chronicle) {
    private static final DateTimeFormatter CLOCK = DateTimeFormatter.ofPattern("yyyy-MM-dd HH:mm:ss", Locale.ROOT);

    /** An expectation, and the sample that decided it. */
    public record Verdict(Expectation expectation, boolean passed, double value, Instant when) {}

    /** An expectation or a safety rule in words, with what went wrong if anything did. */
    public record Check(String name, Optional<String> failure) {}

    public boolean passed() {
        return violations.isEmpty() && verdicts.stream().allMatch(Verdict::passed);
    }

    public List<Check> checks() {
        return Stream.concat(verdicts.stream().map(this::check), rules.stream().map(this::check))
                .toList();
    }

    /** The safety rules that nothing in the run could have broken. They are no checks, since they could not fail. */
    public List<String> untried() {
        return Checker.RULES.stream()
                .filter(rule -> !rules.contains(rule))
                .map(Checker::name)
                .toList();
    }

    public List<String> failures() {
        return checks().stream()
                .flatMap(check -> check.failure().map(why -> check.name() + ": " + why).stream())
                .toList();
    }

    /** On the village's clock. */
    public String clock(Instant time) {
        return CLOCK.format(time.atZone(scenario.setup().site().timezone()));
    }

    private Check check(Verdict verdict) {
        String was = verdict.expectation().mode() == Expectation.Mode.SOMETIME ? "the nearest was " : "it was ";
        String failure = was + Range.plain(Math.round(verdict.value() * 1000) / 1000.0) + when(verdict.when());
        return new Check(verdict.expectation().describe(), verdict.passed() ? Optional.empty() : Optional.of(failure));
    }

    private Check check(int rule) {
        return new Check(
                Checker.name(rule),
                violations.stream()
                        .filter(one -> one.rule() == rule)
                        .findFirst()
                        .map(one -> one.what() + when(one.time())));
    }

    private String when(Instant time) {
        return " at " + clock(time) + ", "
                + Expectation.span(Duration.between(scenario.setup().start(), time)) + " in";
    }
}
