package org.jonaki.input;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.function.Function;

/** Reads a bounded list of things, each with an id of its own. */
public final class YamlList {
    private YamlList() {}

    public static <T> List<T> read(YamlField list, int max, Function<YamlField, T> reader, Function<T, ?> idOf) {
        List<YamlField> items = list.items();
        if (items.size() > max) {
            throw list.problem("has " + items.size() + " entries, but the limit is " + max);
        }
        var byId = new LinkedHashMap<Object, T>();
        for (YamlField item : items) {
            T entry = reader.apply(item);
            if (byId.put(idOf.apply(entry), entry) != null) {
                throw item.problem("repeats the id \"" + idOf.apply(entry) + "\". Each needs its own.");
            }
        }
        return List.copyOf(byId.values());
    }
}
