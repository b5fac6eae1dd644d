package org.jonaki.agent.control;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jonaki.agent.config.Device;
import org.jonaki.agent.config.FallbackSettings;
import org.jonaki.agent.device.Role;
import org.jonaki.agent.device.Sample;
import org.jonaki.protocol.Order;
import org.jonaki.protocol.Quantity;
import org.jonaki.protocol.SourceState;

/**
 * Runs this CPU's gensets on its own batteries' charge while there is no controller. With no battery to go by, it
 * leaves them as they are.
 */
final class GensetFallback {
    private static final double GENSET_LOADING = 0.8;
    private static final double START_AT_BATTERY_LOAD = 0.9;
    private static final double STOP_AT_BATTERY_LOAD = 0.7;

    /** Coarse, so that every flicker of the load does not become a write to the inverter. */
    private static final double LIMIT_STEP = 0.02;

    private final Surroundings here;
    private final EngineWatch engines;
    private final FallbackSettings settings;
    private final List<Device> batteries;
    private final List<Device> running;

    GensetFallback(Surroundings here, EngineWatch engines) {
        this.here = here;
        this.engines = engines;
        this.settings = here.config().fallback();
        this.batteries = here.config().devices(Role.BATTERY);
        this.running = gensetsThatAre(SourceState.RUNNING);
    }

    List<Order> orders() {
        Optional<Double> soc =
                here.all(batteries, Quantity.SOC).map(all -> all.min().orElseThrow());
        Optional<Double> loadKw = here.all(
                        Stream.concat(batteries.stream(), running.stream()).toList(), Quantity.POWER_W)
                .map(all -> all.sum() / 1000);
        if (soc.isEmpty() || loadKw.isEmpty()) {
            return List.of();
        }
        var orders = new ArrayList<Order>();
        // A request left standing would start the engine the moment that it is reset, or put back in auto.
        here.config().devices(Role.GENSET).stream()
                .filter(this::isTrippedOrIdleOutOfAuto)
                .forEach(genset -> orders.add(new Order.Run(genset.id(), false)));
        double batteryLoad = loadKw.get() / ratedKw(batteries);
        if (soc.get() <= settings.gensetStartSoc() || batteryLoad > START_AT_BATTERY_LOAD) {
            start(loadKw.get()).ifPresent(orders::add);
        } else if (soc.get() >= settings.gensetStopSoc() && batteryLoad < STOP_AT_BATTERY_LOAD) {
            running.stream()
                    .filter(genset -> engines.hasHeld(genset.id(), settings.gensetMinRun(), here.now()))
                    .forEach(genset -> orders.add(new Order.Run(genset.id(), false)));
        }
        if (!running.isEmpty()) {
            orders.addAll(loadTheGensets(loadKw.get()));
        }
        return orders;
    }

    private boolean isTrippedOrIdleOutOfAuto(Device genset) {
        Sample sample = here.of(genset);
        boolean idle = sample.readings().valid(Quantity.POWER_W).orElse(0) <= 0;
        return sample.state() == SourceState.FAULT || (sample.state() == SourceState.MANUAL && idle);
    }

    private Optional<Order> start(double loadKw) {
        boolean covered = !running.isEmpty() && loadKw <= GENSET_LOADING * ratedKw(running);
        if (covered || !gensetsThatAre(SourceState.STARTING).isEmpty()) {
            return Optional.empty();
        }
        return gensetsThatAre(SourceState.STOPPED).stream()
                .filter(genset -> !engines.isLockedOut(genset.id()))
                .filter(genset -> engines.hasHeld(genset.id(), settings.gensetMinRest(), here.now()))
                .findFirst()
                .map(genset -> new Order.Run(genset.id(), true));
    }

    private List<Order.Limit> loadTheGensets(double loadKw) {
        double share = (loadKw - GENSET_LOADING * ratedKw(running)) / ratedKw(batteries);
        double stepped = Math.rint(share / LIMIT_STEP) * LIMIT_STEP;
        return batteries.stream()
                .map(battery -> new Order.Limit(battery.id(), Math.round(stepped * battery.ratedKw() * 1000)))
                .toList();
    }

    private List<Device> gensetsThatAre(SourceState state) {
        return here.config().devices(Role.GENSET).stream()
                .filter(genset -> here.of(genset).state() == state)
                .toList();
    }

    private static double ratedKw(List<Device> devices) {
        return devices.stream().mapToDouble(Device::ratedKw).sum();
    }
}
