package org.jonaki.simulator.kit;

import java.time.ZonedDateTime;
import java.util.List;
import java.util.OptionalDouble;
import org.jonaki.control.PolicyOverrides;
import org.jonaki.control.snapshot.SourceStatus;
import org.jonaki.protocol.Id;
import org.jonaki.protocol.SourceState;

/**
 * What a policy is shown each second: what the controller has been told, which a fault can make stale or false.
 *
 * @param time on the village's clock
 * @param loadKw what the village draws now, with whatever is shed off
 * @param batterySoc from 0 to 1; empty if no battery answers
 * @param categories most important first
 */
public record Sight(
        ZonedDateTime time,
        double loadKw,
        double pvKw,
        OptionalDouble batterySoc,
        List<Genset> gensets,
        List<String> categories) {

    /** One genset. It is {@code ready} while it runs, or stands in auto with no fault. */
    public record Genset(String id, double ratedKw, boolean running, boolean ready) {}

    static Sight of(PolicyOverrides.Input input) {
        return new Sight(
                input.time().atZone(input.site().timezone()),
                input.power().demandKw(),
                input.power().renewableKw().orElse(0),
                input.power().batterySoc(),
                input.gensets().stream().map(Sight::genset).toList(),
                input.site().categoryIds().stream().map(Id::text).toList());
    }

    private static Genset genset(SourceStatus<?> status) {
        SourceState state = status.state();
        boolean ready = state != SourceState.FAULT && state != SourceState.MANUAL && state != SourceState.UNKNOWN;
        return new Genset(status.id().text(), status.source().ratedKw(), state == SourceState.RUNNING, ready);
    }
}
