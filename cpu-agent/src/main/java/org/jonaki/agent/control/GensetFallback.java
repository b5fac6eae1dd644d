package org.jonaki.agent.control;

import static org.jonaki.agent.config.DeviceConfig.totalRatedKw;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jonaki.agent.config.AgentConfig;
import org.jonaki.agent.config.DeviceConfig;
import org.jonaki.agent.config.FallbackSettings;
import org.jonaki.agent.profile.DeviceRole;
import org.jonaki.protocol.Order;
import org.jonaki.protocol.Quantity;
import org.jonaki.protocol.SourceState;
import org.jonaki.protocol.time.NetworkTime;

/** Without a lease, runs this CPU's gensets: by its own batteries' charge, or else by the state of the supply. */
final class GensetFallback implements AgentStage {
    private static final double GENSET_LOADING = 0.8;

    /** Of the rating of what carries the load: the batteries or, without any, the running gensets. */
    private static final double START_AT_LOAD = 0.9;

    private static final double STOP_AT_BATTERY_LOAD = 0.7;

    /** Coarse, so that every flicker of the load does not become a write to the inverter. */
    private static final double LIMIT_STEP = 0.02;

    private final AgentConfig config;
    private final List<DeviceConfig> gensets;
    private final List<DeviceConfig> batteries;
    private GensetDemand demand;

    private enum Verdict {
        START,
        STAY,
        STOP
    }

    GensetFallback(AgentConfig config) {
        this.config = config;
        gensets = config.devices(DeviceRole::isDispatchable);
        batteries = config.devices(DeviceRole::storesEnergy);
        demand = new GensetDemand(config.fallback());
    }

    @Override
    public void run(ProcessImage image, AgentDecisions decisions) {
        if (gensets.isEmpty()) {
            return;
        }
        if (image.termsToFollow().isPresent()) {
            demand = new GensetDemand(config.fallback());
            return;
        }
        List<DeviceConfig> running = decisions.devices.inState(gensets, SourceState.RUNNING);
        Verdict verdict = demand.update(image, decisions, running);
        var orders = new ArrayList<>(withdrawnRequests(decisions.devices));
        if (image.isOnNationalGrid()) {
            orders.addAll(stop(decisions, running));
        } else if (batteries.isEmpty()) {
            orders.addAll(bySupply(image, decisions, running, verdict));
        } else {
            orders.addAll(byBatteries(image, decisions, running, verdict == Verdict.START));
        }
        decisions.orders = orders;
    }

    @Override
    public void failSafe(ProcessImage image, AgentDecisions decisions) {
        if (image.termsToFollow().isEmpty()) {
            decisions.orders = withdrawnRequests(decisions.devices);
        }
    }

    /** A request left standing would start the engine the moment that it is reset, or put back in auto. */
    private List<Order> withdrawnRequests(DeviceSamples devices) {
        return gensets.stream()
                .filter(genset -> devices.state(genset) == SourceState.FAULT
                        || (devices.state(genset) == SourceState.MANUAL
                                && devices.powerW(genset.id()).orElse(0) <= 0))
                .<Order>map(genset -> new Order.Run(genset.id(), false))
                .toList();
    }

    private List<Order> bySupply(
            ProcessImage image, AgentDecisions decisions, List<DeviceConfig> running, Verdict verdict) {
        double loadKw = image.devices.totalW(running).orElse(0.0) / 1000;
        if (verdict == Verdict.START || loadKw > START_AT_LOAD * totalRatedKw(running)) {
            return start(image, decisions, running, loadKw);
        }
        return verdict == Verdict.STOP ? stop(decisions, running) : List.of();
    }

