package org.jonaki.agent.device;

import java.util.OptionalInt;
import org.jonaki.agent.profile.DeviceProfile;
import org.jonaki.agent.profile.DeviceRole;

/**
 * A device as it is installed.
 *
 * @param profile the one that has its registers
 * @param reversed its current transformer or wiring points the other way
 */
public record DeviceInstallation(DeviceProfile profile, DeviceRole role, int unit, double ratedKw, boolean reversed) {
    /** A meter in front of a source counts what that source gives as its own import. */
    boolean swapsCounters() {
        return reversed != isMeteredSource();
    }

    /** The role that the profile's registers were written for. */
    DeviceRole mapRole() {
        return isMeteredSource() ? DeviceRole.METER : role;
    }

    RegisterBus.Unit unit(OptionalInt other) {
        return new RegisterBus.Unit(
                other.orElse(unit), profile.pacing().timeout(), profile.pacing().pause());
    }

    private boolean isMeteredSource() {
        return !profile.roles().contains(role);
    }
}
