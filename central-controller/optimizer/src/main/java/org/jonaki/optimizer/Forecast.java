package org.jonaki.optimizer;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jonaki.optimizer.value.Outlook;
import org.jonaki.optimizer.value.Spread;

final class Forecast {
    private static final long DAY_MS = Duration.ofDays(1).toMillis();
    private static final int DAYS = 28;
    private static final double HALF_LIFE_DAYS = 14;
    private static final double DEMAND_CARRY = 0.7;
    private static final double RENEWABLE_CARRY = 0.3;
    private static final double DWIN = 24;
    private static final double RWIN = 24;
    private static final double RHO = 1;
    private static final double WIDE = 1;

    private final History history;
    private final Situation now;
    private final Stages stages;
    private final double[] weights = new double[DAYS];
    private final double[] demandThen = new double[DAYS + 1];
    private final double[] renewableThen = new double[DAYS + 1];

    Forecast(History history, Situation now, Stages stages) {
        this.history = history;
        this.now = now;
        this.stages = stages;
        Arrays.setAll(weights, day -> Math.pow(0.5, day / HALF_LIFE_DAYS));
        long nowMs = now.time().toEpochMilli();
        for (int day = 0; day <= DAYS; day++) {
            long t = nowMs - day * DAY_MS;
            demandThen[day] = history.demandKw(t - (long) (DWIN * 3600e3), t);
            renewableThen[day] = history.renewableKw(t - (long) (RWIN * 3600e3), t);
        }
    }

    private static double ratio(double[] then, int day, double carry) {
        double r = then[0] / then[day];
        return Double.isNaN(r) ? 1 : 1 + carry * (Math.max(0.5, Math.min(2, r)) - 1);
    }

    List<Outlook> outlooks(int values) {
        var spread = new Spread(values);
        var net = new double[stages.count() + 1][DAYS];
        var dm = new double[stages.count() + 1];
        var rm = new double[stages.count() + 1];
        long nowMs = now.time().toEpochMilli();
        long len = stages.length().toMillis();
        for (int stage = 0; stage <= stages.count(); stage++) {
            long t = stages.start(stage).toEpochMilli();
            var d = new double[DAYS];
            var r = new double[DAYS];
            double lead = (t - nowMs) / (double) DAY_MS;
            double dc = Math.pow(DEMAND_CARRY, 0.5 + lead);
            double rc = Math.pow(RENEWABLE_CARRY, 0.5 + lead);
            for (int day = 0; day < DAYS; day++) {
                long then = t - (day + 1) * DAY_MS;
                d[day] = then + len > nowMs
                        ? Double.NaN
                        : history.demandKw(then, then + len) * ratio(demandThen, day + 1, dc);
                r[day] = then + len > nowMs
                        ? Double.NaN
                        : history.renewableKw(then, then + len) * ratio(renewableThen, day + 1, rc);
            }
            if (Double.isNaN(Spread.mean(d, weights))) {
                d[0] = now.demandKw();
                r[0] = 0;
            }
            dm[stage] = Spread.mean(d, weights);
            rm[stage] = Spread.mean(r, weights);
            double m = dm[stage] - rm[stage];
            for (int day = 0; day < DAYS; day++) {
                net[stage][day] = m + WIDE * (d[day] - r[day] - m);
            }
        }
        var outlooks = new ArrayList<Outlook>();
        for (int stage = 0; stage < stages.count(); stage++) {
            outlooks.add(new Outlook(
                    dm[stage],
                    rm[stage],
                    spread.values(net[stage], weights),
                    spread.chances(Math.pow(
                            Math.max(0, Spread.correlation(net[stage], net[stage + 1], weights)), RHO))));
        }
        return outlooks;
    }
}
