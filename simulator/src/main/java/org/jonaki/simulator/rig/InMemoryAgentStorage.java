package org.jonaki.simulator.rig;

import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.jonaki.agent.control.RetainedState;
import org.jonaki.agent.metering.IntervalStore;
import org.jonaki.agent.store.AgentStorage;
import org.jonaki.protocol.Id;
import org.jonaki.protocol.Interval;

/** A simulated CPU's SD card. It outlasts the agent's restarts, and keeps only intervals that have no receipt. */
public final class InMemoryAgentStorage implements AgentStorage, IntervalStore {
    private final NavigableMap<Long, Interval> intervals = new TreeMap<>();
    private final Consumer<Interval> intervalListener;
    private volatile RetainedState retained = RetainedState.NONE;
    private Checkpoint mark;

    public InMemoryAgentStorage(Id series) {
        this(series, interval -> {});
    }

    /** {@code intervalListener} is called with each interval as it is stored. */
    public InMemoryAgentStorage(Id series, Consumer<Interval> intervalListener) {
        this.intervalListener = intervalListener;
        mark = new Checkpoint(series, 0, Instant.EPOCH, 0, Map.of());
    }

    @Override
    public RetainedState loadRetainedState() {
        return retained;
    }

    @Override
    public void saveRetainedState(RetainedState latest) {
        retained = latest;
    }

    @Override
    public boolean takeResetRequest() {
        return false;
    }

    @Override
    public IntervalStore openIntervals() {
        return this;
    }

    @Override
    public Checkpoint checkpoint() {
        return mark;
    }

    @Override
    public void append(Interval interval, Checkpoint next) {
        intervals.put(interval.number(), interval);
        intervals.headMap(next.acknowledged(), true).clear();
        mark = next;
        intervalListener.accept(interval);
    }

    @Override
    public List<Interval> after(long number, int limit) {
        return intervals.tailMap(number, false).values().stream().limit(limit).toList();
    }
}
