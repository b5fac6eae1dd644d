package org.jonaki.simulator.campaign;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jonaki.input.Spelling;
import org.jonaki.simulator.safety.SafetyChecker;
import org.jonaki.simulator.scenario.CoverageState;
import org.jonaki.simulator.scenario.Scenario;
import org.jonaki.simulator.scenario.ScenarioEvent;
import org.jonaki.simulator.scenario.ScenarioResult;

/** Runs one case for each seed, and counts what the cases covered. */
public final class Campaign {
    private final MessageDigest digest;
    private final Map<String, Integer> faults = new LinkedHashMap<>();
    private final Map<String, Integer> states = new LinkedHashMap<>();
    private final Map<String, Integer> rules = new LinkedHashMap<>();
    private int runs;
    private int violations;

    /**
     * The result of one case.
     *
     * @param scenarioResult empty if the software under test threw
     */
    public record CaseResult(
            CampaignCase campaignCase, Optional<ScenarioResult> scenarioResult, List<String> failures) {}

    public Campaign() {
        try {
            digest = MessageDigest.getInstance("SHA-256");
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("every Java has SHA-256", e);
        }
        RandomFaults.KINDS.forEach(kind -> faults.put(kind.word(), 0));
        Stream.of(CoverageState.values()).forEach(state -> states.put(Spelling.word(state), 0));
        SafetyChecker.RULES.forEach(rule -> rules.put(rule.toString(), 0));
    }

    public CaseResult run(long seed) {
        CaseResult result = attempt(CampaignCase.of(seed));
        runs++;
        violations += result.failures().size();
        result.failures().forEach(failure -> digest.update(failure.getBytes(UTF_8)));
        result.scenarioResult().ifPresent(run -> {
            run.trace().addTo(digest);
            run.scenario().events().stream()
                    .map(ScenarioEvent::kind)
                    .distinct()
                    .forEach(kind -> faults.merge(kind.word(), 1, Integer::sum));
            run.eventLog().reachedStates().forEach(state -> states.merge(Spelling.word(state), 1, Integer::sum));
            run.exercisedRules().forEach(rule -> rules.merge(rule.toString(), 1, Integer::sum));
        });
        return result;
    }

    /** The maps count the runs that had each fault, reached each state and tried each rule. */
    public record Summary(
            int runs,
            int violations,
            String digest,
            Map<String, Integer> faults,
            Map<String, Integer> states,
            Map<String, Integer> rules) {}

    /** Ends the campaign. */
    public Summary summary() {
        return new Summary(runs, violations, HexFormat.of().formatHex(digest.digest()), faults, states, rules);
    }

    private static CaseResult attempt(CampaignCase campaignCase) {
        Scenario scenario = campaignCase.scenario();
        try {
            ScenarioResult scenarioResult = scenario.run(false, share -> {});
            return new CaseResult(campaignCase, Optional.of(scenarioResult), scenarioResult.failures());
        } catch (RuntimeException | AssertionError | StackOverflowError e) {
            String where = Stream.of(e.getStackTrace())
                    .map(String::valueOf)
                    .filter(frame -> frame.contains("org.jonaki"))
                    .findFirst()
                    .orElse("an unknown place");
            return new CaseResult(campaignCase, Optional.empty(), List.of("a step threw " + e + " at " + where));
        }
    }
}
