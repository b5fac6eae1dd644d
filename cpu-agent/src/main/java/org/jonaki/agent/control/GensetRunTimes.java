package org.jonaki.agent.control;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.jonaki.agent.config.AgentConfig;
import org.jonaki.agent.config.DeviceConfig;
import org.jonaki.agent.config.FallbackSettings;
import org.jonaki.agent.profile.DeviceRole;
import org.jonaki.protocol.Id;
import org.jonaki.protocol.Quantity;
import org.jonaki.protocol.SourceState;
import org.jonaki.protocol.time.NetworkTime;

/**
 * Times each genset's runs and rests, whoever started it. The times are reported too, so that a controller that has just
 * started can keep the same minimums.
 */
final class GensetRunTimes implements AgentStage {
    private static final int MAX_FAILED_STARTS = 3;

    private final List<DeviceConfig> gensets;
    private final FallbackSettings settings;
    private final Map<Id, Period> periods = new HashMap<>();

    /** A run counts from when it is first seen on load, and a rest from when it is first seen to stand still. */
    private record Period(SourceState state, NetworkTime since, int failedStarts) {
        Period then(SourceState next, NetworkTime now) {
            if (next == state) {
                return this;
            }
            boolean cleared = next == SourceState.RUNNING || next == SourceState.MANUAL;
            return new Period(next, now, cleared ? 0 : failedStarts + (state == SourceState.STARTING ? 1 : 0));
        }
    }

    GensetRunTimes(AgentConfig config) {
        gensets = config.devices(DeviceRole::isDispatchable);
        settings = config.fallback();
    }

    @Override
    public void run(ProcessImage image, AgentDecisions decisions) {
        NetworkTime now = image.now;
        var freeToStart = new HashSet<Id>();
        var freeToStop = new HashSet<Id>();
        for (DeviceConfig genset : gensets) {
            SourceState state = decisions.devices.state(genset);
            if (state == SourceState.UNKNOWN) {
                continue;
            }
            var first = new Period(state, state == SourceState.STOPPED ? NetworkTime.LONG_AGO : now, 0);
            Period period = periods.merge(genset.id(), first, (last, same) -> last.then(state, now));
            if (period.failedStarts() < MAX_FAILED_STARTS
                    && now.isAtLeastAfter(settings.gensetMinRest(), period.since())) {
                freeToStart.add(genset.id());
            }
            if (now.isAtLeastAfter(settings.gensetMinRun(), period.since())) {
                freeToStop.add(genset.id());
            }
            decisions.devices = withTimes(decisions.devices, genset.id(), period, now);
        }
        decisions.gensetsFreeToStart = freeToStart;
        decisions.gensetsFreeToStop = freeToStop;
    }

    @Override
    public void failSafe(ProcessImage image, AgentDecisions decisions) {
        decisions.gensetsFreeToStart = Set.of();
        decisions.gensetsFreeToStop = gensets.stream().map(DeviceConfig::id).collect(Collectors.toSet());
    }

    private static DeviceSamples withTimes(DeviceSamples devices, Id genset, Period period, NetworkTime now) {
        if (period.since().equals(NetworkTime.LONG_AGO)) {
            return devices;
        }
        DeviceSamples timed = devices.withReading(
                genset, Quantity.SPELL_S, (double) now.since(period.since()).toSeconds());
        return period.failedStarts() == 0
                ? timed
                : timed.withReading(genset, Quantity.FAILED_STARTS, period.failedStarts());
    }
}
