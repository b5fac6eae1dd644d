package org.jonaki.optimizer.valuefunction;

import static org.jonaki.optimizer.plant.DispatchModel.has;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jonaki.model.site.Genset;
import org.jonaki.optimizer.plant.DispatchModel;

/**
 * Numbers the states that the gensets can be in between stages, and lists the transitions from each. A state says which
 * run, and for how many more stages each must stay as it is. Identical gensets are counted and not named, which makes the
 * states far fewer.
 */
public final class GensetStateSpace {
    /** One genset between two stages. */
    public record Unit(boolean running, int lockedStages) {}

    private static final Comparator<Unit> ORDER =
            Comparator.comparing(Unit::running).thenComparingInt(Unit::lockedStages);

    /** Running a set of gensets for a stage, which leads to the state {@code next}. */
    record Transition(int running, int next, double startCost) {}

    /** The gensets that run and that are locked, as sets. */
    record State(int running, int locked, List<Transition> transitions) {}

    private final DispatchModel plant;
    private final Duration stage;
    private final boolean[][] alike;
    private final int longestLock;
    private final Map<List<Unit>, Integer> indexes = new HashMap<>();
    private final List<State> states = new ArrayList<>();

    /** Where there would be more than {@code maxStates}, long minimum runs and rests are modelled as shorter. */
    public GensetStateSpace(DispatchModel plant, Duration stage, int maxStates) {
        this.plant = plant;
        this.stage = stage;
        int size = plant.gensets().size();
        this.alike = new boolean[size][size];
        for (int i = 0; i < size * size; i++) {
            alike[i / size][i % size] = areAlike(i / size, i % size);
        }
        int lock = 0;
        while (stateCount(lock + 1) <= maxStates && stateCount(lock + 1) > stateCount(lock)) {
            lock++;
        }
        this.longestLock = lock;
        enumerateStates();
    }

    private boolean areAlike(int first, int second) {
        Genset a = plant.gensets().get(first);
        Genset b = plant.gensets().get(second);
        return a.isLike(b)
                && Objects.equals(plant.outUntil().get(a.id()), plant.outUntil().get(b.id()));
    }

    /** For each group of identical gensets, the number of multisets of their own states. */
    private double stateCount(int lock) {
        double count = 1;
        for (int i = 0; i < alike.length; i++) {
            int own = 2 + Math.min(lock, lockAfter(i, true)) + Math.min(lock, lockAfter(i, false));
            int earlier = 0;
            for (int j = 0; j < i; j++) {
                earlier += alike[i][j] ? 1 : 0;
            }
            count = count * (own + earlier) / (earlier + 1);
        }
        return count;
    }

    /** The stages for which a genset stays locked, after the stage in which it starts or stops. */
    private int lockAfter(int genset, boolean start) {
        Genset own = plant.gensets().get(genset);
        return unit(start, (start ? own.minRun() : own.minRest()).minus(stage)).lockedStages();
    }

    public Unit unit(boolean running, Duration lockedFor) {
        return new Unit(running, (int) Math.max(0, -Math.floorDiv(-lockedFor.toMillis(), stage.toMillis())));
    }

    private void enumerateStates() {
        var found = new ArrayList<List<Unit>>();
        found.add(Collections.nCopies(alike.length, new Unit(false, 0)));
        indexes.put(found.get(0), 0);
        for (int number = 0; number < found.size(); number++) {
            List<Unit> units = found.get(number);
            int running = 0;
            int locked = 0;
            for (int i = 0; i < units.size(); i++) {
                running |= units.get(i).running() ? 1 << i : 0;
                locked |= units.get(i).lockedStages() > 0 ? 1 << i : 0;
            }
            var moves = new ArrayList<Transition>();
            // Even a locked genset has a move that stops it, for when it fails.
            for (int set = 0; set < plant.gensetSetCount(); set++) {
                List<Unit> after = canonical(after(units, set));
                if (indexes.putIfAbsent(after, found.size()) == null) {
                    found.add(after);
                }
                moves.add(new Transition(set, indexOf(after), plant.startCost(running, set)));
            }
            states.add(new State(running, locked, List.copyOf(moves)));
        }
    }

    private List<Unit> after(List<Unit> units, int set) {
        var after = new ArrayList<Unit>();
        for (int i = 0; i < units.size(); i++) {
            boolean runs = has(set, i);
            Unit unit = units.get(i);
            after.add(
                    new Unit(runs, runs == unit.running() ? Math.max(0, unit.lockedStages() - 1) : lockAfter(i, runs)));
        }
        return after;
    }

    /** The one way to write a state: locks cut to the longest modelled, and identical gensets sorted. */
    private List<Unit> canonical(List<Unit> units) {
        var sorted = new Unit[units.size()];
        for (int i = 0; i < sorted.length; i++) {
            Unit unit = units.get(i);
            int lock = Math.min(unit.lockedStages(), Math.min(longestLock, lockAfter(i, unit.running())));
            sorted[i] = new Unit(unit.running(), lock);
            for (int j = 0; j < i; j++) {
                if (alike[i][j] && ORDER.compare(sorted[j], sorted[i]) > 0) {
                    Collections.swap(Arrays.asList(sorted), i, j);
                }
            }
        }
        return List.of(sorted);
    }

    /** The number of the state that these gensets, in the plant's order, are in. */
    public int indexOf(List<Unit> units) {
        return Objects.requireNonNull(indexes.get(canonical(units)));
    }

    public int size() {
        return states.size();
    }

    State state(int number) {
        return states.get(number);
    }
}
