package org.jonaki.simulator.scenario;

import static org.jonaki.simulator.safety.ActiveFaults.Impact.AGENT_RESTART;
import static org.jonaki.simulator.safety.ActiveFaults.Impact.COMMANDS_LOST;
import static org.jonaki.simulator.safety.ActiveFaults.Impact.FORCED_STOP;
import static org.jonaki.simulator.safety.ActiveFaults.Impact.NONE;
import static org.jonaki.simulator.safety.ActiveFaults.Impact.PLANT_FAULT;
import static org.jonaki.simulator.safety.ActiveFaults.Impact.SENSOR_FAULT;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jonaki.input.Range;
import org.jonaki.input.Spelling;
import org.jonaki.simulator.safety.ActiveFaults.Impact;

/** The kinds of event. docs/simulator.md describes each. */
public enum EventKind {
    LOAD(EventTarget.SITE, NONE, Range.between(0, 20)),
    SUN(EventTarget.SITE, NONE, Range.between(0, 2)),
    SET_SOC(EventTarget.BATTERY, PLANT_FAULT, Range.FRACTION),
    TRIP(EventTarget.GENSET_OR_BATTERY, PLANT_FAULT),
    FAIL_TO_START(EventTarget.GENSET, PLANT_FAULT),
    RUN_DRY(EventTarget.GENSET, PLANT_FAULT),
    OUT_OF_AUTO(EventTarget.GENSET, PLANT_FAULT),
    RUN_BY_HAND(EventTarget.GENSET, PLANT_FAULT),
    SHORT_CIRCUIT(EventTarget.FEEDER_OR_CPU, PLANT_FAULT),
    OPEN(EventTarget.FEEDER, PLANT_FAULT),
    FORCE_CLOSE(EventTarget.FEEDER, PLANT_FAULT),
    GRID_DOWN(EventTarget.GRID, PLANT_FAULT),
    DETUNE(EventTarget.GENSET_OR_BATTERY, PLANT_FAULT, Range.between(-0.01, 0.01)),
    LOCK_OUT(EventTarget.BREAKER, PLANT_FAULT),
    ORDER_OPEN(EventTarget.BREAKER, PLANT_FAULT),
    ORDER_RUN(EventTarget.GENSET, PLANT_FAULT),
    ORDER_STOP(EventTarget.GENSET, PLANT_FAULT),
    EMERGENCY_STOP(EventTarget.NOTHING, FORCED_STOP),
    STUCK_RELAYS(EventTarget.CPU, COMMANDS_LOST),
    SILENT(EventTarget.DEVICE, SENSOR_FAULT),
    FROZEN(EventTarget.DEVICE, SENSOR_FAULT),
    LYING(EventTarget.DEVICE, SENSOR_FAULT, Range.between(-10, 10)),
    COUNTER_RESET(EventTarget.DEVICE, PLANT_FAULT),
    LOSE_MESSAGES(EventTarget.CPU_OR_ALL, COMMANDS_LOST, Range.POSITIVE_FRACTION),
    DELAY_MESSAGES(EventTarget.CPU_OR_ALL, COMMANDS_LOST, Range.between(0, 60)),
    REORDER_MESSAGES(EventTarget.CPU_OR_ALL, COMMANDS_LOST, Range.between(0, 60)),
    DOUBLE_MESSAGES(EventTarget.CPU_OR_ALL, NONE, Range.between(0, 600)),
    PARTITION(EventTarget.CPU_OR_ALL, COMMANDS_LOST),
    BROKER_DOWN(EventTarget.NOTHING, COMMANDS_LOST),
    AGENT_DOWN(EventTarget.CPU, AGENT_RESTART),
    CONTROLLER_DOWN(EventTarget.SITE, COMMANDS_LOST),
    SECOND_CONTROLLER(EventTarget.NOTHING, NONE),
    POWER_CUT(EventTarget.NOTHING, COMMANDS_LOST),
    PLANNING_FAILS(EventTarget.NOTHING, NONE),
    CLOCK_JUMP(EventTarget.NOTHING, NONE, Range.between(-1_000_000, 1_000_000));

    private final EventTarget target;
    private final Impact impact;

    @SuppressWarnings("ImmutableEnumChecker") // a record of two numbers and a string
    private final Optional<Range> amountRange;

    EventKind(EventTarget target, Impact impact) {
        this.target = target;
        this.impact = impact;
        this.amountRange = Optional.empty();
    }

    EventKind(EventTarget target, Impact impact, Range amountRange) {
        this.target = target;
        this.impact = impact;
        this.amountRange = Optional.of(amountRange);
    }

    public static List<String> words() {
        return Stream.of(values()).map(EventKind::word).toList();
    }

    public String word() {
        return Spelling.word(this);
    }

    public EventTarget target() {
        return target;
    }

    /** Whether it is over as soon as it has happened. */
    public boolean isInstant() {
        return this == SET_SOC || this == FORCE_CLOSE || this == COUNTER_RESET;
    }

    boolean needsVirtualTime() {
        return this == PARTITION || this == POWER_CUT || this == PLANNING_FAILS || name().endsWith("_MESSAGES");
    }

    /** Empty if it takes no amount. */
    Optional<Range> amountRange() {
        return amountRange;
    }

    /** Kinds that need the same repair are in one group. */
    EventKind repairGroup() {
        return switch (this) {
            case FAIL_TO_START, RUN_DRY -> TRIP;
            case POWER_CUT -> CONTROLLER_DOWN;
            case SHORT_CIRCUIT -> OPEN;
            case ORDER_STOP -> ORDER_RUN;
            default -> this;
        };
    }

    Impact impact() {
        return impact;
    }
}
