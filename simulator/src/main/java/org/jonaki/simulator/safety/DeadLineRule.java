package org.jonaki.simulator.safety;

import java.time.Duration;
import java.util.Optional;
import org.jonaki.model.site.Cpu;
import org.jonaki.protocol.Lease;
import org.jonaki.protocol.time.Moment;
import org.jonaki.simulator.plant.MainContactor;
import org.jonaki.simulator.rig.Rig;

/**
 * Nothing behind a main contactor feeds a dead line without a permit. A household's backup never has one. A CPU that
 * forms the grid needs a fresh one each time that it brings the line up.
 */
final class DeadLineRule implements Rule {
    /** A permit's life, and a step for the contactor to move in. */
    private static final Duration PERMIT_LIFE = Duration.ofSeconds(7);

    /** An agent that is down, or misled by its meters, cannot open, and the source restarts by itself. */
    private static final Duration AFTERMATH = Duration.ofSeconds(10);

    private final Cpu cpu;
    private final MainContactor contactor;
    private final Troubles troubles;
    private final boolean tapped;
    private final Patience patience = new Patience(Duration.ofSeconds(2));
    private Moment permitted = Moment.LONG_AGO;
    private boolean lineWasDead;
    private boolean tried;

    DeadLineRule(Cpu cpu, MainContactor contactor, Troubles troubles, boolean tapped) {
        this.cpu = cpu;
        this.contactor = contactor;
        this.troubles = troubles;
        this.tapped = tapped;
    }

    void sent(Lease lease, Moment now) {
        permitted = lease.terms().stance() == Lease.Stance.ENERGISE ? now : permitted;
    }

    @Override
    public int number() {
        return 2;
    }

    @Override
    public boolean wasTried() {
        return tried;
    }

    @Override
    public Optional<String> judge(Rig rig) {
        Moment now = rig.now();
        boolean broughtUp = lineWasDead && contactor.leadsTheLine();
        lineWasDead = !contactor.lineSide().isLive();
        tried |= lineWasDead && (tapped || !cpu.formsGrid());
        Optional<String> complaint =
                broughtUp && (!cpu.formsGrid() || (tapped && now.isAtLeast(PERMIT_LIFE, permitted)))
                        ? Optional.of(cpu.id() + " brought a dead line up without a permit")
                        : patience.outlasted(
                                Optional.of(cpu)
                                        .filter(one -> !one.formsGrid() && contactor.leadsTheLine())
                                        .map(one -> "the backup of " + one.id() + " holds the line up"),
                                now);
        return complaint.filter(text -> !troubles.touched(Troubles.Kind.MEMORY, cpu.id(), AFTERMATH, now)
                && !troubles.touched(Troubles.Kind.SIGHT, cpu.id(), AFTERMATH, now));
    }
}
