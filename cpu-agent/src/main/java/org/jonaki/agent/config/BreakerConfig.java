package org.jonaki.agent.config;

import org.jonaki.protocol.Id;

/**
 * A motorised breaker of a feeder, a tie or the national grid. The device of the same id is the meter on its far side.
 *
 * @param close feeds its closing coil through a sync-check relay
 * @param open opens it, and resets it after a trip
 * @param tripped its alarm contact, which tells a trip from an opening by hand
 */
public record BreakerConfig(Id id, Kind kind, OutputPin close, OutputPin open, InputPin closed, InputPin tripped) {
    /** What is on its far side. */
    public enum Kind {
        FEEDER,
        GRID,
        TIE
    }
}
