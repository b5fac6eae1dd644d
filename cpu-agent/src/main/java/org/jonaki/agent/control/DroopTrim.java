package org.jonaki.agent.control;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jonaki.agent.config.AgentConfig;
import org.jonaki.agent.config.PinSet;
import org.jonaki.agent.config.TrimConfig;
import org.jonaki.protocol.Order;
import org.jonaki.protocol.Quantity;
import org.jonaki.protocol.Report;
import org.jonaki.protocol.time.NetworkTime;

/**
 * Moves the sources' droop set-points by their raise and lower contacts. No contact tells where a set-point stands, so
 * that is reckoned from the time for which each has been closed.
 *
 * @param dials for each trim of the configuration, its frequency's and then its voltage's
 */
record DroopTrim(List<Dial> dials) {
    /** Shares of nominal that no order moves a source past. */
    private static final double MOST_FREQUENCY = 0.03;

    private static final double MOST_VOLTAGE = 0.08;

    /**
     * One pair of contacts.
     *
     * @param turning 1 while it raises, -1 while it lowers
     * @param stepMs the time between two steps, which is the least that it can turn for
     */
    record Dial(double offset, int turning, NetworkTime at, long stepMs) {
        private static final long LOOP_MS = 200;

        Dial toward(double wanted, double most, double perS, NetworkTime now) {
            long elapsedMs = now.millis() - at.millis();
            long step = elapsedMs == 0 ? stepMs : Math.max(LOOP_MS, elapsedMs);
            double reached = offset + turning * perS * (double) elapsedMs / 1000;
            double gap = Math.max(-most, Math.min(most, wanted)) - reached;
            return new Dial(
                    reached, Math.abs(gap) > 0.6 * perS * (double) step / 1000 ? (int) Math.signum(gap) : 0, now, step);
        }
    }

    static DroopTrim centred(AgentConfig config, NetworkTime now) {
        return new DroopTrim(
                Collections.nCopies(2 * config.switchgear().trims().size(), new Dial(0, 0, now, Dial.LOOP_MS)));
    }

    DroopTrim after(List<Order> orders, AgentConfig config, NetworkTime now) {
        if (dials.isEmpty()) {
            return this;
        }
        var next = new ArrayList<Dial>();
        for (TrimConfig trim : config.switchgear().trims()) {
            var wanted = new Order.Trim(trim.source(), 0, 0);
            for (Order order : orders) {
                wanted = order instanceof Order.Trim given && given.source().equals(trim.source()) ? given : wanted;
            }
            next.add(dials.get(next.size())
                    .toward(wanted.hertz(), MOST_FREQUENCY * config.protection().nominalHz(), trim.hertzPerS(), now));
            next.add(dials.get(next.size())
                    .toward(wanted.volts(), MOST_VOLTAGE * config.protection().nominalV(), trim.voltsPerS(), now));
        }
        return new DroopTrim(next);
    }

    PinSet drive(PinSet pins, AgentConfig config) {
        PinSet driven = pins;
        for (int place = 0; place < dials.size(); place += 2) {
            driven = config.switchgear()
                    .trims()
                    .get(place / 2)
                    .pins()
                    .drive(
                            driven,
                            dials.get(place).turning(),
                            dials.get(place + 1).turning());
        }
        return driven;
    }

    Report.Source withOffsets(Report.Source source, AgentConfig config) {
        for (int place = 0; place < dials.size(); place += 2) {
            if (config.switchgear().trims().get(place / 2).source().equals(source.id())) {
                return new Report.Source(
                        source.id(),
                        source.state(),
                        source.readings()
                                .with(Quantity.TRIM_HZ, rounded(dials.get(place)))
                                .with(Quantity.TRIM_V, rounded(dials.get(place + 1))));
            }
        }
        return source;
    }

    private static double rounded(Dial dial) {
        return Math.rint(dial.offset() * 1e4) / 1e4;
    }
}
