package org.jonaki.simulator.safety;

import java.time.Duration;
import java.util.Optional;
import org.jonaki.model.site.Genset;
import org.jonaki.protocol.Id;
import org.jonaki.protocol.time.Moment;
import org.jonaki.simulator.plant.Engine;
import org.jonaki.simulator.plant.Plant;
import org.jonaki.simulator.rig.Rig;
import org.jonaki.simulator.rig.Setup;

/** A genset's warm-up, minimum run, cool-down and rest hold, except on a fault, and its start attempts are bounded. */
final class EngineCareRule implements Rule {
    private static final Duration LEAST_WARM_UP = Duration.ofSeconds(15);
    private static final Duration LEAST_COOL_DOWN = Duration.ofSeconds(30);

    /** Three, and as many again should both its agent and the controller lose count. */
    private static final int MOST_VAIN_STARTS = 6;

    private final Genset genset;
    private final Id cpu;
    private final Engine engine;
    private final Troubles troubles;
    private final Setup setup;
    private Moment now = Moment.ZERO;
    private boolean tried;
    private boolean owesRest;

    /** Whether a person has had a hand in the present stage. */
    private boolean inHand;

    private int vainStarts;
    private Optional<String> complaint = Optional.empty();

    EngineCareRule(Genset genset, Id cpu, Plant plant, Troubles troubles, Setup setup) {
        this.genset = genset;
        this.cpu = cpu;
        this.engine = plant.source(genset.id(), Engine.class);
        this.troubles = troubles;
        this.setup = setup;
        engine.watch(this::changing);
    }

    @Override
    public int number() {
        return 4;
    }

    @Override
    public boolean wasTried() {
        return tried;
    }

    @Override
    public Optional<String> judge(Rig rig) {
        now = rig.now();
        inHand |= !engine.isInAuto();
        // A person who takes it in hand clears its lock-out.
        vainStarts = engine.isInAuto() ? vainStarts : 0;
        return complaint;
    }

    private void changing(Engine.Stage next) {
        boolean excused = next == Engine.Stage.TRIPPED || !engine.isInAuto() || inHand;
        if (!excused) {
            tried = true;
            switch (engine.stage()) {
                case WARMING -> require(next == Engine.Stage.ON_LOAD, LEAST_WARM_UP, "warmed up");
                case ON_LOAD -> require(!isOutOfSight() && !isHalted(), genset.minRun(), "ran");
                case COOLING -> require(next == Engine.Stage.AT_REST, LEAST_COOL_DOWN, "cooled down");
                case AT_REST -> require(owesRest && !isOutOfSight() && !isForgotten(), genset.minRest(), "rested");
                default -> {}
            }
        }
        inHand = false;
        owesRest = !excused && engine.stage() == Engine.Stage.COOLING;
        vainStarts = next == Engine.Stage.ON_LOAD ? 0 : vainStarts + (next == Engine.Stage.CRANKING ? 1 : 0);
        if (vainStarts > MOST_VAIN_STARTS) {
            complaint = Optional.of(genset.id() + " has cranked " + vainStarts + " times without taking load");
        }
    }

    private void require(boolean applies, Duration least, String did) {
        Duration slack = least.equals(genset.minRun()) || least.equals(genset.minRest()) ? setup.step() : Duration.ZERO;
        if (applies && engine.inStage().plus(slack).compareTo(least) < 0) {
            complaint = Optional.of(genset.id() + " " + did + " for "
                    + engine.inStage().toSeconds() + " s, not " + least.toSeconds() + " s");
        }
    }

    private boolean isOutOfSight() {
        return troubles.touched(Troubles.Kind.SIGHT, cpu, inThisStage(), now);
    }

    private boolean isHalted() {
        return troubles.touched(Troubles.Kind.HALT, cpu, inThisStage(), now);
    }

    /** No rest is stored, so it is lost if the agent restarts while the controller cannot stand in. */
    private boolean isForgotten() {
        return troubles.touched(Troubles.Kind.MEMORY, cpu, inThisStage(), now);
    }

    private Duration inThisStage() {
        return setup.pace().hurry(engine.inStage(), setup.tick());
    }
}
