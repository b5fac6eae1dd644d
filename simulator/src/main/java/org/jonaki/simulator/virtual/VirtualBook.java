package org.jonaki.simulator.virtual;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jonaki.protocol.Id;
import org.jonaki.protocol.Interval;
import org.jonaki.protocol.Intervals;
import org.jonaki.server.store.IntervalBook;

/** The controller's meter intervals, as a sum for each CPU. A simulated CPU has only one series. */
final class VirtualBook implements IntervalBook {
    private final Map<Id, Long> lastNumber = new HashMap<>();
    private long useWh;

    @Override
    public void add(List<Intervals> batches) {
        for (Intervals batch : batches) {
            for (Interval interval : batch.items()) {
                if (interval.number() > lastNumber.getOrDefault(batch.cpu(), 0L)) {
                    lastNumber.put(batch.cpu(), interval.number());
                    useWh += interval.energy().useWh();
                }
            }
        }
    }

    long useWh() {
        return useWh;
    }
}
