package org.jonaki.agent.metering;

import static java.time.Duration.ofDays;
import static java.time.Duration.ofHours;
import static java.time.Duration.ofMinutes;
import static java.time.Duration.ofSeconds;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.Supplier;
import org.jonaki.agent.AgentConfigs;
import org.jonaki.agent.config.AgentConfig;
import org.jonaki.agent.config.DeviceConfig;
import org.jonaki.agent.control.PollResult;
import org.jonaki.agent.device.DeviceSample;
import org.jonaki.agent.poll.FieldDevices;
import org.jonaki.agent.store.AgentFolder;
import org.jonaki.protocol.Codec;
import org.jonaki.protocol.Id;
import org.jonaki.protocol.Interval;
import org.jonaki.protocol.Intervals;
import org.jonaki.protocol.Message;
import org.jonaki.protocol.Order;
import org.jonaki.protocol.Quantity;
import org.jonaki.protocol.Readings;
import org.jonaki.protocol.Receipt;
import org.jonaki.protocol.SourceState;
import org.jonaki.protocol.link.Link;
import org.jonaki.protocol.time.NetworkTime;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** In virtual time, on a real store. The house uses 1 Wh a second, and the test is the controller. */
class IntervalRecorderTest implements FieldDevices, Link {
    private static final Instant NOON = Instant.parse("2026-03-01T12:00:00Z");
    private static final String METER = "meter: {profile: eastron-sdm230, LINE, unit: 1}\n";

    private final NavigableMap<Long, Interval> received = new TreeMap<>();
    private final List<Intervals> batches = new ArrayList<>();
    private final Map<Id, Supplier<Readings>> devices = new HashMap<>();
    private AgentConfig config;
    private AgentFolder folder;
    private IntervalRecorder recorder;
    private NetworkTime now = NetworkTime.ZERO;
    private Instant clock = NOON;
    private boolean connected = true;
    private boolean answering = true;
    private boolean diskFull;

    @TempDir
    private Path data;

    @BeforeEach
    void fitTheMeter() {
        devices.put(DeviceConfig.METER, () -> counters(5_000 + seconds(), 0));
    }

    @AfterEach
    void closeTheFolder() {
        recorder.close(now);
        folder.close();
    }

    @Test
    void closesOnTheQuartersOfTheControllersClockWhateverItsOwnDoes() {
        clock = Instant.EPOCH;
        start(METER);
        run(ofMinutes(20));
        recorder.onControllerTime(NOON.plus(ofMinutes(5)), now);
        run(ofMinutes(20));
        clock = Instant.EPOCH;
        run(ofMinutes(21));

        assertThat(received.values())
                .extracting(one -> one.end().toString())
                .containsExactly(
                        "1970-01-01T00:00:01Z",
                        "1970-01-01T00:15:00Z",
                        "2026-03-01T12:05:01Z",
                        "2026-03-01T12:15:00Z",
                        "2026-03-01T12:30:00Z",
                        "2026-03-01T12:45:00Z");
        assertThat(received.values())
                .extracting(one -> one.energy().importWh())
                .containsExactly(0L, 899L, 301L, 599L, 900L, 900L);
        assertThat(received.values())
                .extracting(one -> one.notes().contains(Interval.Note.UNSURE_TIME))
                .containsExactly(true, true, false, false, false, false);
    }

    @Test
    void aClockThatGoesBackOrStandsStillLosesAndDoublesNothing() {
        start(METER);
        run(ofMinutes(16));
        clock = clock.minus(ofMinutes(2));
        run(ofMinutes(10));
        clock = clock.minus(ofDays(400));
        run(ofMinutes(40));

        assertThat(received).hasSizeLessThan(8);
        assertNothingIsLostOrDoubled();
    }

    @Test
    void whatPassedDuringAPowerCutFallsInTheFirstIntervalAfterIt() {
        start(METER);
        run(ofMinutes(20));
        now = now.plus(ofHours(3));
        clock = Instant.EPOCH;
        folder.close();
        start(METER);
        run(ofMinutes(16));

        assertThat(received.lastEntry().getValue().notes()).contains(Interval.Note.RESTART);
        assertThat(received.lastEntry().getValue().energy().importWh()).isEqualTo(300 + 10_800 + 900);
        assertNothingIsLostOrDoubled();
    }

    @Test
    void aWeeksBacklogGoesOneBatchAtATimeAndALostReceiptCostsOnlyARepeat() {
        connected = false;
        start(METER);
        run(ofDays(7));
        connected = true;
        answering = false;
        run(ofSeconds(20));
        assertThat(batches).hasSize(2).allMatch(batch -> batch.items().get(0).number() == 1);

        answering = true;
        run(ofSeconds(30));

        assertThat(received).hasSize(7 * 96 + 1);
        assertThat(batches).allMatch(batch -> Codec.encode(batch).length < Codec.MAX_BYTES);
        assertNothingIsLostOrDoubled();
    }

    @Test
    void takesNoReceiptForAnotherSeriesOrForMoreThanItSent() {
        answering = false;
        start(METER);
        run(ofSeconds(2));
        Receipt right = batches.get(0).receipt();

        recorder.onReceipt(new Receipt(right.microgrid(), right.cpu(), new Id("other"), 1));
        run(ofSeconds(15));
        recorder.onReceipt(new Receipt(right.microgrid(), right.cpu(), right.series(), 99));
        run(ofSeconds(15));
        recorder.onReceipt(right);
        run(ofMinutes(1));

        assertThat(batches).hasSize(3);
    }

