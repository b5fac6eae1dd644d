package org.jonaki.control.balance;

import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.Collectors;
import org.jonaki.control.snapshot.SourceStatus;
import org.jonaki.model.site.EnergyStorage;
import org.jonaki.protocol.Id;

/** The batteries that can be counted on, pooled. */
public record BatteryPool(List<SourceStatus<EnergyStorage>> batteries) {
    /** How far under its floor a battery may go while a genset warms up, which beats shedding for a minute. */
    private static final double BRIDGE_SOC = 0.02;

    private static final double FULL_SOC = 0.99;
    private static final double TAPER_SOC = 0.09;

    private static final double MIN_SHARE = 0.001;
    private static final double MAX_LOADING = 0.9;
    private static final double MAX_LIMIT_SHARE = 0.99;
    /** Limits move in steps of this share of the rating, so that not every flicker of the load becomes a message. */
    private static final double LIMIT_STEP = 0.005;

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

    /** Divides a total among them by the energy that each has to give or, for a negative total, its room to take. */
    Map<Id, Double> split(double totalKw) {
        ToDoubleBiFunction<EnergyStorage, Double> energyKwh = (battery, soc) ->
                battery.capacityKwh() * Math.max(MIN_SHARE, totalKw < 0 ? FULL_SOC - soc : soc - battery.minSoc());
        double totalKwh = sum(energyKwh);
        Map<Id, Double> kw = each((battery, soc) -> totalKw * energyKwh.applyAsDouble(battery, soc) / totalKwh);
        boolean fits = batteries.stream().allMatch(one -> {
            double ratedKw = totalKw < 0 ? one.source().maxChargeKw() : one.ratedKw();
            return Math.abs(kw.getOrDefault(one.id(), 0.0)) <= MAX_LOADING * ratedKw;
        });
        return fits ? kw : each((battery, soc) -> totalKw * battery.ratedKw() / peakKw());
    }

    /** Divides a total as limits that each can keep up. One at its full rating would be no limit at all. */
    Map<Id, Double> limits(double totalKw, Duration horizon, boolean bridging) {
        ToDoubleBiFunction<EnergyStorage, Double> ability = totalKw < 0
                ? BatteryPool::chargeableKw
                : (battery, soc) -> Math.min(
                        MAX_LIMIT_SHARE * battery.ratedKw(),
                        steadyKw(battery, soc + (bridging ? BRIDGE_SOC : 0), horizon));
        double abilityKw = sum(ability);
        double share = abilityKw > 0 ? Math.max(-1, Math.min(1, totalKw / abilityKw)) : 0;
        return each((battery, soc) -> roundedUpKw(share * ability.applyAsDouble(battery, soc), battery.ratedKw()));
    }

    /** Droop would drain a battery that is at its floor along with the rest, so it is held while they have charge. */
    Map<Id, Double> holdEmptyBatteries() {
        Map<Id, Double> holds = batteries.stream()
                .filter(one -> one.soc().orElseThrow() <= one.source().minSoc())
                .collect(Collectors.toMap(SourceStatus::id, one -> 0.0));
        return holds.size() < batteries.size() ? holds : Map.of();
    }

    private static double chargeableKw(EnergyStorage battery, double soc) {
        return battery.maxChargeKw() * Math.max(0, Math.min(1, (FULL_SOC - soc) / TAPER_SOC));
    }

    private static double steadyKw(EnergyStorage battery, double soc, Duration time) {
        double usableKwh = Math.max(0, soc - battery.minSoc()) * battery.capacityKwh() * battery.dischargeEfficiency();
        return Math.min(battery.maxDischargeKw(), usableKwh * 3_600_000 / (double) time.toMillis());
    }

    private double sum(ToDoubleBiFunction<EnergyStorage, Double> figure) {
        return batteries.stream()
                .mapToDouble(one -> figure.applyAsDouble(one.source(), one.soc().orElseThrow()))
                .sum();
    }

    private Map<Id, Double> each(ToDoubleBiFunction<EnergyStorage, Double> figure) {
        var values = new HashMap<Id, Double>();
        batteries.forEach(one -> values.put(
                one.id(), figure.applyAsDouble(one.source(), one.soc().orElseThrow())));
        return values;
    }

    /** Upwards, which errs towards a lighter load on the genset and a slower charge. */
    private static double roundedUpKw(double kw, double ratedKw) {
        double stepKw = LIMIT_STEP * ratedKw;
        return Math.ceil(kw / stepKw - 1e-9) * stepKw;
    }
}
