package org.jonaki.agent.control;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jonaki.protocol.Id;
import org.jonaki.protocol.Lease;
import org.jonaki.protocol.Quantity;
import org.jonaki.protocol.Report;
import org.jonaki.protocol.SourceState;
import org.jonaki.protocol.time.Moment;

/** Decides when a report is due: at once on news, soon on a change of power, and otherwise on the heartbeat. */
record Reporting(Optional<Report> last, Optional<Lease.Terms> terms, Moment sent) {
    static final Reporting NONE = new Reporting(Optional.empty(), Optional.empty(), Moment.LONG_AGO);

    /** Brisk, since a controller can only grant a lease in answer to a report. */
    private static final Duration HEARTBEAT_WITHOUT_LEASE = Duration.ofSeconds(2);

    private static final int CHANGES_PER_HEARTBEAT = 10;
    private static final double LEAST_CHANGE_W = 5;
    private static final double LEAST_CHANGE = 0.02;

    long nextSeq() {
        return last.map(report -> report.ref().seq() + 1).orElse(1L);
    }

    boolean isDue(Report report, Optional<Lease.Terms> termsNow, Moment now) {
        if (last.isEmpty() || !terms.equals(termsNow) || !news(last.get()).equals(news(report))) {
            return true;
        }
        Duration heartbeat = termsNow.map(Lease.Terms::heartbeat).orElse(HEARTBEAT_WITHOUT_LEASE);
        return now.isAtLeast(
                powerChanged(last.get(), report) ? heartbeat.dividedBy(CHANGES_PER_HEARTBEAT) : heartbeat, sent);
    }

    private record News(Optional<Long> epoch, Set<Id> shed, List<SourceState> states, List<Boolean> powerKnown) {}

    private static News news(Report report) {
        return new News(
                report.following().map(Lease.Ref::epoch),
                report.shed(),
                report.sources().stream().map(Report.Source::state).toList(),
                powers(report).stream().map(OptionalDouble::isPresent).toList());
    }

    private static boolean powerChanged(Report before, Report after) {
        List<OptionalDouble> was = powers(before);
        List<OptionalDouble> is = powers(after);
        return IntStream.range(0, was.size()).anyMatch(device -> {
            double wasW = was.get(device).orElse(0);
            return Math.abs(is.get(device).orElse(0) - wasW) > Math.max(LEAST_CHANGE_W, LEAST_CHANGE * Math.abs(wasW));
        });
    }

    private static List<OptionalDouble> powers(Report report) {
        return Stream.concat(
                        Stream.of(report.meter()), report.sources().stream().map(Report.Source::readings))
                .map(readings -> readings.valid(Quantity.POWER_W))
                .toList();
    }
}
