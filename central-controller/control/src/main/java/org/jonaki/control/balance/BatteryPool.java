package org.jonaki.control.balance;

import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.Collectors;
import org.jonaki.control.snapshot.SourceStatus;
import org.jonaki.model.site.Battery;
import org.jonaki.protocol.Id;

/** The batteries that can be counted on, pooled. */
public record BatteryPool(List<SourceStatus<Battery>> batteries) {
    /** How far under its floor a battery may go while a genset warms up, which beats shedding for a minute. */
    private static final double BRIDGE_SOC = 0.02;

    private static final double FULL_SOC = 0.99;
    private static final double TAPER_SOC = 0.09;

    private static final double MIN_SHARE = 0.001;
    private static final double MAX_LOADING = 0.9;
    private static final double MAX_LIMIT_SHARE = 0.99;

    public OptionalDouble soc() {
        double capacityKwh = sum((battery, soc) -> battery.capacityKwh());
        return capacityKwh > 0
                ? OptionalDouble.of(sum((battery, soc) -> battery.capacityKwh() * soc) / capacityKwh)
                : OptionalDouble.empty();
    }

    /** The power that they can keep up for this long without passing their floors. */
    public double sustainableKw(Duration time) {
        return sum((battery, soc) -> steadyKw(battery, soc, time));
    }

    /** The power that they can keep up until a genset that is this far off takes over. */
    public double bridgingKw(Duration time) {
        return sum((battery, soc) -> steadyKw(battery, soc + BRIDGE_SOC, time));
    }

    /** What their inverters can give, whatever the charge. */
    public double peakKw() {
        return sum((battery, soc) -> battery.maxDischargeKw());
    }

    public double chargeableKw() {
        return sum(BatteryPool::chargeableKw);
    }

    /** Divides a total, positive or negative, so that each battery works by what it has to give or room to take. */
    Map<Id, Double> split(double totalKw) {
        ToDoubleBiFunction<Battery, Double> ability = totalKw < 0
                ? (battery, soc) -> battery.capacityKwh() * Math.max(MIN_SHARE, FULL_SOC - soc)
                : (battery, soc) -> battery.capacityKwh() * Math.max(MIN_SHARE, soc - battery.minSoc());
        double abilityKwh = sum(ability);
        var kw = new HashMap<Id, Double>();
        batteries.forEach(seen -> kw.put(
                seen.id(),
                totalKw * ability.applyAsDouble(seen.source(), seen.soc().orElseThrow()) / abilityKwh));
        boolean fits = batteries.stream()
                .allMatch(seen -> Math.abs(kw.getOrDefault(seen.id(), 0.0))
                        <= MAX_LOADING
                                * (totalKw < 0
                                        ? seen.source().maxChargeKw()
                                        : seen.source().ratedKw()));
        if (!fits) {
            batteries.forEach(seen -> kw.put(seen.id(), totalKw * seen.source().ratedKw() / peakKw()));
        }
        return kw;
    }

    /** The same within what each can keep up, as limits. One at its full rating would be no limit at all. */
    Map<Id, Double> limits(double totalKw, Duration horizon, boolean bridging) {
        ToDoubleBiFunction<Battery, Double> ability = totalKw < 0
                ? BatteryPool::chargeableKw
                : (battery, soc) -> Math.min(
                        MAX_LIMIT_SHARE * battery.ratedKw(),
                        steadyKw(battery, soc + (bridging ? BRIDGE_SOC : 0), horizon));
        double abilityKw = sum(ability);
        double share = abilityKw > 0 ? Math.max(-1, Math.min(1, totalKw / abilityKw)) : 0;
        return batteries.stream()
                .collect(Collectors.toMap(
                        SourceStatus::id,
                        seen -> PowerLimits.roundedUpKw(
                                share
                                        * ability.applyAsDouble(
                                                seen.source(), seen.soc().orElseThrow()),
                                seen.source().ratedKw())));
    }

    /** Droop would drain a battery that is at its floor along with the rest, so it is held while they have charge. */
    Map<Id, Double> holdEmptyBatteries() {
        Map<Id, Double> holds = batteries.stream()
                .filter(seen -> seen.soc().orElseThrow() <= seen.source().minSoc())
                .collect(Collectors.toMap(SourceStatus::id, seen -> 0.0));
        return holds.size() < batteries.size() ? holds : Map.of();
    }

    private static double chargeableKw(Battery battery, double soc) {
        return battery.maxChargeKw() * Math.max(0, Math.min(1, (FULL_SOC - soc) / TAPER_SOC));
    }

    private static double steadyKw(Battery battery, double soc, Duration time) {
        double usableKwh = Math.max(0, soc - battery.minSoc()) * battery.capacityKwh() * battery.dischargeEfficiency();
        return Math.min(battery.maxDischargeKw(), usableKwh * 3_600_000 / (double) time.toMillis());
    }

    private double sum(ToDoubleBiFunction<Battery, Double> figure) {
        return batteries.stream()
                .mapToDouble(
                        seen -> figure.applyAsDouble(seen.source(), seen.soc().orElseThrow()))
                .sum();
    }
}
