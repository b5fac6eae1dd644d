package org.jonaki.protocol;

import java.util.Optional;

/**
 * What a controller tells its neighbour at the other end of a tie, once a second.
 *
 * @param answers the stamp of the last offer that it heard, by which the neighbour knows how old this one is
 */
public record TieOffer(Id microgrid, Id tie, Stamp stamp, Optional<Stamp> answers, Terms terms) implements Message {
    /** A moment on one run's monotonic clock. */
    public record Stamp(Id run, long ms) {}

    /**
     * One end's terms.
     *
     * @param follows whether this end steers the flow, while the other holds the frequency
     * @param closed whether its breaker is closed
     * @param limitW the most that this end lets the tie carry; 0 while it must stay open
     * @param flowW from the leading end to the following one: as the leader awards it, or as the follower accepts it
     * @param position a follower's, with all the villages that follow it
     */
    public record Terms(boolean follows, boolean closed, long limitW, long flowW, Position position) {}

    /**
     * What a village could take or give. None is below zero.
     *
     * @param needW to keep its loads on
     * @param roomW that it could use or store besides
     * @param surplusW of sun that it would otherwise waste
     * @param aidW that it could give besides, to a neighbour in need
     */
    public record Position(long needW, long roomW, long surplusW, long aidW) {
        public static final Position NONE = new Position(0, 0, 0, 0);
    }
}
