package org.jonaki.agent.store;

import static java.time.Duration.ofMinutes;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.jonaki.agent.config.MeteringSettings;
import org.jonaki.agent.config.PinSet;
import org.jonaki.agent.control.RetainedState;
import org.jonaki.agent.metering.IntervalStore;
import org.jonaki.protocol.Id;
import org.jonaki.protocol.Interval;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class AgentFolderTest {
    @TempDir
    private Path data;

    @Test
    void remembersThePinsOverARestartButOnlyTheLockOutOverAPowerCut() throws IOException {
        var left = new RetainedState(
                Optional.of(PinSet.NONE.with(17, true).with(27, true)), 4, Set.of(new Id("tv"), new Id("heavy")));
        try (AgentFolder folder = open(data, "first")) {
            folder.saveRetainedState(left);
            assertThat(AgentFolder.open(data, 10, "first")).as("a second agent").isEmpty();
        }
        try (AgentFolder folder = open(data, "first")) {
            assertThat(folder.loadRetainedState()).isEqualTo(left);
        }
        try (AgentFolder folder = open(data, "second")) {
            assertThat(folder.loadRetainedState()).isEqualTo(new RetainedState(Optional.empty(), 4, left.barred()));
        }
    }

    @Test
    void takesAResetOnce() throws IOException {
        try (AgentFolder folder = open(data, "first")) {
            AgentFolder.requestReset(data);

            assertThat(List.of(folder.takeResetRequest(), folder.takeResetRequest()))
                    .containsExactly(true, false);
        }
    }

    @Test
    void dropsOnlyWhatTheControllerHasAndOtherwiseRefusesMore() throws IOException {
        try (AgentFolder folder = open(data, "first");
                IntervalStore store = folder.openIntervals()) {
            for (int number = 1; number <= 10; number++) {
                append(store, number, 0);
            }
            assertThatThrownBy(() -> append(store, 11, 0)).hasMessageContaining("is full");

            append(store, 11, 1);

            assertThat(store.after(0, 99))
                    .isEqualTo(LongStream.rangeClosed(2, 11)
                            .mapToObj(AgentFolderTest::interval)
                            .toList());
        }
    }

    @Test
    void holdsNinetyDays() {
        assertThat(MeteringSettings.DEFAULTS.capacity()).isGreaterThan(90 * 96);
    }

    /** The log is cut, or filled with noise, from each of many points in the last write. */
    @Test
    void aPowerCutInMidWriteLosesNothingThatWasStoredAndHalfOfNothing(@TempDir Path cards) throws IOException {
        byte[] main;
        byte[] log;
        int stored;
        try (AgentFolder folder = open(data, "first");
                IntervalStore store = folder.openIntervals()) {
            append(store, 1, 0);
            stored = Files.readAllBytes(data.resolve("intervals.db-wal")).length;
            append(store, 2, 0);
            main = Files.readAllBytes(data.resolve("intervals.db"));
            log = Files.readAllBytes(data.resolve("intervals.db-wal"));
        }
        var survivors = new TreeSet<Long>();
        for (int cut = log.length; cut >= stored; cut -= 701) {
            Path card = Files.createDirectory(cards.resolve("cut-" + cut));
            byte[] torn = Arrays.copyOf(log, cut % 2 == 0 ? cut : log.length);
            Arrays.fill(torn, cut, torn.length, (byte) 0x5A);
            Files.write(card.resolve("intervals.db"), main);
            Files.write(card.resolve("intervals.db-wal"), torn);
            try (AgentFolder folder = open(card, "second");
                    IntervalStore store = folder.openIntervals()) {
                long number = store.checkpoint().number();
                assertThat(store.after(0, 9))
                        .isEqualTo(LongStream.rangeClosed(1, number)
                                .mapToObj(AgentFolderTest::interval)
                                .toList());
                assertThat(store.checkpoint().counters()).containsEntry("meter/import_wh", 100 * number);
                survivors.add(number);
            }
        }
        assertThat(survivors).containsExactly(1L, 2L);
    }

    @Test
    void setsADamagedStoreAsideAndBeginsANewSeries() throws IOException {
        Files.writeString(data.resolve("intervals.db"), "noise ".repeat(1_000));
        Files.writeString(data.resolve("switches"), "\0\0\0");

        try (AgentFolder folder = open(data, "first");
                IntervalStore store = folder.openIntervals();
                Stream<Path> files = Files.walk(data)) {
            assertThat(store.checkpoint().number()).isZero();
            assertThat(folder.loadRetainedState()).isEqualTo(RetainedState.NONE);
            assertThat(files).anyMatch(file -> file.toString().matches(".*/damaged-\\d+/intervals.db"));
        }
    }

    @Test
    void aFolderThatCannotBeWrittenStopsNothingButSaysWhy() throws IOException {
        try (AgentFolder folder = open(Files.createFile(data.resolve("file")), "first")) {
            assertThat(folder.loadRetainedState()).isEqualTo(RetainedState.NONE);
            assertThatThrownBy(folder::openIntervals)
                    .isInstanceOf(IOException.class)
                    .hasMessageContaining("it is a file");
        }
    }

    private static AgentFolder open(Path folder, String systemBoot) {
        return AgentFolder.open(folder, 10, systemBoot).orElseThrow();
    }

    private static void append(IntervalStore store, long number, long receipted) throws IOException {
        store.append(
                interval(number),
                new IntervalStore.Checkpoint(
                        store.checkpoint().series(),
                        number,
                        Instant.EPOCH,
                        receipted,
                        Map.of("meter/import_wh", 100 * number)));
    }

    private static Interval interval(long number) {
        return new Interval(
                number,
                Instant.ofEpochSecond(900 * number),
                ofMinutes(15),
                new Interval.Energy(100, 2, 3, 4),
                Set.of(Interval.Note.RESTART, Interval.Note.GLITCH));
    }
}
