package org.jonaki.agent.profile;

/**
 * The part that a device plays at its CPU. Code asks what a role can do, so a new kind of source needs only a line
 * here, a device profile, and its word in schemas/agent.json.
 */
public enum DeviceRole {
    METER(Capability.NONE),
    PV(Capability.CURTAILABLE),
    BATTERY(Capability.STORAGE),
    GENSET(Capability.DISPATCHABLE);

    private enum Capability {
        NONE,
        CURTAILABLE,
        STORAGE,
        DISPATCHABLE
    }

    private final Capability capability;

    DeviceRole(Capability capability) {
        this.capability = capability;
    }

    public boolean isSource() {
        return capability != Capability.NONE;
    }

    /** Whether it gives what the weather allows, and can only be limited. */
    public boolean isCurtailable() {
        return capability == Capability.CURTAILABLE;
    }

    public boolean storesEnergy() {
        return capability == Capability.STORAGE;
    }

    /** Whether it is started and stopped on demand. */
    public boolean isDispatchable() {
        return capability == Capability.DISPATCHABLE;
    }

    public boolean generates() {
        return isCurtailable() || isDispatchable();
    }

    public boolean canFormGrid() {
        return storesEnergy() || isDispatchable();
    }
}
