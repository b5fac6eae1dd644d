package org.jonaki.agent.control;

import java.util.List;
import org.jonaki.agent.config.AgentConfig;
import org.jonaki.agent.config.SwitchgearConfig.TrimConfig;
import org.jonaki.protocol.Id;
import org.jonaki.protocol.Lease;
import org.jonaki.protocol.Order;
import org.jonaki.protocol.Quantity;
import org.jonaki.protocol.time.NetworkTime;

/**
 * Moves the sources' droop set-points by their raise and lower contacts. No contact tells where a set-point stands, so
 * that is reckoned from the time for which each has been closed.
 */
final class DroopTrim implements AgentStage {
    /** Shares of nominal that no order moves a source past. */
    private static final double MAX_FREQUENCY_PU = 0.03;

    private static final double MAX_VOLTAGE_PU = 0.08;

    private final List<TrimmedSource> sources;

    private record TrimmedSource(TrimConfig trim, SetPoint frequency, SetPoint voltage) {}

    DroopTrim(AgentConfig config, NetworkTime now) {
        sources = config.switchgear().trims().stream()
                .map(trim -> new TrimmedSource(
                        trim,
                        new SetPoint(MAX_FREQUENCY_PU * config.protection().nominalHz(), trim.hertzPerS(), now),
                        new SetPoint(MAX_VOLTAGE_PU * config.protection().nominalV(), trim.voltsPerS(), now)))
                .toList();
    }

    @Override
    public void run(ProcessImage image, AgentDecisions decisions) {
        for (TrimmedSource source : sources) {
            Id id = source.trim().source();
            var wanted = new Order.Trim(id, 0, 0);
            for (Order order : image.termsToFollow().map(Lease.Terms::orders).orElse(List.of())) {
                wanted = order instanceof Order.Trim trim && trim.source().equals(id) ? trim : wanted;
            }
            SetPoint frequency = source.frequency();
            SetPoint voltage = source.voltage();
            frequency.moveToward(wanted.hertz(), image.now);
            voltage.moveToward(wanted.volts(), image.now);
            decisions.pins = source.trim().pins().drive(decisions.pins, frequency.direction, voltage.direction);
            decisions.devices = decisions.devices.withReading(id, Quantity.TRIM_HZ, frequency.roundedOffset());
            decisions.devices = decisions.devices.withReading(id, Quantity.TRIM_V, voltage.roundedOffset());
        }
    }

    /** A contact left closed would run the set-point away. */
    @Override
    public void failSafe(ProcessImage image, AgentDecisions decisions) {
        for (TrimmedSource source : sources) {
            source.frequency().halt(image.now);
            source.voltage().halt(image.now);
            decisions.pins = source.trim().pins().drive(decisions.pins, 0, 0);
        }
    }

    private static final class SetPoint {
        private static final long CYCLE_MS = 200;

        private final double maxOffset;
        private final double perS;
        private double offset;

        /** 1 while it raises, -1 while it lowers. */
        private int direction;

        private NetworkTime updatedAt;

        /** The time between two cycles, which is the least that a contact can be closed for. */
        private long stepMs = CYCLE_MS;

        SetPoint(double maxOffset, double perS, NetworkTime now) {
            this.maxOffset = maxOffset;
            this.perS = perS;
            updatedAt = now;
        }

        void moveToward(double wanted, NetworkTime now) {
            halt(now);
            double gap = Math.max(-maxOffset, Math.min(maxOffset, wanted)) - offset;
            direction = Math.abs(gap) > 0.6 * perS * (double) stepMs / 1000 ? (int) Math.signum(gap) : 0;
        }

        void halt(NetworkTime now) {
            long elapsedMs = now.since(updatedAt).toMillis();
            stepMs = elapsedMs == 0 ? stepMs : Math.max(CYCLE_MS, elapsedMs);
            offset += direction * perS * (double) elapsedMs / 1000;
            updatedAt = now;
            direction = 0;
        }

        double roundedOffset() {
            return Math.rint(offset * 1e4) / 1e4;
        }
    }
}
