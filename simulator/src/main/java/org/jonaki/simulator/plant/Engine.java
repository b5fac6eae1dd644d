package org.jonaki.simulator.plant;

import java.time.Duration;
import org.jonaki.model.site.Genset;

/** A genset under its own controller, which warms it up, synchronises it and cools it down. */
public final class Engine extends Generation {
    private static final Duration CRANK = Duration.ofSeconds(3);
    private static final Duration WARM_UP = Duration.ofSeconds(27);
    private static final Duration COOL_DOWN = Duration.ofSeconds(60);

    /** Where it is in its sequence. */
    public enum Stage {
        AT_REST,
        CRANKING,
        WARMING,
        ON_LOAD,
        COOLING,
        TRIPPED
    }

    private Stage stage = Stage.AT_REST;
    private Duration inStage = Duration.ZERO;
    private boolean requested;

    Engine(Genset genset) {
        super(genset.ratedKw());
    }

    public Stage stage() {
        return stage;
    }

    public void request(boolean run) {
        requested = run;
    }

    /** Shuts it down, as low oil pressure would, until {@link #reset}. */
    public void trip() {
        enter(Stage.TRIPPED);
    }

    public void reset() {
        if (stage == Stage.TRIPPED) {
            enter(Stage.AT_REST);
        }
    }

    double canGiveKw() {
        return stage == Stage.ON_LOAD ? ratedKw() : 0;
    }

    void advance(Duration time) {
        inStage = inStage.plus(time);
        Stage next = switch (stage) {
            case AT_REST -> requested ? Stage.CRANKING : stage;
            case CRANKING -> requested ? after(CRANK, Stage.WARMING) : Stage.AT_REST;
            case WARMING -> requested ? after(WARM_UP, Stage.ON_LOAD) : Stage.COOLING;
            case ON_LOAD -> requested ? stage : Stage.COOLING;
            case COOLING -> requested ? Stage.ON_LOAD : after(COOL_DOWN, Stage.AT_REST);
            case TRIPPED -> stage;
        };
        if (next != stage) {
            enter(next);
        }
    }

    private Stage after(Duration time, Stage next) {
        return inStage.compareTo(time) >= 0 ? next : stage;
    }

    private void enter(Stage next) {
        stage = next;
        inStage = Duration.ZERO;
    }
}
