package org.jonaki.agent.control;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import org.jonaki.agent.config.AgentConfig;
import org.jonaki.agent.config.Device;
import org.jonaki.agent.config.PinSet;
import org.jonaki.agent.device.Sample;
import org.jonaki.agent.profile.Profile;
import org.jonaki.protocol.Id;
import org.jonaki.protocol.Order;
import org.jonaki.protocol.Quantity;
import org.jonaki.protocol.SourceState;
import org.jonaki.protocol.time.Moment;

/** The contacts of two-wire gensets. They tell nothing, so an engine's state is read off the meter at its terminals. */
record StartContacts(Map<Id, Contact> byGenset) {
    /** Of its rating. */
    private static final double ON_LOAD = 0.02;

    /** {@code fired} is whether it has given voltage since the contact closed. */
    record Contact(boolean closed, Moment switched, Onset live, boolean fired) {
        Contact seeing(Supply terminals, Moment now) {
            return new Contact(
                    closed, switched, live.after(terminals.isLive(), now), closed && (fired || terminals.isLive()));
        }

        SourceState state(Supply terminals, boolean loaded, Profile.Contact timers, Moment now) {
            if (!closed) {
                // A meter that runs from the genset is silent while that is at rest.
                if (!terminals.isLive()) {
                    return SourceState.STOPPED;
                }
                return now.isAtLeast(timers.stopWithin(), switched) ? SourceState.MANUAL : SourceState.STOPPING;
            }
            if (terminals.isLive()) {
                return loaded || live.hasLasted(timers.warmUp(), now) ? SourceState.RUNNING : SourceState.STARTING;
            }
            if (fired) {
                return terminals.isGone() ? SourceState.FAULT : SourceState.UNKNOWN;
            }
            return now.isAtLeast(timers.startWithin(), switched) ? SourceState.FAULT : SourceState.STARTING;
        }
    }

    static StartContacts atBoot(AgentConfig config, Set<Id> closed, Moment now) {
        return new StartContacts(config.devices().stream()
                .filter(device -> device.starter().isPresent())
                .collect(Collectors.toMap(
                        Device::id, device -> new Contact(closed.contains(device.id()), now, Onset.NOT, false))));
    }

    StartContacts seeing(Surroundings here) {
        return changed(here.config(), (device, contact) -> contact.seeing(terminals(here, device), here.now()));
    }

    /** With no order, a contact stays as it is. */
    StartContacts ordered(List<Order> orders, Surroundings here) {
        return changed(
                here.config(),
                (device, contact) -> orders.contains(new Order.Run(device.id(), !contact.closed()))
                        ? new Contact(!contact.closed(), here.now(), contact.live(), false)
                        : contact);
    }

    /** The same surroundings, with each of these gensets in the state that its meter shows. */
    Surroundings explain(Surroundings here) {
        if (byGenset.isEmpty()) {
            return here;
        }
        return here.withSamples(here.config().devices().stream()
                .map(device -> device.starter()
                        .map(starter -> explained(here, device, starter.timers()))
                        .orElse(here.of(device)))
                .toList());
    }

    PinSet drive(PinSet pins, AgentConfig config) {
        PinSet driven = pins;
        for (Device device : config.devices()) {
            if (device.starter().isPresent()) {
                driven = driven.with(
                        device.starter().get().pin().pin(), contact(device).closed());
            }
        }
        return driven;
    }

    private Sample explained(Surroundings here, Device genset, Profile.Contact timers) {
        Sample meter = here.of(genset);
        boolean loaded = meter.readings().valid(Quantity.POWER_W).orElse(0) > ON_LOAD * 1000 * genset.ratedKw();
        return new Sample(
                contact(genset).state(terminals(here, genset), loaded, timers, here.now()),
                meter.readings(),
                meter.doubt(),
                meter.wrapWh());
    }

    private StartContacts changed(AgentConfig config, BiFunction<Device, Contact, Contact> change) {
        if (byGenset.isEmpty()) {
            return this;
        }
        return new StartContacts(config.devices().stream()
                .filter(device -> device.starter().isPresent())
                .collect(Collectors.toMap(Device::id, device -> change.apply(device, contact(device)))));
    }

    private Contact contact(Device genset) {
        return requireNonNull(byGenset.get(genset.id()));
    }

    private static Supply terminals(Surroundings here, Device genset) {
        return Supply.measured(here.of(genset).readings(), here.config().protection());
    }
}
