package org.jonaki.simulator.plant;

import java.time.Duration;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.jonaki.model.site.Site;

/** The one bus that joins everything: it shares the load among the sources, and goes dead if they cannot carry it. */
public final class Busbar {
    private static final Duration OVERLOAD_TRIP = Duration.ofSeconds(10);
    private static final Duration RECLOSE = Duration.ofSeconds(30);
    private static final double BRIEF_OVERLOAD = 2;

    /** Each as a share of nominal, at full load or when all PV is pushed back. */
    private static final double FREQUENCY_DROOP = 0.004;

    private static final double FREQUENCY_SHIFT = 0.02;
    private static final double OVERLOAD_SAG = 0.04;
    private static final double VOLTAGE_DROOP = 0.02;

    private final Site site;
    private final List<SolarArray> arrays;
    private final List<BatteryBank> batteries;
    private final List<Engine> engines;
    private Duration overloaded = Duration.ZERO;
    private Duration dead = RECLOSE;
    private double frequencyHz;
    private double voltageV;
    private int blackouts;

    Busbar(Site site, List<SolarArray> arrays, List<BatteryBank> batteries, List<Engine> engines) {
        this.site = site;
        this.arrays = arrays;
        this.batteries = batteries;
        this.engines = engines;
    }

    public boolean isLive() {
        return voltageV > 0;
    }

    public double frequencyHz() {
        return frequencyHz;
    }

    public double nominalHz() {
        return site.frequencyHz();
    }

    public double voltageV() {
        return voltageV;
    }

    public int blackouts() {
        return blackouts;
    }

    void carry(double demandKw, Duration time) {
        double hours = time.toMillis() / 3_600_000.0;
        double offerKw = sum(arrays, SolarArray::offerKw);
        double gensetsKw = sum(engines, Engine::canGiveKw);
        double firmKw = gensetsKw + sum(batteries, battery -> battery.canGiveKw(hours));
        double netKw = demandKw - offerKw;
        if (!holds(netKw, firmKw, gensetsKw > 0 || !batteries.isEmpty(), time)) {
            blackOut(time, hours);
            return;
        }
        double carriedKw = Math.max(netKw, -sum(batteries, battery -> battery.canTakeKw(hours)));
        double pushedBack = offerKw > 0 ? (carriedKw - netKw) / offerKw : 0;
        arrays.forEach(array -> array.give(array.offerKw() * (1 - pushedBack), hours));
        share(carriedKw, gensetsKw, firmKw, hours);

        double loading = firmKw > 0 ? Math.max(-1, carriedKw / firmKw) : 0;
        double sag = Math.max(0, loading - 1) * OVERLOAD_SAG;
        frequencyHz = site.frequencyHz() * (1 - FREQUENCY_DROOP * loading + FREQUENCY_SHIFT * pushedBack - sag);
        voltageV = site.voltageV() * (1 - VOLTAGE_DROOP * loading - sag);
        dead = Duration.ZERO;
    }

    private boolean holds(double netKw, double firmKw, boolean formed, Duration time) {
        if (!isLive()) {
            return formed && netKw <= firmKw && dead.compareTo(RECLOSE) >= 0;
        }
        overloaded = netKw > firmKw ? overloaded.plus(time) : Duration.ZERO;
        return formed && netKw <= BRIEF_OVERLOAD * firmKw && overloaded.compareTo(OVERLOAD_TRIP) <= 0;
    }

    /** Batteries carry the load up to their limits, gensets the rest, and batteries again whatever is still left. */
    private void share(double kw, double gensetsKw, double firmKw, double hours) {
        double preferredKw = sum(batteries, battery -> battery.preferredKw(hours));
        double fromGensetsKw =
                kw > firmKw ? kw * gensetsKw / firmKw : Math.max(0, Math.min(gensetsKw, kw - preferredKw));
        engines.forEach(
                engine -> engine.give(gensetsKw > 0 ? fromGensetsKw * engine.canGiveKw() / gensetsKw : 0, hours));

        double fromBatteriesKw = kw - fromGensetsKw;
        ToDoubleFunction<BatteryBank> ability =
                battery -> fromBatteriesKw > 0 ? battery.canGiveKw(hours) : battery.canTakeKw(hours);
        double abilityKw = sum(batteries, ability);
        batteries.forEach(battery ->
                battery.give(abilityKw > 0 ? fromBatteriesKw * ability.applyAsDouble(battery) / abilityKw : 0, hours));
    }

    private void blackOut(Duration time, double hours) {
        blackouts += isLive() ? 1 : 0;
        Stream.of(arrays, batteries, engines).flatMap(List::stream).forEach(source -> source.give(0, hours));
        frequencyHz = 0;
        voltageV = 0;
        overloaded = Duration.ZERO;
        dead = dead.plus(time);
    }

    private static <T> double sum(List<T> sources, ToDoubleFunction<T> kw) {
        return sources.stream().mapToDouble(kw).sum();
    }
}
