package org.jonaki.optimizer;

import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jonaki.protocol.Id;

/**
 * The village at one instant. Begin with {@link #at}, and add what else is known.
 *
 * @param step how long the decision will stand. Under a minute means live control, which is kept from chattering
 * @param storedKwh in all batteries together, counted from empty and not from their floors
 * @param demandKw what the village would draw with nothing shed
 * @param renewableKw what the curtailable sources could give with nothing curtailed
 * @param gensets a genset that is not listed has been at rest for long
 * @param unavailable gensets and grid connections that cannot be used now
 * @param fuelL what is left for each genset; one that is not listed has enough
 * @param shares each category's part of the demand, in any unit; empty for the site file's shares
 * @param shedFor how long each category that is off has been off
 * @param recent the means of the last quarter of an hour, if they are known
 */
public record Situation(
        Instant time,
        Duration step,
        double storedKwh,
        double demandKw,
        double renewableKw,
        Map<Id, Spell> gensets,
        Set<Id> unavailable,
        Map<Id, Double> fuelL,
        Map<Id, Double> shares,
        Map<Id, Duration> shedFor,
        Optional<Recent> recent) {

    private static final Duration LIVE_BELOW = Duration.ofMinutes(1);
    /** Live control looks at least this far ahead, and lets a change stand this long, whatever the site file says. */
    private static final Duration SETTLING = Duration.ofMinutes(5);

    private static final Duration RECENT = Duration.ofMinutes(15);

    /** A genset's present spell of running or of rest, and how long it has lasted so far. */
    public record Spell(boolean running, Duration length) {
        static final Spell LONG_REST = new Spell(false, Duration.ofDays(365));

        Spell then(boolean runs, Duration elapsed) {
            return new Spell(runs, runs == running ? length.plus(elapsed) : elapsed);
        }
    }

    /** Mean powers, before shedding and curtailment. */
    public record Recent(double demandKw, double renewableKw) {
        public Recent {
            demandKw = nonNegative("demandKw", demandKw);
            renewableKw = nonNegative("renewableKw", renewableKw);
        }
    }

    public Situation {
        if (step.toMillis() < 1 || step.compareTo(Duration.ofHours(1)) > 0) {
            throw new IllegalArgumentException("the step is " + step + ", but must be from 1 ms to an hour");
        }
        storedKwh = nonNegative("storedKwh", storedKwh);
        demandKw = nonNegative("demandKw", demandKw);
        renewableKw = nonNegative("renewableKw", renewableKw);
        gensets = Map.copyOf(gensets);
        unavailable = Set.copyOf(unavailable);
        fuelL = allNonNegative("fuelL", fuelL);
        shares = allNonNegative("a share", shares);
        shedFor = Map.copyOf(shedFor);
    }

    /** Meters read a little under zero at night, which is no reason to stop control. */
    static double nonNegative(String name, double value) {
        if (!Double.isFinite(value)) {
            throw new IllegalArgumentException(name + " is " + value + ", but must be a finite number");
        }
        return Math.max(0, value);
    }

    private static Map<Id, Double> allNonNegative(String name, Map<Id, Double> values) {
        if (values.isEmpty()) {
            return Map.of();
        }
        var checked = new HashMap<>(values);
        checked.replaceAll((id, value) -> nonNegative(name, value));
        return Map.copyOf(checked);
    }

    /** For live control, with every genset rested and ready. */
    public static Situation at(Instant time, double storedKwh, double demandKw, double renewableKw) {
        return new Situation(
                time,
                Duration.ofSeconds(1),
                storedKwh,
                demandKw,
                renewableKw,
                Map.of(),
                Set.of(),
                Map.of(),
                Map.of(),
                Map.of(),
                Optional.empty());
    }

    public Situation withStep(Duration length) {
        return new Situation(
                time, length, storedKwh, demandKw, renewableKw, gensets, unavailable, fuelL, shares, shedFor, recent);
    }

    public Situation withRunning(Id genset, Duration soFar) {
        return withSpell(genset, new Spell(true, soFar));
    }

    public Situation withResting(Id genset, Duration soFar) {
        return withSpell(genset, new Spell(false, soFar));
    }

    private Situation withSpell(Id genset, Spell spell) {
        Map<Id, Spell> all = with(gensets, genset, spell);
        return new Situation(
                time, step, storedKwh, demandKw, renewableKw, all, unavailable, fuelL, shares, shedFor, recent);
    }

    public Situation withUnavailable(Id source) {
        var all = new HashSet<>(unavailable);
        all.add(source);
        return new Situation(
                time, step, storedKwh, demandKw, renewableKw, gensets, all, fuelL, shares, shedFor, recent);
    }

    public Situation withFuel(Id genset, double leftL) {
        Map<Id, Double> all = with(fuelL, genset, leftL);
        return new Situation(
                time, step, storedKwh, demandKw, renewableKw, gensets, unavailable, all, shares, shedFor, recent);
    }

    public Situation withShares(Map<Id, Double> all) {
        return new Situation(
                time, step, storedKwh, demandKw, renewableKw, gensets, unavailable, fuelL, all, shedFor, recent);
    }

    public Situation withShed(Id category, Duration soFar) {
        Map<Id, Duration> all = with(shedFor, category, soFar);
        return new Situation(
                time, step, storedKwh, demandKw, renewableKw, gensets, unavailable, fuelL, shares, all, recent);
    }

    /** Lets live control go by the last quarter of an hour, and leave a passing cloud or kettle to the battery. */
    public Situation withRecent(History history) {
        long toMs = time.plus(step).toEpochMilli();
        long fromMs = toMs - RECENT.toMillis();
        double meanDemandKw = history.demandKw(fromMs, toMs);
        Optional<Recent> means = Double.isNaN(meanDemandKw)
                ? Optional.empty()
                : Optional.of(new Recent(meanDemandKw, history.renewableKw(fromMs, toMs)));
        return new Situation(
                time, step, storedKwh, demandKw, renewableKw, gensets, unavailable, fuelL, shares, shedFor, means);
    }

    Situation withReadings(double storedKwh, double demandKw, double renewableKw) {
        return new Situation(
                time, step, storedKwh, demandKw, renewableKw, gensets, unavailable, fuelL, shares, shedFor, recent);
    }

    private static <T> Map<Id, T> with(Map<Id, T> map, Id id, T value) {
        var all = new HashMap<>(map);
        all.put(id, value);
        return all;
    }

    Spell spell(Id genset) {
        return gensets.getOrDefault(genset, Spell.LONG_REST);
    }

    boolean isLive() {
        return step.compareTo(LIVE_BELOW) < 0;
    }

    /** The least time for which a choice must be good. */
    Duration lookAhead() {
        return isLive() ? SETTLING : step;
    }

    /** Whether a change made so long ago should be left to settle. */
    boolean isRecent(Duration ago) {
        return isLive() && ago.compareTo(SETTLING) < 0;
    }

    double netKw() {
        return demandKw - renewableKw;
    }
}
