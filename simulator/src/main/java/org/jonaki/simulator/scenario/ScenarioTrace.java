package org.jonaki.simulator.scenario;

import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import org.jonaki.simulator.rig.Rig;

/** Every measure at even steps of a run: at each step of a short one, and less often as it grows. */
public final class ScenarioTrace {
    private static final int MAX_ROWS = 20_000;
    private static final int MAX_CELLS = 2_000_000;

    private final Map<String, ToDoubleFunction<Rig>> measures;
    private final long steps;
    private final long stride;
    private final List<Instant> times = new ArrayList<>();
    private final List<double[]> rows = new ArrayList<>();

    ScenarioTrace(Map<String, ToDoubleFunction<Rig>> measures, long steps) {
        this.measures = measures;
        this.steps = steps;
        this.stride = (steps - 1) / Math.min(MAX_ROWS, MAX_CELLS / measures.size()) + 1;
    }

    public List<String> names() {
        return List.copyOf(measures.keySet());
    }

    public List<Instant> times() {
        return Collections.unmodifiableList(times);
    }

    public double[] column(String name) {
        int index = names().indexOf(name);
        return rows.stream().mapToDouble(row -> row[index]).toArray();
    }

    /** Each measure at the end of the run. */
    public Map<String, Double> last() {
        var last = new LinkedHashMap<String, Double>();
        names().forEach(name -> last.put(name, rows.get(rows.size() - 1)[last.size()]));
        return last;
    }

    /** Feeds every bit of every figure to a digest. */
    public void addTo(MessageDigest digest) {
        ByteBuffer bytes = ByteBuffer.allocate(Double.BYTES * measures.size());
        for (double[] row : rows) {
            bytes.asDoubleBuffer().put(row);
            digest.update(bytes.array());
        }
    }

    void sample(Rig rig, long step) {
        if (step % stride == 0 || step == steps) {
            times.add(rig.plant().time());
            rows.add(measures.values().stream()
                    .mapToDouble(measure -> measure.applyAsDouble(rig))
                    .toArray());
        }
    }
}
