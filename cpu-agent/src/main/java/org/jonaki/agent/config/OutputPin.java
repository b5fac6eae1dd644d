package org.jonaki.agent.config;

/**
 * A pin that drives a relay.
 *
 * @param pin in Broadcom numbering
 * @param activeLow true if it is on while the pin is low
 */
public record OutputPin(int pin, boolean activeLow, SafeState safe) {
    /** What it is set to at power-up, and when the agent stops or fails. */
    public enum SafeState {
        ON,
        OFF,
        /** As it was, so that a restart goes unnoticed. */
        HOLD
    }
}
