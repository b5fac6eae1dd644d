package org.jonaki.control.snapshot;

/** Where a genset is in the controller's start and stop sequence. */
public enum GensetPhase {
    RESTING,
    STARTING,
    RUNNING,
    /** Out of auto and carrying load. The controller counts on it, but sends it no orders. */
    BY_HAND
}
