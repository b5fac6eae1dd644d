package org.jonaki.agent.control;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import org.jonaki.agent.config.AgentConfig;
import org.jonaki.agent.config.DeviceConfig;
import org.jonaki.agent.config.PinSet;
import org.jonaki.agent.device.DeviceSample;
import org.jonaki.agent.profile.DeviceProfile;
import org.jonaki.protocol.Id;
import org.jonaki.protocol.Order;
import org.jonaki.protocol.Quantity;
import org.jonaki.protocol.SourceState;
import org.jonaki.protocol.time.NetworkTime;

/** The contacts of two-wire gensets. They tell nothing, so an engine's state is read off the meter at its terminals. */
record TwoWireGensets(Map<Id, Contact> byGenset) {
    /** Of its rating. */
    private static final double ON_LOAD = 0.02;

    /** {@code fired} is whether it has given voltage since the contact closed. */
    record Contact(boolean closed, NetworkTime switched, OnDelayTimer live, boolean fired) {
        Contact seeing(SupplyCondition terminals, NetworkTime now) {
            return new Contact(
                    closed, switched, live.update(terminals.isLive(), now), closed && (fired || terminals.isLive()));
        }

        SourceState state(
                SupplyCondition terminals, boolean loaded, DeviceProfile.TwoWireStart timers, NetworkTime now) {
            if (!closed) {
                // A meter that runs from the genset is silent while that is at rest.
                if (!terminals.isLive()) {
                    return SourceState.STOPPED;
                }
                return now.isAtLeastAfter(timers.stopWithin(), switched) ? SourceState.MANUAL : SourceState.STOPPING;
            }
            if (terminals.isLive()) {
                return loaded || live.hasLasted(timers.warmUp(), now) ? SourceState.RUNNING : SourceState.STARTING;
            }
            if (fired) {
                return terminals.isLost() ? SourceState.FAULT : SourceState.UNKNOWN;
            }
            return now.isAtLeastAfter(timers.startWithin(), switched) ? SourceState.FAULT : SourceState.STARTING;
        }
    }

    static TwoWireGensets atBoot(AgentConfig config, Set<Id> closed, NetworkTime now) {
        return new TwoWireGensets(config.devices().stream()
                .filter(device -> device.startContact().isPresent())
                .collect(Collectors.toMap(
                        DeviceConfig::id,
                        device -> new Contact(closed.contains(device.id()), now, OnDelayTimer.OFF, false))));
    }

    TwoWireGensets seeing(ProcessImage image) {
        return changed(image.config(), (device, contact) -> contact.seeing(terminals(image, device), image.now()));
    }

    /** With no order, a contact stays as it is. */
    TwoWireGensets ordered(List<Order> orders, ProcessImage image) {
        return changed(
                image.config(),
                (device, contact) -> orders.contains(new Order.Run(device.id(), !contact.closed()))
                        ? new Contact(!contact.closed(), image.now(), contact.live(), false)
                        : contact);
    }

    /** The same surroundings, with each of these gensets in the state that its meter shows. */
    ProcessImage explain(ProcessImage image) {
        if (byGenset.isEmpty()) {
            return image;
        }
        return image.withSamples(image.config().devices().stream()
                .map(device -> device.startContact()
                        .map(starter -> explained(image, device, starter.timers()))
                        .orElse(image.of(device)))
                .toList());
    }

    PinSet drive(PinSet pins, AgentConfig config) {
        PinSet driven = pins;
        for (DeviceConfig device : config.devices()) {
            if (device.startContact().isPresent()) {
                driven = driven.with(
                        device.startContact().get().pin().pin(), contact(device).closed());
            }
        }
        return driven;
    }

    private DeviceSample explained(ProcessImage image, DeviceConfig genset, DeviceProfile.TwoWireStart timers) {
        DeviceSample meter = image.of(genset);
        boolean loaded = meter.readings().valid(Quantity.POWER_W).orElse(0) > ON_LOAD * 1000 * genset.ratedKw();
        return new DeviceSample(
                contact(genset).state(terminals(image, genset), loaded, timers, image.now()),
                meter.readings(),
                meter.implausibility(),
                meter.wrapWh());
    }

    private TwoWireGensets changed(AgentConfig config, BiFunction<DeviceConfig, Contact, Contact> change) {
        if (byGenset.isEmpty()) {
            return this;
        }
        return new TwoWireGensets(config.devices().stream()
                .filter(device -> device.startContact().isPresent())
                .collect(Collectors.toMap(DeviceConfig::id, device -> change.apply(device, contact(device)))));
    }

    private Contact contact(DeviceConfig genset) {
        return requireNonNull(byGenset.get(genset.id()));
    }

    private static SupplyCondition terminals(ProcessImage image, DeviceConfig genset) {
        return SupplyCondition.measured(
                image.of(genset).readings(), image.config().protection());
    }
}
