package org.jonaki.cli;

import com.fasterxml.jackson.annotation.JsonValue;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A command's result: named values, in the order in which they are printed. The names are the keys of {@code --json}. */
final class CommandResult {
    private final Map<String, @Nullable Object> byName = new LinkedHashMap<>();

    /** A null is printed as having no value. */
    CommandResult add(String name, @Nullable Object value) {
        byName.put(name, value);
        return this;
    }

    <T> CommandResult addList(String name, Collection<T> items, Function<T, ?> describe) {
        return add(name, items.stream().map(describe).toList());
    }

    @JsonValue
    Map<String, @Nullable Object> byName() {
        return byName;
    }
}
