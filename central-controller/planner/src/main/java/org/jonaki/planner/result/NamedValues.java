package org.jonaki.planner.result;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jonaki.input.BadInputException;

/**
 * Named values in order: numbers, words or flags. A name ends in its unit, as {@code fuel_l} does. A number that is not
 * finite stands for no value, such as a payback that never comes.
 */
public record NamedValues(Map<String, Object> byName) {
    public static final NamedValues NONE = new NamedValues(Map.of());

    public static NamedValues of(String name, Object value) {
        return NONE.and(name, value);
    }

    public static List<NamedValues> rows(int count, IntFunction<NamedValues> row) {
        return IntStream.range(0, count).mapToObj(row).toList();
    }

    public NamedValues and(String name, Object value) {
        return and(new NamedValues(Map.of(name, value)));
    }

    public NamedValues and(NamedValues more) {
        var all = new LinkedHashMap<>(byName);
        more.byName.forEach((name, value) -> {
            if (all.put(name, value) != null) {
                throw new BadInputException("the study would have two figures called " + name + ". Change that id.");
            }
        });
        return new NamedValues(Collections.unmodifiableMap(all));
    }

    /** The names but for the first few. */
    public String[] namesAfter(int count) {
        return byName.keySet().stream().skip(count).toArray(String[]::new);
    }

    /** NaN if there is no such number. */
    public double number(String name) {
        return byName.get(name) instanceof Number number ? number.doubleValue() : Double.NaN;
    }
}
