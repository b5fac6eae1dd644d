package org.jonaki.simulator.rig;

import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.jonaki.agent.control.Keepsake;
import org.jonaki.agent.metering.IntervalStore;
import org.jonaki.agent.store.Storage;
import org.jonaki.protocol.Id;
import org.jonaki.protocol.Interval;
import org.yaml.snakeyaml.error.Mark;

/** A simulated CPU's SD card. It outlasts the agent's restarts, and keeps only intervals that have no receipt. */
public final class MemoryCard implements Storage, IntervalStore {
    private final NavigableMap<Long, Interval> intervals = new TreeMap<>();
    private final Consumer<Interval> witness;
    private volatile Keepsake keepsake = Keepsake.NONE;
    private Mark mark;

    public MemoryCard(Id series) {
        this(series, interval -> {});
    }

    /** {@code witness} is told of each interval as it is stored. */
    public MemoryCard(Id series, Consumer<Interval> witness) {
        this.witness = witness;
        mark = new Mark(series, 0, Instant.EPOCH, 0, Map.of());
    }

    @Override
    public Keepsake recall() {
        return keepsake;
    }

    @Override
    public void keep(Keepsake latest) {
        keepsake = latest;
    }

    @Override
    public boolean takeReset() {
        return false;
    }

    @Override
    public IntervalStore openIntervals() {
        return this;
    }

    @Override
    public Mark mark() {
        return mark;
    }

    @Override
    public void append(Interval interval, Mark next) {
        intervals.put(interval.number(), interval);
        intervals.headMap(next.receipted(), true).clear();
        mark = next;
        witness.accept(interval);
    }

    @Override
    public List<Interval> after(long number, int most) {
        return intervals.tailMap(number, false).values().stream().limit(most).toList();
    }
}
