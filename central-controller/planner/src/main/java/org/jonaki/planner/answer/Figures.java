package org.jonaki.planner.answer;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jonaki.input.BadInputException;

/**
 * Named values in order: numbers, words or flags. A name ends in its unit, as {@code fuel_l} does. A number that is not
 * finite stands for no value, such as a payback that never comes.
 */
public record Figures(Map<String, Object> byName) {
    public static final Figures NONE = new Figures(Map.of());

    public static Figures of(String name, Object value) {
        return NONE.and(name, value);
    }

    public Figures and(String name, Object value) {
        return and(new Figures(Map.of(name, value)));
    }

    public Figures and(Figures more) {
        var all = new LinkedHashMap<>(byName);
        more.byName.forEach((name, value) -> {
            if (all.put(name, value) != null) {
                throw new BadInputException("the study would have two figures called " + name + ". Change that id.");
            }
        });
        return new Figures(Collections.unmodifiableMap(all));
    }

    /** NaN if there is no such number. */
    public double number(String name) {
        return byName.get(name) instanceof Number number ? number.doubleValue() : Double.NaN;
    }
}
