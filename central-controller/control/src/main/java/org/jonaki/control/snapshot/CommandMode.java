package org.jonaki.control.snapshot;

/** Whether this controller commands the microgrid. */
public enum CommandMode {
    NO_BROKER,
    /** Connected, and collecting the CPUs' reports before it sends its first lease. */
    LISTENING,
    IN_COMMAND,
    /** Another controller commands this microgrid. */
    STANDING_BY
}
