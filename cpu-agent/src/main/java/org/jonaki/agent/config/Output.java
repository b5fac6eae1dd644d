package org.jonaki.agent.config;

/**
 * A pin that drives a relay.
 *
 * @param pin in Broadcom numbering
 * @param activeLow true if it is on while the pin is low
 */
public record Output(int pin, boolean activeLow, Safe safe) {
    /** What it is set to at power-up, and when the agent stops or fails. */
    public enum Safe {
        ON,
        OFF,
        /** As it was, so that a restart goes unnoticed. */
        HOLD
    }
}
