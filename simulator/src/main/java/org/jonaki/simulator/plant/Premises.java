package org.jonaki.simulator.plant;

import static java.util.Objects.requireNonNull;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.jonaki.model.site.Cpu;
import org.jonaki.protocol.Id;
import org.jspecify.annotations.Nullable;

/** The loads behind one CPU's meter and its own breaker, by category. */
public final class Premises {
    private final Busbar bus;
    private final Map<Id, LoadCircuit> byCategory = new LinkedHashMap<>();
    private final LoadCircuit[] circuits;
    private final @Nullable LoadCircuit lighting;
    private final boolean hasBreaker;
    private boolean vacant;
    private boolean stuck;
    private boolean shorted;
    private boolean tripped;
    private long switchings;
    private double demandKw;
    private double brownOutShare = 1;
    private double kw;
    private double kvar;
    private double importKwh;

    Premises(Cpu cpu, List<Id> categories, Busbar bus, SplittableRandom random) {
        this.bus = bus;
        this.hasBreaker = cpu.contactor().isEmpty();
        // Households differ in size, and in the same way for every seed.
        var sizes = new SplittableRandom(cpu.id().text().hashCode());
        for (Id category : cpu.categories()) {
            double size = sizes.nextDouble(0.5, 1.5);
            byCategory.put(category, new LoadCircuit(category, categories.indexOf(category), size, random.split()));
        }
        circuits = byCategory.values().toArray(LoadCircuit[]::new);
        lighting = byCategory.get(new Id("lighting"));
    }

    public Busbar bus() {
        return bus;
    }

    public void setRelay(Id category, boolean closed) {
        LoadCircuit circuit = circuit(category);
        switchings += circuit.commanded == closed ? 0 : 1;
        circuit.commanded = closed;
        circuit.closed = stuck ? circuit.closed : closed;
    }

    /** While stuck, the relays stay as they are, whatever their coils are told. */
    public void setStuck(boolean present) {
        stuck = present;
        byCategory.forEach((category, circuit) -> setRelay(category, circuit.commanded));
    }

    /** While vacant, it draws nothing. */
    public void setVacant(boolean present) {
        vacant = present;
    }

    /** Puts a short circuit in the house, or repairs it and resets the breaker. */
    public void setShorted(boolean present) {
        shorted = present;
        tripped &= present;
    }

    public boolean has(Id category) {
        return byCategory.containsKey(category);
    }

    /** What the relay's coil is told. */
    public boolean isCommandedOn(Id category) {
        return circuit(category).commanded;
    }

    /** Counts the changes in what the coils are told. */
    public long switchings() {
        return switchings;
    }

    public boolean isSwitchedOn(Id category) {
        return circuit(category).closed;
    }

    /** A bit for each of its categories, in their order. */
    public long closedRelays() {
        long bits = 0;
        for (int i = 0; i < circuits.length; i++) {
            bits |= circuits[i].closed ? 1L << i : 0;
        }
        return bits;
    }

    public boolean hasPower() {
        return bus.isLive() && !tripped;
    }

    public boolean isFullyServed() {
        return hasPower() && !isAnyRelayOpen();
    }

    boolean isDark() {
        return lighting != null && !(hasPower() && lighting.closed);
    }

    boolean isAnyRelayOpen() {
        for (LoadCircuit circuit : circuits) {
            if (!circuit.closed) {
                return true;
            }
        }
        return false;
    }

    public double kw() {
        return kw;
    }

    public double kvar() {
        return kvar;
    }

    /** What it would draw with power, and nothing shed. */
    public double demandKw() {
        return demandKw;
    }

    public double importKwh() {
        return importKwh;
    }

    double switchedOnKw() {
        return Stream.of(circuits)
                .mapToDouble(circuit -> circuit.closed ? circuit.demandKw : 0)
                .sum();
    }

    List<LoadCircuit> circuits() {
        return List.of(circuits);
    }

    boolean drawsFaultCurrent() {
        return shorted && hasPower();
    }

    /** False if it has a main contactor, which takes the breaker's place. */
    boolean hasBreaker() {
        return hasBreaker;
    }

    void tripBreaker() {
        tripped = true;
    }

    void step(double[] kwPerSize, PlantStep step) {
        brownOutShare = 1;
        demandKw = 0;
        kw = 0;
        kvar = 0;
        for (LoadCircuit circuit : circuits) {
            circuit.step(hasPower(), vacant ? 0 : kwPerSize[circuit.rank], step);
            demandKw += circuit.demandKw;
            kw += circuit.kw;
            kvar += circuit.kvar;
        }
    }

    /** In a brown-out, its appliances get only this share of what they would draw. */
    void brownOut(double share) {
        if (share < 1) {
            brownOutShare *= share;
            kw *= share;
            kvar *= share;
        }
    }

    /** From 0 to 1: how much of its power this category gets. */
    double servedShare(Id category) {
        return hasPower() && isSwitchedOn(category) ? brownOutShare : 0;
    }

    void losePower() {
        Stream.of(circuits).forEach(LoadCircuit::losePower);
        kw = 0;
        kvar = 0;
    }

    void meter(double seconds) {
        importKwh += kw * seconds / 3_600;
    }

    private LoadCircuit circuit(Id category) {
        return requireNonNull(byCategory.get(category), category.text());
    }
}
