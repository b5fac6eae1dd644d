package org.jonaki.server.history;

import java.util.EnumMap;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jonaki.control.ControlStatus;
import org.jonaki.control.balance.PowerBalance;
import org.jonaki.control.snapshot.SourceStatus;
import org.jonaki.model.site.Genset;
import org.jonaki.protocol.Quantity;
import org.jonaki.protocol.SourceState;

/** The figures of the whole village that are kept. */
public enum HistoryMetric {
    LOAD_KW(ControlStatus::loadKw),
    PV_KW(status -> PowerBalance.totalKw(status.balance().arrays())),
    BATTERY_KW(status -> PowerBalance.totalKw(status.balance().batteries())),
    GENSET_KW(status -> PowerBalance.totalKw(status.balance().gensets())),
    IMPORT_KW(ControlStatus::importKw),
    BATTERY_SOC(status -> status.balance().storage().soc()),
    FREQUENCY_HZ(ControlStatus::frequencyHz),
    VOLTAGE_V(status -> status.balance().measured(Quantity.VOLTAGE_V)),

    /** What would be drawn with nothing shed, losses included. */
    DEMAND_KW(
            status -> isPlantObserved(status) ? status.decisions().dispatching().uncutKw() : OptionalDouble.empty()),

    /** What a kilowatt of panels would give with none held back. */
    PV_KW_PER_KWP(HistoryMetric::availablePvYield),
    /** What the loads that are off would draw. */
    SHED_KW(status -> isPlantObserved(status)
            ? OptionalDouble.of(status.decisions().dispatching().shedKw())
            : OptionalDouble.empty()),
    /** By the gensets' fuel lines, and not by any gauge. */
    FUEL_L_PER_H(status -> OptionalDouble.of(runningGensets(status)
            .mapToDouble(genset -> genset.source().fuelLPerH(genset.kw().orElse(0)))
            .sum())),
    GENSETS_RUNNING(status -> OptionalDouble.of((double) runningGensets(status).count())),
    /** 1 while the village has no power, so that its mean is the share of the time. */
    BLACKOUT(status -> status.stage() == ControlStatus.Stage.IN_COMMAND
            ? OptionalDouble.of(status.balance().isBlackout() ? 1 : 0)
            : OptionalDouble.empty()),
    CATEGORIES_SHED(status -> OptionalDouble.of(status.shed().size())),
    CPUS_ONLINE(status -> OptionalDouble.of(status.cpusOnline()));

    /** Stateless, which Error Prone cannot tell of a function. */
    @SuppressWarnings("ImmutableEnumChecker")
    private final Function<ControlStatus, OptionalDouble> reader;

    HistoryMetric(Function<ControlStatus, OptionalDouble> reader) {
        this.reader = reader;
    }

    /** Those that are known. */
    public static Map<HistoryMetric, Double> valuesIn(ControlStatus status) {
        var values = new EnumMap<HistoryMetric, Double>(HistoryMetric.class);
        for (HistoryMetric metric : values()) {
            metric.reader.apply(status).stream()
                    .filter(value -> Math.abs(value) < 1e9)
                    .forEach(value -> values.put(metric, value));
        }
        return values;
    }

    public String key() {
        return name().toLowerCase(Locale.ROOT);
    }

    private static boolean isPlantObserved(ControlStatus status) {
        return status.stage() == ControlStatus.Stage.IN_COMMAND
                && status.balance().isReadable()
                && !status.balance().isBlackout();
    }

    private static OptionalDouble availablePvYield(ControlStatus status) {
        double ratedKw = status.balance().arrays().stream()
                .mapToDouble(array -> array.source().ratedKw())
                .sum();
        return DEMAND_KW.reader.apply(status).stream()
                .map(known ->
                        ratedKw == 0 ? 0 : status.decisions().dispatching().freeSunKw() / ratedKw)
                .findFirst();
    }

    private static Stream<SourceStatus<Genset>> runningGensets(ControlStatus status) {
        return status.balance().gensets().stream()
                .filter(genset -> genset.state() == SourceState.RUNNING
                        || (genset.state() == SourceState.MANUAL && genset.kw().orElse(0) > 0));
    }
}
