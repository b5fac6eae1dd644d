package org.jonaki.agent.config;

import org.jonaki.agent.device.Profile;
import org.jonaki.agent.device.Role;
import org.jonaki.protocol.Id;

/**
 * A meter or source, and how to reach it.
 *
 * @param id a source's id in the site file
 * @param ratedKw zero for a meter
 */
public record Device(Id id, Role role, Profile profile, Endpoint endpoint, int unit, double ratedKw) {
    public static Device meter(Profile profile, Endpoint endpoint, int unit) {
        return new Device(new Id("meter"), Role.METER, profile, endpoint, unit, 0);
    }
}
