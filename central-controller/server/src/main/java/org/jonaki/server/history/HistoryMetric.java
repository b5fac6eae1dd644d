package org.jonaki.server.history;

import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.DoubleStream;
import org.jonaki.control.snapshot.ControlSnapshot;
import org.jonaki.control.snapshot.DispatchStatus;
import org.jonaki.control.snapshot.GensetStatus;
import org.jonaki.control.snapshot.PowerFigures;
import org.jonaki.protocol.SourceState;

/** The village-wide figures that history keeps. Their keys are stored, and are the field names in InfluxDB and /metrics. */
public enum HistoryMetric {
    LOAD_KW,
    /** The output of all curtailable sources: wind and hydro too, in spite of the stored key. */
    PV_KW,
    BATTERY_KW,
    GENSET_KW,
    IMPORT_KW,
    BATTERY_SOC,
    FREQUENCY_HZ,
    VOLTAGE_V,
    /** What the village would draw with nothing shed, losses included. */
    DEMAND_KW,
    /** What a kilowatt of those same sources, solar or not, would give without curtailment. */
    PV_KW_PER_KWP,
    /** What the loads that are shed would draw. */
    SHED_KW,
    /** From the gensets' fuel curves, not from a gauge. */
    FUEL_L_PER_H,
    GENSETS_RUNNING,
    /** 1 while the village has no power, so that its mean is a share of the time. */
    BLACKOUT,
    CATEGORIES_SHED,
    CPUS_ONLINE;

    /** A larger value can only come from a faulty meter. */
    private static final double MAX_VALUE = 1e9;

    /** A metric that is not known is left out. */
    public static Map<HistoryMetric, Double> valuesIn(ControlSnapshot snapshot) {
        var values = new EnumMap<HistoryMetric, Double>(HistoryMetric.class);
        PowerFigures power = snapshot.power();
        snapshot.loadKw().ifPresent(kw -> values.put(LOAD_KW, kw));
        snapshot.frequencyHz().ifPresent(hz -> values.put(FREQUENCY_HZ, hz));
        power.renewableKw().ifPresent(kw -> values.put(PV_KW, kw));
        power.batteryKw().ifPresent(kw -> values.put(BATTERY_KW, kw));
        power.gensetKw().ifPresent(kw -> values.put(GENSET_KW, kw));
        power.importKw().ifPresent(kw -> values.put(IMPORT_KW, kw));
        power.batterySoc().ifPresent(soc -> values.put(BATTERY_SOC, soc));
        power.voltageV().ifPresent(volts -> values.put(VOLTAGE_V, volts));
        List<GensetStatus> running =
                snapshot.gensets().stream().filter(HistoryMetric::isRunning).toList();
        values.put(GENSETS_RUNNING, (double) running.size());
        DoubleStream fuelLPerH = running.stream()
                .mapToDouble(one -> one.genset().fuelLPerH(one.kw().orElse(0)));
        values.put(FUEL_L_PER_H, fuelLPerH.sum());
        values.put(CATEGORIES_SHED, (double) snapshot.shedding().categories().size());
        values.put(CPUS_ONLINE, (double) snapshot.cpusOnline());
        if (snapshot.isInCommand()) {
            values.put(BLACKOUT, power.blackout() ? 1.0 : 0.0);
        }
        if (snapshot.isInCommand() && power.fullyMeasured() && !power.blackout()) {
            DispatchStatus dispatch = snapshot.dispatch();
            double ratedKw = snapshot.site().curtailableKw();
            values.put(SHED_KW, dispatch.shedKw());
            dispatch.unshedKw().ifPresent(kw -> {
                values.put(DEMAND_KW, kw);
                values.put(PV_KW_PER_KWP, ratedKw == 0 ? 0 : dispatch.availableRenewableKw() / ratedKw);
            });
        }
        values.values().removeIf(value -> value.isNaN() || Math.abs(value) >= MAX_VALUE);
        return values;
    }

    public String key() {
        return name().toLowerCase(Locale.ROOT);
    }

    private static boolean isRunning(GensetStatus genset) {
        return genset.state() == SourceState.RUNNING
                || (genset.state() == SourceState.MANUAL && genset.kw().orElse(0) > 0);
    }
}