    @Test
    void whileTheDiskIsFullNothingIsSentAndTheIntervalGrows() {
        start(METER);
        run(ofMinutes(20));
        diskFull = true;
        run(ofHours(2));
        assertThat(recorder.isFailing()).isTrue();
        assertThat(received).hasSize(2);

        diskFull = false;
        run(ofMinutes(1));

        assertThat(recorder.isFailing()).isFalse();
        assertThat(received.get(3L).length()).isGreaterThan(ofHours(2));
        assertNothingIsLostOrDoubled();
    }

    /** In an hour the roof makes 1,800 Wh or 7,200 Wh, and the battery, which has no counters, takes 720 Wh. */
    @ParameterizedTest
    @CsvSource({"0.5, 2520, 0", "2, 0, 2880"})
    void netsUseAgainstItsOwnSupplyWhereThereIsNoLineMeter(double roofWhPerSecond, long imported, long exported) {
        devices.put(
                new Id("roof"), () -> Readings.NONE.with(Quantity.EXPORT_WH, 100 + roofWhPerSecond * (seconds() - 1)));
        devices.put(new Id("bank"), () -> Readings.NONE.with(Quantity.POWER_W, -720));
        clock = NOON.minusSeconds(1);
        start(METER + """
                meter_interval: 1h
                sources:
                  - {id: roof, kind: pv, profile: sunspec, LINE, unit: 2, rated_kw: 8}
                  - {id: bank, kind: battery, profile: victron-gx, LINE, unit: 3, rated_kw: 5}
                """);
        run(ofMinutes(61));

        Interval.Energy hour = received.get(2L).energy();
        assertThat(List.of(hour.generationWh(), hour.useWh()))
                .containsExactly(Math.round(3_600 * roofWhPerSecond), 3_600L);
        assertThat(hour.importWh()).isCloseTo(imported, within(1L));
        assertThat(hour.exportWh()).isCloseTo(exported, within(1L));
        assertThat(received.get(2L).notes()).contains(Interval.Note.ESTIMATED);
    }

    @Test
    void takesImportAndExportFromALineMeterAndOneSleepingInverterVoidsNothing() {
        devices.put(DeviceConfig.LINE_METER, () -> counters(2 * seconds(), 3 * seconds()));
        devices.put(
                new Id("roof"), () -> Readings.NONE.with(Quantity.EXPORT_WH, seconds() > 101 ? Double.NaN : seconds()));
        start(
                METER
                        + "line_meter: {profile: eastron-sdm230, LINE, unit: 2}\nsources: [{id: roof, kind: pv, profile: sunspec, LINE, unit: 3, rated_kw: 8}]");
        run(ofMinutes(16));

        assertThat(received.get(2L).energy()).isEqualTo(new Interval.Energy(1_798, 2_697, 100, 899));
        assertThat(received.get(2L).notes()).contains(Interval.Note.SILENT);
    }

    @Test
    void aControllerThatWasRestoredGetsAgainWhatItLacks() {
        start(METER);
        run(ofDays(2));
        var had = new TreeMap<>(received);
        received.tailMap(10L, true).clear();

        recorder.onReceipt(batches.get(batches.size() - 1).receipt().wanting(10));
        run(ofSeconds(10));

        assertThat(received).containsAllEntriesOf(had);
    }

    private void assertNothingIsLostOrDoubled() {
        recorder.close(now);
        folder.close();
        long usedWh = seconds() - 1;
        start(METER);
        run(ofSeconds(1));
        assertThat(received.lastKey()).isEqualTo(received.size());
        assertThat(received.values().stream()
                        .mapToLong(one -> one.energy().useWh())
                        .sum())
                .isEqualTo(usedWh);
    }

    private void start(String yaml) {
        config = AgentConfigs.of(yaml);
        folder = AgentFolder.open(data, config.metering()).orElseThrow();
        recorder = new IntervalRecorder(config, this, () -> failing(folder.openIntervals()), () -> clock, this);
    }

    private IntervalStore failing(IntervalStore store) {
        return new IntervalStore() {
            @Override
            public Checkpoint checkpoint() throws IOException {
                return store.checkpoint();
            }

            @Override
            public void append(Interval interval, Checkpoint checkpoint) throws IOException {
                if (diskFull) {
                    throw new IOException("no space left");
                }
                store.append(interval, checkpoint);
            }

            @Override
            public List<Interval> after(long number, int limit) throws IOException {
                return store.after(number, limit);
            }

            @Override
            public void close() {
                store.close();
            }
        };
    }

    private void run(Duration time) {
        for (long second = 0; second < time.toSeconds(); second++) {
            now = now.plus(ofSeconds(1));
            clock = clock.plusSeconds(1);
            recorder.runCycle(now);
        }
    }

    private long seconds() {
        return now.millis() / 1_000;
    }

    private static Readings counters(double importWh, double exportWh) {
        return Readings.NONE.with(Quantity.IMPORT_WH, importWh).with(Quantity.EXPORT_WH, exportWh);
    }

    @Override
    public List<PollResult> pollResults() {
        return config.devices().stream()
                .map(device -> new PollResult(
                        new DeviceSample(
                                SourceState.RUNNING, devices.get(device.id()).get()),
                        now,
                        ofSeconds(1)))
                .toList();
    }

    @Override
    public void send(Message message) {
        var batch = (Intervals) message;
        batches.add(batch);
        if (answering) {
            batch.items()
                    .forEach(one -> assertThat(received.merge(one.number(), one, (first, again) -> first))
                            .isEqualTo(one));
            recorder.onReceipt(batch.receipt());
        }
    }

    @Override
    public boolean connected() {
        return connected;
    }

    @Override
    public void setOrders(List<Order> orders) {}

    @Override
    public List<Message> receive() {
        return List.of();
    }

    @Override
    public void close() {}
}