    private List<Order> byBatteries(
            ProcessImage image, AgentDecisions decisions, List<DeviceConfig> running, boolean supplyFails) {
        Optional<Double> soc = image.devices
                .values(batteries, Quantity.SOC)
                .map(all -> all.min().orElseThrow());
        Optional<Double> loadW = image.devices.totalW(
                Stream.concat(batteries.stream(), running.stream()).toList());
        if (soc.isEmpty() || loadW.isEmpty()) {
            return supplyFails ? start(image, decisions, running, 0) : List.of();
        }
        var orders = new ArrayList<Order>();
        double loadKw = loadW.get() / 1000;
        double batteryLoad = loadKw / totalRatedKw(batteries);
        if (supplyFails || soc.get() <= config.fallback().gensetStartSoc() || batteryLoad > START_AT_LOAD) {
            orders.addAll(start(image, decisions, running, loadKw));
        } else if (soc.get() >= config.fallback().gensetStopSoc() && batteryLoad < STOP_AT_BATTERY_LOAD) {
            orders.addAll(stop(decisions, running));
        }
        if (!running.isEmpty()) {
            // The batteries give or take whatever leaves the gensets well loaded.
            double share = (loadKw - GENSET_LOADING * totalRatedKw(running)) / totalRatedKw(batteries);
            double stepped = Math.rint(share / LIMIT_STEP) * LIMIT_STEP;
            batteries.forEach(battery ->
                    orders.add(new Order.Limit(battery.id(), Math.round(stepped * battery.ratedKw() * 1000))));
        }
        return orders;
    }

    private List<Order> start(ProcessImage image, AgentDecisions decisions, List<DeviceConfig> running, double loadKw) {
        // A genset may start onto a dead bus only where that is its own house, or where it is meant to form the grid.
        boolean mayStart = !image.supply.isLost() || decisions.mayFormGrid(image.contactorClosed);
        boolean covered = !running.isEmpty() && loadKw <= GENSET_LOADING * totalRatedKw(running);
        if (!mayStart
                || covered
                || !decisions.devices.inState(gensets, SourceState.STARTING).isEmpty()) {
            return List.of();
        }
        return decisions.devices.inState(gensets, SourceState.STOPPED).stream()
                .filter(genset -> decisions.gensetsFreeToStart.contains(genset.id()))
                .limit(1)
                .<Order>map(genset -> new Order.Run(genset.id(), true))
                .toList();
    }

    private static List<Order> stop(AgentDecisions decisions, List<DeviceConfig> running) {
        return running.stream()
                .filter(genset -> decisions.gensetsFreeToStop.contains(genset.id()))
                .<Order>map(genset -> new Order.Run(genset.id(), false))
                .toList();
    }

    /** Judges from the supply, and from the gensets' own load, whether a genset is needed. */
    private static final class GensetDemand {
        /** A supply that fails this soon after a stop is taken to have failed because of it. */
        private static final Duration FAILED_BY_STOP_WITHIN = Duration.ofSeconds(30);

        private final FallbackSettings settings;
        private final OnDelayTimer lightlyLoaded = new OnDelayTimer();
        private NetworkTime stoppedAt = NetworkTime.LONG_AGO;

        /** Whether the supply failed when the gensets stopped, so that they had better run on. */
        private boolean mustRun;

        GensetDemand(FallbackSettings settings) {
            this.settings = settings;
        }

        Verdict update(ProcessImage image, AgentDecisions decisions, List<DeviceConfig> running) {
            if (image.supply.isLost() || decisions.protectionStage > 0) {
                lightlyLoaded.reset();
                mustRun |= !image.now.isAtLeastAfter(FAILED_BY_STOP_WITHIN, stoppedAt);
                return Verdict.START;
            }
            double lightLoadW = settings.gensetStopLoad() * 1000 * totalRatedKw(running);
            Optional<Double> loadW = image.devices.totalW(running);
            lightlyLoaded.update(loadW.isPresent() && loadW.get() < lightLoadW, image.now);
            if (mustRun || !lightlyLoaded.hasLasted(settings.gensetMinRun(), image.now)) {
                return Verdict.STAY;
            }
            stoppedAt = image.now;
            return Verdict.STOP;
        }
    }
}
