package org.jonaki.agent.device;

import java.util.OptionalInt;
import org.jonaki.agent.profile.Profile;
import org.jonaki.agent.profile.Role;

/**
 * A device as it is installed.
 *
 * @param profile the one that has its registers
 * @param reversed its current transformer or wiring points the other way
 */
public record Fitting(Profile profile, Role role, int unit, double ratedKw, boolean reversed) {
    /** A meter in front of a source counts what that source gives as its own import. */
    boolean swapsCounters() {
        return reversed != isMeteredSource();
    }

    /** The role that the profile's registers were written for. */
    Role mapRole() {
        return isMeteredSource() ? Role.METER : role;
    }

    Bus.Unit unit(OptionalInt other) {
        return new Bus.Unit(
                other.orElse(unit),
                profile.manners().timeout(),
                profile.manners().pause());
    }

    private boolean isMeteredSource() {
        return !profile.roles().contains(role);
    }
}
