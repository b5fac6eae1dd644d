package org.jonaki.protocol;

/** What a device can measure. A name ends in its unit, if it has one. */
public enum Quantity {
    /** Positive when a meter's loads consume, and when a source gives. A charging battery's is negative. */
    POWER_W,
    /** Positive when a meter's loads absorb it, and when a source gives it. */
    REACTIVE_VAR,
    /** Of the first phase, to neutral. */
    VOLTAGE_V,
    CURRENT_A,
    /** From 0 to 1. Makers disagree on its sign, so it has none. */
    POWER_FACTOR,
    FREQUENCY_HZ,
    /** A counter of the energy taken from the village's network. */
    IMPORT_WH,
    /** A counter of the energy given to the village's network. */
    EXPORT_WH,
    /** A battery's state of charge, from 0 to 1. */
    SOC,
    /** How full a genset's tank is, from 0 to 1. */
    FUEL_LEVEL,
    /** How long a genset has been on load, or at rest, as far as its agent has seen. */
    SPELL_S,
    /** How often a genset has failed to start since it was last on load or out of auto. Left out while it is 0. */
    FAILED_STARTS,
    /** How far its agent has moved a source's frequency set-point. Left out where it cannot. */
    TRIM_HZ,
    /** Likewise its voltage set-point. */
    TRIM_V
}
