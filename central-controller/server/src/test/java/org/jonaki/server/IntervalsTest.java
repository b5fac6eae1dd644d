package org.jonaki.server;

import static java.time.Duration.ofMinutes;
import static java.time.Duration.ofSeconds;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Path;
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
import org.junit.jupiter.api.io.TempDir;

class IntervalsTest {
    private static final Id SHOP = new Id("shop");
    private static final String ROUTE = "/api/v1/cpus/shop/intervals";

    @TempDir
    private Path data;

    @Test
    void storesEachOnceAcrossARestartAndServesThem() throws Exception {
        try (var server = new ControllerFixture(data)) {
            deliver(server, batch("first", 1, 3));
            server.stop();
            server.start();
            deliver(server, batch("first", 3, 4));
            deliver(server, batch("second", 1, 1));

            JsonNode items = get(server, ROUTE).get("items");
            assertThat(items)
                    .extracting(item -> item.get("series").asText() + item.get("number"))
                    .containsExactly("first1", "first2", "first3", "first4", "second1");
            assertThat(items.get(1).toString())
                    .contains(
                            "\"end\":\"1970-01-01T00:30:00Z\"",
                            "\"import_wh\":10,\"export_wh\":20,\"generation_wh\":30,\"use_wh\":40",
                            "[\"glitch\",\"retimed\"]");
            assertThat(get(server, ROUTE + "?after=" + items.get(3).get("id")).get("items"))
                    .hasSize(1);
            assertThat(get(server, ROUTE + "?after=x").get("error").asText()).contains("after must be");
            assertThat(get(server, "/api/v1/cpus/nobody/intervals").get("error").asText())
                    .contains("no such CPU");
            assertThat(server.get(ROUTE).statusCode()).isEqualTo(401);
        }
    }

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

    private static void deliver(ControllerFixture server, Intervals batch) {
        await().atMost(ofSeconds(30)).until(() -> {
            server.link().send(batch);
            return server.link().receive().contains(batch.receipt());
        });
    }

    private static JsonNode get(ControllerFixture server, String path) throws Exception {
        return new ObjectMapper()
                .readTree(server.get(path, "Authorization", "Bearer " + ControllerFixture.TOKEN)
                        .body());
    }

    private static Intervals batch(String series, long first, long last) {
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
