package org.jonaki.input;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.function.Function;

/** Reads a bounded list of things, each with an id of its own. */
public final class Entries {
    private Entries() {}

    public static <T> List<T> read(Field list, int max, Function<Field, T> reader, Function<T, ?> idOf) {
        List<Field> items = list.items();
        if (items.size() > max) {
            throw list.problem("has " + items.size() + " entries, but the limit is " + max);
        }
        var byId = new LinkedHashMap<Object, T>();
        for (Field item : items) {
            T entry = reader.apply(item);
            if (byId.put(idOf.apply(entry), entry) != null) {
                throw item.problem("repeats the id \"" + idOf.apply(entry) + "\". Each needs its own.");
            }
        }
        return List.copyOf(byId.values());
    }
}
