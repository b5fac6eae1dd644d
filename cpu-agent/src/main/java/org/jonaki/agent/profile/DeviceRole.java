package org.jonaki.agent.profile;

/** The part that a device plays at its CPU. */
public enum DeviceRole {
    METER,
    PV,
    BATTERY,
    GENSET
}
