package org.jonaki.agent.config;

import java.util.Optional;
import org.jonaki.agent.device.Fitting;
import org.jonaki.agent.profile.Profile;
import org.jonaki.agent.profile.Role;
import org.jonaki.protocol.Id;

/**
 * A meter or source, and how to reach it.
 *
 * @param id a source's id in the site file
 * @param starter for a genset that is started by a contact
 * @param entersService whether a solar inverter is held back after a loss of supply
 */
public record Device(Id id, Fitting fitting, BusAddress address, Optional<Starter> starter, boolean entersService) {
    /** The meter in front of the loads. */
    public static final Id METER = new Id("meter");

    /** The meter on the village's side of the CPU, and of its contactor. */
    public static final Id LINE_METER = new Id("line-meter");

    public record Starter(Output pin, Profile.Contact timers) {}

    public Device(Id id, Fitting fitting, BusAddress address) {
        this(id, fitting, address, Optional.empty(), fitting.role() == Role.PV);
    }

    public Role role() {
        return fitting.role();
    }

    public double ratedKw() {
        return fitting.ratedKw();
    }

    /** Whether it can hold a grid up. */
    public boolean forms() {
        return role() == Role.BATTERY || role() == Role.GENSET;
    }

    /** For messages. */
    public String where() {
        return id + " at " + address + ", unit " + fitting.unit();
    }
}
