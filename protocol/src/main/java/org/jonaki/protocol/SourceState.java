package org.jonaki.protocol;

/** What a source is doing, as it reports. */
public enum SourceState {
    /** At rest and able to start. A solar inverter at night is stopped. */
    STOPPED,
    /** Cranking or warming up; not yet on load. */
    STARTING,
    RUNNING,
    /** Off load and cooling down. */
    STOPPING,
    /** Shut down by its own protection. */
    FAULT,
    /** Taken out of automatic mode, perhaps by someone who is working on it. */
    MANUAL,
    /** It does not answer, or does not say. */
    UNKNOWN
}
