package org.jonaki.optimizer;

import java.time.Duration;
import java.time.Instant;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import org.jonaki.model.series.Series;

/** Made-up load and weather for tests. */
public final class TestDays {
    /** A Monday. */
    public static final Instant START = Instant.parse("2024-06-03T00:00:00Z");

    public static final Duration HOUR = Duration.ofHours(1);
    public static final Duration QUARTER = Duration.ofMinutes(15);

    private TestDays() {}

    /** That time of the first day. */
    public static Instant at(String time) {
        return START.plusSeconds(LocalTime.parse(time).toSecondOfDay());
    }

    public static double hour(Instant time, ZoneId zone) {
        return LocalTime.ofInstant(time, zone).toSecondOfDay() / 3_600.0;
    }

    /** From 0 at six in the morning and evening to 1 at noon, by UTC. */
    public static double sun(Instant time) {
        return Math.max(0, Math.sin(Math.PI * (hour(time, ZoneOffset.UTC) - 6) / 12));
    }

    /** 6 kW, with an evening peak of 16 kW. */
    public static double villageKw(Instant time) {
        return 6 + 10 * Math.exp(-Math.pow((hour(time, ZoneOffset.UTC) - 20) / 2, 2));
    }

    /** The three weeks before {@code end}. */
    public static History history(
            Instant end, ToDoubleFunction<Instant> demandKw, ToDoubleFunction<Instant> renewableKw) {
        History history = History.empty();
        for (Instant time = end.minus(Duration.ofDays(21)); time.isBefore(end); time = time.plus(QUARTER)) {
            history = history.with(time, QUARTER, demandKw.applyAsDouble(time), renewableKw.applyAsDouble(time));
        }
        return history;
    }

    /** These loads an hour apart, in the dark. */
    public static Series hours(double... loadKw) {
        return new Series(START, HOUR, loadKw, new double[loadKw.length]);
    }

    /** The village under days that are bright or dull by chance, with noise on load and sun. */
    public static Series random(long seed, int days, Duration step) {
        var random = new Random(seed);
        int perDay = (int) Duration.ofDays(1).dividedBy(step);
        var loadKw = new double[days * perDay];
        var pv = new double[loadKw.length];
        double brightness = 0;
        for (int row = 0; row < loadKw.length; row++) {
            Instant time = START.plus(step.multipliedBy(row));
            brightness = row % perDay == 0 ? random.nextDouble(0.2, 0.9) : brightness;
            loadKw[row] = villageKw(time) * random.nextDouble(0.85, 1.15);
            pv[row] = brightness * sun(time) * random.nextDouble(0.85, 1.15);
        }
        return new Series(START, step, loadKw, pv);
    }
}
