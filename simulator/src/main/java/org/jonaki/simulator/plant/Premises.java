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
    private final Bus bus;
    private final Map<Id, Circuit> byCategory = new LinkedHashMap<>();
    private final Circuit[] circuits;
    private final @Nullable Circuit lighting;
    private final boolean hasABreaker;
    private boolean vacant;
    private boolean stuck;
    private boolean shorted;
    private boolean tripped;
    private long switchings;
    private double wantedKw;
    private double strength = 1;
    private double kw;
    private double kvar;
    private double importKwh;

    Premises(Cpu cpu, List<Id> categories, Bus bus, SplittableRandom chance) {
        this.bus = bus;
        this.hasABreaker = cpu.contactor().isEmpty();
        // Households differ, and in the same way whatever the seed.
        var sizes = new SplittableRandom(cpu.id().text().hashCode());
        for (Id category : cpu.categories()) {
            byCategory.put(
                    category,
                    new Circuit(category, categories.indexOf(category), sizes.nextDouble(0.5, 1.5), chance.split()));
        }
        circuits = byCategory.values().toArray(Circuit[]::new);
        lighting = byCategory.get(new Id("lighting"));
    }

    public Bus bus() {
        return bus;
    }

    public void setRelay(Id category, boolean closed) {
        Circuit circuit = circuit(category);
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

    /** Puts a short circuit in the house, or mends it and resets the breaker. */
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
        for (Circuit circuit : circuits) {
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
    public double wantedKw() {
        return wantedKw;
    }

    public double importKwh() {
        return importKwh;
    }

    double switchedOnKw() {
        return Stream.of(circuits)
                .mapToDouble(circuit -> circuit.closed ? circuit.wantedKw : 0)
                .sum();
    }

    List<Circuit> circuits() {
        return List.of(circuits);
    }

    boolean drawsFaultCurrent() {
        return shorted && hasPower();
    }

    /** With a main contactor, that takes the breaker's place. */
    boolean hasABreaker() {
        return hasABreaker;
    }

    void tripBreaker() {
        tripped = true;
    }

    void step(double[] kwPerSize, Tick tick) {
        strength = 1;
        wantedKw = 0;
        kw = 0;
        kvar = 0;
        for (Circuit circuit : circuits) {
            circuit.step(hasPower(), vacant ? 0 : kwPerSize[circuit.rank], tick);
            wantedKw += circuit.wantedKw;
            kw += circuit.kw;
            kvar += circuit.kvar;
        }
    }

    /** In a brown-out, its appliances get only this share of what they would draw. */
    void dim(double share) {
        if (share < 1) {
            strength *= share;
            kw *= share;
            kvar *= share;
        }
    }

    /** From 0 to 1: how much of its power this category gets. */
    double served(Id category) {
        return hasPower() && isSwitchedOn(category) ? strength : 0;
    }

    void losePower() {
        Stream.of(circuits).forEach(Circuit::losePower);
        kw = 0;
        kvar = 0;
    }

    void meter(double seconds) {
        importKwh += kw * seconds / 3_600;
    }

    private Circuit circuit(Id category) {
        return requireNonNull(byCategory.get(category), category.text());
    }
}
