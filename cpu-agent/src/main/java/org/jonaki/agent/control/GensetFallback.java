package org.jonaki.agent.control;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jonaki.agent.config.DeviceConfig;
import org.jonaki.agent.config.FallbackSettings;
import org.jonaki.agent.device.DeviceSample;
import org.jonaki.agent.profile.DeviceRole;
import org.jonaki.protocol.Order;
import org.jonaki.protocol.Quantity;
import org.jonaki.protocol.SourceState;

/** Runs this CPU's gensets while there is no controller: on its own batteries' charge, or else on the supply's state. */
final class GensetFallback {
    private static final double GENSET_LOADING = 0.8;

    /** Of the rating of what carries the load: the batteries or, without any, the running gensets. */
    private static final double START_AT_LOAD = 0.9;

    private static final double STOP_AT_BATTERY_LOAD = 0.7;

    /** Coarse, so that every flicker of the load does not become a write to the inverter. */
    private static final double LIMIT_STEP = 0.02;

    private final ProcessImage here;
    private final GensetRunTimes engines;
    private final boolean mayStart;
    private final FallbackSettings settings;
    private final List<DeviceConfig> batteries;
    private final List<DeviceConfig> running;

    GensetFallback(ProcessImage image, GensetRunTimes engines, boolean mayStart) {
        this.here = image;
        this.engines = engines;
        this.mayStart = mayStart;
        this.settings = image.config().fallback();
        this.batteries = image.config().devices(DeviceRole.BATTERY);
        this.running = gensetsThatAre(SourceState.RUNNING);
    }

    /** Beside a battery, {@code verdict} can only start a genset. */
    List<Order> orders(GensetDemand.Verdict verdict) {
        var orders = new ArrayList<Order>();
        // A request left standing would start the engine the moment that it is reset, or put back in auto.
        here.config().devices(DeviceRole.GENSET).stream()
                .filter(this::isTrippedOrIdleOutOfAuto)
                .forEach(genset -> orders.add(new Order.Run(genset.id(), false)));
        if (here.isOnTheGrid()) {
            orders.addAll(stop());
        } else {
            orders.addAll(
                    batteries.isEmpty() ? byTheSupply(verdict) : byTheBatteries(verdict == GensetDemand.Verdict.START));
        }
        return orders;
    }

    private List<Order> byTheSupply(GensetDemand.Verdict verdict) {
        double loadKw = here.all(running, Quantity.POWER_W)
                .map(watts -> watts.sum() / 1000)
                .orElse(0.0);
        if (verdict == GensetDemand.Verdict.START || loadKw > START_AT_LOAD * ratedKw(running)) {
            return start(loadKw);
        }
        return verdict == GensetDemand.Verdict.STOP ? stop() : List.of();
    }

    private List<Order> byTheBatteries(boolean supplyFails) {
        Optional<Double> soc =
                here.all(batteries, Quantity.SOC).map(all -> all.min().orElseThrow());
        Optional<Double> loadKw = here.all(
                        Stream.concat(batteries.stream(), running.stream()).toList(), Quantity.POWER_W)
                .map(all -> all.sum() / 1000);
        if (soc.isEmpty() || loadKw.isEmpty()) {
            return supplyFails ? start(0) : List.of();
        }
        var orders = new ArrayList<Order>();
        double batteryLoad = loadKw.get() / ratedKw(batteries);
        if (supplyFails || soc.get() <= settings.gensetStartSoc() || batteryLoad > START_AT_LOAD) {
            orders.addAll(start(loadKw.get()));
        } else if (soc.get() >= settings.gensetStopSoc() && batteryLoad < STOP_AT_BATTERY_LOAD) {
            orders.addAll(stop());
        }
        if (!running.isEmpty()) {
            orders.addAll(loadTheGensets(loadKw.get()));
        }
        return orders;
    }

    private boolean isTrippedOrIdleOutOfAuto(DeviceConfig genset) {
        DeviceSample sample = here.of(genset);
        boolean idle = sample.readings().valid(Quantity.POWER_W).orElse(0) <= 0;
        return sample.state() == SourceState.FAULT || (sample.state() == SourceState.MANUAL && idle);
    }

    private List<Order> start(double loadKw) {
        boolean covered = !running.isEmpty() && loadKw <= GENSET_LOADING * ratedKw(running);
        if (!mayStart || covered || !gensetsThatAre(SourceState.STARTING).isEmpty()) {
            return List.of();
        }
        return gensetsThatAre(SourceState.STOPPED).stream()
                .filter(genset -> !engines.isLockedOut(genset.id()))
                .filter(genset -> engines.hasHeld(genset.id(), settings.gensetMinRest(), here.now()))
                .limit(1)
                .<Order>map(genset -> new Order.Run(genset.id(), true))
                .toList();
    }

    private List<Order> stop() {
        return running.stream()
                .filter(genset -> engines.hasHeld(genset.id(), settings.gensetMinRun(), here.now()))
                .<Order>map(genset -> new Order.Run(genset.id(), false))
                .toList();
    }

    private List<Order.Limit> loadTheGensets(double loadKw) {
        double share = (loadKw - GENSET_LOADING * ratedKw(running)) / ratedKw(batteries);
        double stepped = Math.rint(share / LIMIT_STEP) * LIMIT_STEP;
        return batteries.stream()
                .map(battery -> new Order.Limit(battery.id(), Math.round(stepped * battery.ratedKw() * 1000)))
                .toList();
    }

    private List<DeviceConfig> gensetsThatAre(SourceState state) {
        return here.config().devices(DeviceRole.GENSET).stream()
                .filter(genset -> here.of(genset).state() == state)
                .toList();
    }

    private static double ratedKw(List<DeviceConfig> devices) {
        return devices.stream().mapToDouble(DeviceConfig::ratedKw).sum();
    }
}
