package org.jonaki.control;

/** Names a stage of the {@link ControlCycle} in the log, and in the alarm that it raises if it throws. */
public enum StageName {
    TELEMETRY,
    BALANCE,
    AUTHORITY,
    REQUESTS,
    PLAN,
    GENSET_STATE,
    LOAD_STATE,
    BREAKER_STATE,
    EXCHANGE_STATE,
    TIES,
    BREAKERS,
    MARGINS,
    DISPATCH,
    SHEDDING,
    GENSETS,
    SET_POINTS,
    LEASES,
    ANNOUNCEMENTS,
    SNAPSHOT,
    CHECKPOINT,
    ALARMS
}
