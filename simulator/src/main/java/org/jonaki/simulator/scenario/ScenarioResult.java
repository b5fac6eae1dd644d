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
import org.jonaki.simulator.safety.SafetyChecker;
import org.jonaki.simulator.safety.Violation;

/**
 * The result of a scenario.
 *
 * @param exercisedRules the numbers of the safety rules that it put to the test
 */
public record ScenarioResult(
        Scenario scenario,
        boolean overTheWire,
        List<ExpectationResult> verdicts,
        SortedSet<Integer> exercisedRules,
        List<Violation> violations,
        ScenarioTrace trace,
        EventLog eventLog) {
    private static final DateTimeFormatter CLOCK = DateTimeFormatter.ofPattern("yyyy-MM-dd HH:mm:ss", Locale.ROOT);

    /** An expectation, and the sample that decided it. */
    public record ExpectationResult(Expectation expectation, boolean passed, double value, Instant when) {}

    /** An expectation or a safety rule in words, with what went wrong if anything did. */
    public record CheckResult(String name, Optional<String> failure) {}

    public boolean passed() {
        return violations.isEmpty() && verdicts.stream().allMatch(ExpectationResult::passed);
    }

    public List<CheckResult> checks() {
        return Stream.concat(
                        verdicts.stream().map(this::check),
                        exercisedRules.stream().map(this::check))
                .toList();
    }

    /** The safety rules that nothing in the run could have broken. They are no checks, since they could not fail. */
    public List<String> unexercisedRules() {
        return SafetyChecker.RULES.stream()
                .filter(rule -> !exercisedRules.contains(rule))
                .map(SafetyChecker::name)
                .toList();
    }

    public List<String> failures() {
        return checks().stream()
                .flatMap(check -> check.failure().map(why -> check.name() + ": " + why).stream())
                .toList();
    }

    /** On the village's clock. */
    public String localTime(Instant time) {
        return CLOCK.format(time.atZone(scenario.setup().site().timezone()));
    }

    private CheckResult check(ExpectationResult verdict) {
        String was = verdict.expectation().mode() == Expectation.Mode.SOMETIME ? "the nearest was " : "it was ";
        String failure = was + Range.plain(Math.round(verdict.value() * 1000) / 1000.0) + when(verdict.when());
        return new CheckResult(
                verdict.expectation().describe(), verdict.passed() ? Optional.empty() : Optional.of(failure));
    }

    private CheckResult check(int rule) {
        return new CheckResult(
                SafetyChecker.name(rule),
                violations.stream()
                        .filter(violation -> violation.rule() == rule)
                        .findFirst()
                        .map(violation -> violation.description() + when(violation.time())));
    }

    private String when(Instant time) {
        return " at " + localTime(time) + ", "
                + Expectation.formatDuration(Duration.between(scenario.setup().start(), time)) + " in";
    }
}
