package org.jonaki.agent.profile;

/** Modbus keeps three tables that matter here. A coil counts as a register that holds 0 or 1. */
public enum RegisterTable {
    INPUT,
    HOLDING,
    COIL
}
