package org.jonaki.model.site;

import java.time.DayOfWeek;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.temporal.TemporalAdjusters;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jonaki.protocol.Id;

/**
 * A source that burns fuel: a diesel or biogas engine, a gasifier, a fuel cell or a micro-turbine.
 *
 * @param minLoad the share of its rating under which it should not run
 * @param tank empty if fuel never runs out
 */
public record Genset(
        Id id,
        double ratedKw,
        double minLoad,
        Fuel fuel,
        double runningCostPerH,
        double startCost,
        Duration minRun,
        Duration minRest,
        Timetable timetable,
        Optional<Tank> tank,
        Upkeep upkeep,
        Optional<Chp> chp)
        implements Dispatchable {

    /** A genset that may run at any hour and has fuel without end. */
    public Genset(
            Id id,
            double ratedKw,
            double minLoad,
            Fuel fuel,
            double runningCostPerH,
            double startCost,
            Duration minRun,
            Duration minRest) {
        this(
                id,
                ratedKw,
                minLoad,
                fuel,
                runningCostPerH,
                startCost,
                minRun,
                minRest,
                Timetable.FREE,
                Optional.empty(),
                Upkeep.NONE,
                Optional.empty());
    }

    @Override
    public String kind() {
        return "genset";
    }

    public Genset withStartCost(double cost) {
        return new Genset(
                id, ratedKw, minLoad, fuel, runningCostPerH, cost, minRun, minRest, timetable, tank, upkeep, chp);
    }

    public Genset withRunningCost(double costPerH) {
        return new Genset(
                id, ratedKw, minLoad, fuel, costPerH, startCost, minRun, minRest, timetable, tank, upkeep, chp);
    }

    /** Whether the two differ only in id, tank and upkeep. */
    public boolean isLike(Genset other) {
        return sharedTerms().equals(other.sharedTerms());
    }

    private List<Object> sharedTerms() {
        return List.of(ratedKw, minLoad, fuel, runningCostPerH, startCost, minRun, minRest, timetable, chp);
    }

    @Override
    public double minKw() {
        return minLoad * ratedKw;
    }

    public double fuelLPerH(double outputKw) {
        return fuel.idlePerRatedKwh() * ratedKw + fuel.perKwh() * outputKw;
    }

    /** Fuel and upkeep for an hour at this output. */
    @Override
    public double costPerH(double outputKw) {
        return fuel.price() * fuelLPerH(outputKw) + runningCostPerH;
    }

    /** A fuel line: each running hour burns {@code idlePerRatedKwh} × rating + {@code perKwh} × output. */
    public record Fuel(String name, double price, double idlePerRatedKwh, double perKwh) {}

    /**
     * When a genset must run, must not, and should not.
     *
     * @param quietCostPerH what dispatch will pay to avoid an hour of running in the quiet hours
     */
    public record Timetable(Hours on, Hours off, Hours quiet, double quietCostPerH) {
        public static final Timetable FREE = new Timetable(Hours.NEVER, Hours.NEVER, Hours.NEVER, 0);
    }

    /** A tank that is full again at the start of each of its refill days. */
    public record Tank(double capacityL, Set<DayOfWeek> refillDays) {
        public Tank {
            refillDays = Set.copyOf(refillDays);
        }

        public Optional<Instant> refillAfter(Instant time, ZoneId zone) {
            LocalDate today = LocalDate.ofInstant(time, zone);
            return refillDays.stream()
                    .map(day -> today.with(TemporalAdjusters.next(day))
                            .atStartOfDay(zone)
                            .toInstant())
                    .min(Comparator.naturalOrder());
        }
    }

    /**
     * Its test runs and services.
     *
     * @param testEvery the longest that it may stand idle
     * @param serviceEvery in running time
     */
    public record Upkeep(Optional<Duration> testEvery, Optional<Duration> serviceEvery) {
        public static final Upkeep NONE = new Upkeep(Optional.empty(), Optional.empty());
    }
}
