package org.jonaki.control.shedding;

import org.jonaki.protocol.Id;
import org.jonaki.protocol.time.PlantTime;

/**
 * One category at one CPU.
 *
 * @param rank of its category, from 0 for the most important
 * @param kw what it draws or, while it is off, last drew
 * @param off as its CPU reports it
 * @param since when that last changed
 * @param unservedS the time that it had gone without by then
 * @param measured whether it has ever been seen on
 */
record CategoryLoad(
        Id cpu, Id category, int rank, double kw, boolean off, PlantTime since, double unservedS, boolean measured) {
    /** What a load drew says less as the day moves on. Without this, one peak could keep it off for good. */
    private static final double DRAW_HALF_LIFE_S = 2 * 3_600;

    /** Dispatch holds on to it for longer, to stay in step with its forecasts. */
    private static final double DEMAND_HALF_LIFE_S = 24 * 3_600;

    /** Time without supply fades too, or a new household would be the first to go for months. */
    private static final double UNSERVED_DECAY_S = 14 * 86_400;

    double unservedS(PlantTime now) {
        double kept = Math.exp(-seconds(now) / UNSERVED_DECAY_S);
        return unservedS * kept + (off ? UNSERVED_DECAY_S * (1 - kept) : 0);
    }

    /** What switching it on would add. */
    double toRestoreKw(PlantTime now) {
        return off ? kw * Math.pow(0.5, seconds(now) / DRAW_HALF_LIFE_S) : 0;
    }

    /** What it is taken to want while it is off. */
    double wantedKw(PlantTime now) {
        return off ? kw * Math.pow(0.5, seconds(now) / DEMAND_HALF_LIFE_S) : 0;
    }

    CategoryLoad switched(boolean isOff, PlantTime now) {
        return isOff == off ? this : new CategoryLoad(cpu, category, rank, kw, isOff, now, unservedS(now), measured);
    }

    CategoryLoad scaled(double factor) {
        return new CategoryLoad(cpu, category, rank, kw * factor, off, since, unservedS, measured || !off);
    }

    private double seconds(PlantTime now) {
        return (double) now.since(since).toMillis() / 1000;
    }
}
