package org.jonaki.agent.control;

import java.util.Optional;
import java.util.Set;
import org.jonaki.agent.config.AgentConfig;
import org.jonaki.agent.config.ContactorConfig;
import org.jonaki.agent.config.PinSet;
import org.jonaki.protocol.Id;
import org.jonaki.protocol.Lease;
import org.jonaki.protocol.time.NetworkTime;

/**
 * All that a CPU does for its own safety. It stands above any lease, and can only take away.
 *
 * @param pressed whether the reset button was down at the last step; a stuck one must not undo every lock-out
 */
record LocalProtection(
        LocalLoadShedding strain,
        LoadRestoration holds,
        EnterService solar,
        Optional<ContactorControl> connection,
        boolean pressed) {
    static LocalProtection atBoot(AgentConfig config, Set<Id> held, int strikes, PinSet inputs, NetworkTime now) {
        return new LocalProtection(
                LocalLoadShedding.NONE,
                LoadRestoration.of(held, now),
                EnterService.IN_SERVICE,
                config.contactor()
                        .map(contactor -> ContactorControl.found(
                                inputs.has(contactor.feedback().pin()), strikes, contactor, now)),
                true);
    }

    /** {@code off} is what was off at the last step. */
    LocalProtection after(ProcessImage image, Set<Id> off, Optional<Lease> lease, boolean fresh, boolean reset) {
        Lease.Stance stance = lease.map(held -> held.terms().stance()).orElse(Lease.Stance.USUAL);
        var leave = new ContactorControl.Leave(
                fresh && stance == Lease.Stance.ENERGISE,
                stance == Lease.Stance.ISOLATE || stance == Lease.Stance.HALT);
        LocalLoadShedding next = strain.after(
                image, off, connection.isPresent() && !connection.get().isStuck(image));
        boolean down = image.inputs().has(image.config().contactor().flatMap(ContactorConfig::reset));
        return new LocalProtection(
                next,
                holds.after(next, image),
                solar.after(image, next.stages()),
                connection.isEmpty()
                        ? connection
                        : Optional.of(connection
                                .get()
                                .after(
                                        image,
                                        image.config().contactor().orElseThrow(),
                                        next.stages().hasTripped(),
                                        leave,
                                        reset || (down && !pressed))),
                down);
    }

    /** A genset may start onto a dead bus only where that is its own house, or where it is meant to form the grid. */
    boolean letsAGensetStart(ProcessImage image) {
        return !image.supply().isLost()
                || connection
                        .map(one -> one.mayForm(image))
                        .orElse(image.config().formsGrid());
    }

    int strikes() {
        return connection.isPresent() ? connection.get().strikes() : 0;
    }
}
