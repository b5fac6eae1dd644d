package org.jonaki.agent.profile;

/** What a device can be ordered to do. {@code LIFT} removes a limit. */
public enum DeviceAction {
    LIMIT,
    LIFT,
    START,
    STOP
}
