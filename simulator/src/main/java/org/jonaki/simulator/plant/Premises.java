package org.jonaki.simulator.plant;

import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import org.jonaki.model.site.Cpu;
import org.jonaki.protocol.Id;

/** The loads behind one CPU's meter, by category, each behind its relay. */
public final class Premises {
    private final Map<Id, Double> sizes = new LinkedHashMap<>();
    private final Set<Id> open = new HashSet<>();
    private double kw;
    private double importKwh;

    Premises(Cpu cpu) {
        // Households differ, and the same ones on every run.
        var random = new SplittableRandom(cpu.id().text().hashCode());
        cpu.categories().forEach(category -> sizes.put(category, random.nextDouble(0.5, 1.5)));
    }

    public void setRelay(Id category, boolean closed) {
        if (closed) {
            open.remove(category);
        } else {
            open.add(category);
        }
    }

    public boolean has(Id category) {
        return sizes.containsKey(category);
    }

    public boolean isSwitchedOn(Id category) {
        return has(category) && !open.contains(category);
    }

    public double kw() {
        return kw;
    }

    public double importKwh() {
        return importKwh;
    }

    double size(Id category) {
        return sizes.getOrDefault(category, 0.0);
    }

    double demandKw(Map<Id, Double> kwPerSize) {
        return kwPerSize.entrySet().stream()
                .filter(category -> isSwitchedOn(category.getKey()))
                .mapToDouble(category -> category.getValue() * size(category.getKey()))
                .sum();
    }

    void draw(double drawnKw, double hours) {
        kw = drawnKw;
        importKwh += drawnKw * hours;
    }
}
