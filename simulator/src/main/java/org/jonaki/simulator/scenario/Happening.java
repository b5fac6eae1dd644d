package org.jonaki.simulator.scenario;

import static org.jonaki.simulator.safety.Troubles.Kind.BEARABLE;
import static org.jonaki.simulator.safety.Troubles.Kind.COMMAND;
import static org.jonaki.simulator.safety.Troubles.Kind.HALT;
import static org.jonaki.simulator.safety.Troubles.Kind.MEMORY;
import static org.jonaki.simulator.safety.Troubles.Kind.PLANT;
import static org.jonaki.simulator.safety.Troubles.Kind.SIGHT;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jonaki.input.Range;
import org.jonaki.input.Spelling;
import org.jonaki.simulator.safety.Troubles;

/** The kinds of event. docs/simulator.md describes each. */
public enum Happening {
    LOAD(Target.SITE, BEARABLE, Range.between(0, 20)),
    SUN(Target.SITE, BEARABLE, Range.between(0, 2)),
    SET_SOC(Target.BATTERY, PLANT, Range.FRACTION),
    TRIP(Target.FORMER, PLANT),
    FAIL_TO_START(Target.GENSET, PLANT),
    RUN_DRY(Target.GENSET, PLANT),
    OUT_OF_AUTO(Target.GENSET, PLANT),
    RUN_BY_HAND(Target.GENSET, PLANT),
    SHORT_CIRCUIT(Target.FEEDER_OR_CPU, PLANT),
    OPEN(Target.FEEDER, PLANT),
    FORCE_CLOSE(Target.FEEDER, PLANT),
    GRID_DOWN(Target.GRID, PLANT),
    DETUNE(Target.FORMER, PLANT, Range.between(-0.01, 0.01)),
    LOCK_OUT(Target.BREAKER, PLANT),
    ORDER_OPEN(Target.BREAKER, PLANT),
    ORDER_RUN(Target.GENSET, PLANT),
    ORDER_STOP(Target.GENSET, PLANT),
    EMERGENCY_STOP(Target.NOTHING, HALT),
    STUCK_RELAYS(Target.CPU, COMMAND),
    SILENT(Target.DEVICE, SIGHT),
    FROZEN(Target.DEVICE, SIGHT),
    LYING(Target.DEVICE, SIGHT, Range.between(-10, 10)),
    COUNTER_RESET(Target.DEVICE, PLANT),
    LOSE_MESSAGES(Target.CPU_OR_ALL, COMMAND, Range.POSITIVE_FRACTION),
    DELAY_MESSAGES(Target.CPU_OR_ALL, COMMAND, Range.between(0, 60)),
    REORDER_MESSAGES(Target.CPU_OR_ALL, COMMAND, Range.between(0, 60)),
    DOUBLE_MESSAGES(Target.CPU_OR_ALL, BEARABLE, Range.between(0, 600)),
    PARTITION(Target.CPU_OR_ALL, COMMAND),
    BROKER_DOWN(Target.NOTHING, COMMAND),
    AGENT_DOWN(Target.CPU, MEMORY),
    CONTROLLER_DOWN(Target.SITE, COMMAND),
    SECOND_CONTROLLER(Target.NOTHING, BEARABLE),
    POWER_CUT(Target.NOTHING, COMMAND),
    PLANNING_FAILS(Target.NOTHING, BEARABLE),
    CLOCK_JUMP(Target.NOTHING, BEARABLE, Range.between(-1_000_000, 1_000_000));

    private final Target target;
    private final Troubles.Kind trouble;

    @SuppressWarnings("ImmutableEnumChecker") // a record of two numbers and a string
    private final Optional<Range> amounts;

    Happening(Target target, Troubles.Kind trouble) {
        this.target = target;
        this.trouble = trouble;
        this.amounts = Optional.empty();
    }

    Happening(Target target, Troubles.Kind trouble, Range amounts) {
        this.target = target;
        this.trouble = trouble;
        this.amounts = Optional.of(amounts);
    }

    public static List<String> words() {
        return Stream.of(values()).map(Happening::word).toList();
    }

    /** One of {@link #words}. */
    public static Happening named(String word) {
        return values()[words().indexOf(word)];
    }

    public String word() {
        return Spelling.word(this);
    }

    public Target target() {
        return target;
    }

    /** Whether it is over as soon as it has happened. */
    public boolean isInstant() {
        return this == SET_SOC || this == FORCE_CLOSE || this == COUNTER_RESET;
    }

    /** Whether it is about lines and breakers, or an operator's doing. */
    boolean isSwitching() {
        return target == Target.FEEDER
                || target == Target.BREAKER
                || Set.of(SHORT_CIRCUIT, ORDER_RUN, ORDER_STOP, EMERGENCY_STOP).contains(this);
    }

    boolean needsVirtualTime() {
        return this == PARTITION || this == POWER_CUT || this == PLANNING_FAILS || name().endsWith("_MESSAGES");
    }

    /** Empty if it takes no amount. */
    Optional<Range> amounts() {
        return amounts;
    }

    /** Kinds that are mended in the same way share one. */
    Happening family() {
        return switch (this) {
            case FAIL_TO_START, RUN_DRY -> TRIP;
            case POWER_CUT -> CONTROLLER_DOWN;
            case SHORT_CIRCUIT -> OPEN;
            case ORDER_STOP -> ORDER_RUN;
            default -> this;
        };
    }

    Troubles.Kind trouble() {
        return trouble;
    }
}
