package org.jonaki.agent.profile;

/** What a device can be told. */
public enum Action {
    LIMIT,
    LIFT,
    START,
    STOP
}
