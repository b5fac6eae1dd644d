package org.jonaki.model.site;

import org.jonaki.protocol.Id;

/**
 * A line from the main bus to a neighbouring microgrid's, with a breaker at each end.
 *
 * @param neighbour its site's id; its file has the same tie under the same id
 * @param follows whether this end steers the flow, while the other holds the frequency
 * @param maxDrop the share of the nominal voltage that may be lost along it
 * @param prices at which it is settled; they do not steer the flow
 */
public record Tie(Feeder line, Id neighbour, boolean follows, double maxDrop, Grid.Prices prices) {
    /** A village's loads are taken to run at this, at worst. */
    private static final double POWER_FACTOR = 0.9;

    public Id id() {
        return line.id();
    }

    /** The most that it may carry, by its breaker's rating and by its voltage drop. */
    public double limitKw(double voltageV) {
        double ohm = line.resistanceOhm() + line.reactanceOhm() * Math.tan(Math.acos(POWER_FACTOR));
        return Math.min(
                POWER_FACTOR * line.ratedKva(voltageV), maxDrop * line.phases() * voltageV * voltageV / ohm / 1000);
    }
}
