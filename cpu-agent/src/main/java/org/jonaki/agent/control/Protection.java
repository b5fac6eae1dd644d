package org.jonaki.agent.control;

import java.util.Optional;
import java.util.Set;
import org.jonaki.agent.config.AgentConfig;
import org.jonaki.agent.config.Contactor;
import org.jonaki.agent.config.PinSet;
import org.jonaki.protocol.Id;
import org.jonaki.protocol.Lease;
import org.jonaki.protocol.time.Moment;

/**
 * All that a CPU does for its own safety. It stands above any lease, and can only take away.
 *
 * @param pressed whether the reset button was down at the last step; a stuck one must not undo every lock-out
 */
record Protection(Strain strain, Holds holds, EnterService solar, Optional<Connection> connection, boolean pressed) {
    static Protection atBoot(AgentConfig config, Set<Id> held, int strikes, PinSet inputs, Moment now) {
        return new Protection(
                Strain.NONE,
                Holds.of(held, now),
                EnterService.IN_SERVICE,
                config.contactor()
                        .map(contactor ->
                                Connection.found(inputs.has(contactor.feedback().pin()), strikes, contactor, now)),
                true);
    }

    /** {@code off} is what was off at the last step. */
    Protection after(Surroundings here, Set<Id> off, Optional<Lease> lease, boolean fresh, boolean reset) {
        Lease.Stance stance = lease.map(held -> held.terms().stance()).orElse(Lease.Stance.USUAL);
        var leave = new Connection.Leave(
                fresh && stance == Lease.Stance.ENERGISE,
                stance == Lease.Stance.ISOLATE || stance == Lease.Stance.HALT);
        Strain next = strain.after(
                here, off, connection.isPresent() && !connection.get().isStuck(here));
        boolean down = here.inputs().has(here.config().contactor().flatMap(Contactor::reset));
        return new Protection(
                next,
                holds.after(next, here),
                solar.after(here, next.stages()),
                connection.isEmpty()
                        ? connection
                        : Optional.of(connection
                                .get()
                                .after(
                                        here,
                                        here.config().contactor().orElseThrow(),
                                        next.stages().hasTripped(),
                                        leave,
                                        reset || (down && !pressed))),
                down);
    }

    /** A genset may start onto a dead bus only where that is its own house, or where it is meant to form the grid. */
    boolean letsAGensetStart(Surroundings here) {
        return !here.supply().isGone()
                || connection.map(one -> one.mayForm(here)).orElse(here.config().formsGrid());
    }

    int strikes() {
        return connection.isPresent() ? connection.get().strikes() : 0;
    }
}
