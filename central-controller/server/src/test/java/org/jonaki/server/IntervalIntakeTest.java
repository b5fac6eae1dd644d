package org.jonaki.server;

import static java.time.Duration.ofMinutes;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Set;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.LongStream;
import org.jonaki.control.time.TimeScale;
import org.jonaki.protocol.Id;
import org.jonaki.protocol.Interval;
import org.jonaki.protocol.Intervals;
import org.jonaki.protocol.Message;
import org.jonaki.protocol.Receipt;
import org.jonaki.protocol.time.NetworkTime;
import org.junit.jupiter.api.Test;

class IntervalIntakeTest {
    private static final Id SHOP = new Id("shop");

    @Test
    void givesNoReceiptForWhatIsNotOnDiskOrIsAStrangers() {
        var sent = new ArrayList<Message>();
        var full = new AtomicBoolean(true);
        var intake = new IntervalIntake(ControllerFixture.SITE, TimeScale.REAL_TIME, (batches, now) -> {
            if (full.get()) {
                throw new IOException("no space left");
            }
            return batches.stream().map(Intervals::receipt).toList();
        });
        Intervals batch = batch("first", 1, 3);

        intake.offer(batch, NetworkTime.ZERO);
        intake.store(sent::add, Instant.EPOCH);
        full.set(false);
        intake.offer(
                new Intervals(batch.microgrid(), new Id("stranger"), batch.series(), batch.items()), NetworkTime.ZERO);
        intake.store(sent::add, Instant.EPOCH);
        assertThat(sent).isEmpty();

        intake.offer(batch, NetworkTime.ZERO);
        intake.store(sent::add, Instant.EPOCH);
        assertThat(sent).containsExactly(new Receipt(ControllerFixture.SITE.id(), SHOP, new Id("first"), 3));
    }

    static Intervals batch(String series, long first, long last) {
        return new Intervals(
                ControllerFixture.SITE.id(),
                SHOP,
                new Id(series),
                LongStream.rangeClosed(first, last)
                        .mapToObj(number -> new Interval(
                                number,
                                Instant.ofEpochSecond(900 * number),
                                ofMinutes(15),
                                new Interval.Energy(10, 20, 30, 40),
                                Set.of(Interval.Note.GLITCH)))
                        .toList());
    }
}
