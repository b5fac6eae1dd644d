package org.jonaki.model.site;

import java.time.Duration;
import org.jonaki.protocol.Id;

/**
 * A source that burns fuel.
 *
 * @param minLoad the share of its rating under which it should not run
 */
public record Genset(
        Id id,
        double ratedKw,
        double minLoad,
        Fuel fuel,
        double runningCostPerH,
        double startCost,
        Duration minRun,
        Duration minRest)
        implements Source {

    @Override
    public String kind() {
        return "genset";
    }

    public double minKw() {
        return minLoad * ratedKw;
    }

    /** A fuel line: each running hour burns {@code idlePerRatedKwh} × rating + {@code perKwh} × output. */
    public record Fuel(String name, double price, double idlePerRatedKwh, double perKwh) {}
}
