package org.jonaki.agent.profile;

/** What a device can be told. */
public enum DeviceAction {
    LIMIT,
    LIFT,
    START,
    STOP
}
