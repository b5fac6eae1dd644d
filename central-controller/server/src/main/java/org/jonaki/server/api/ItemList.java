package org.jonaki.server.api;

import java.util.Collection;
import java.util.List;
import java.util.function.Function;

/** A list. It is inside an object, so that a later release can add keys beside it. */
record ItemList<T>(List<T> items) {
    static <S, T> ItemList<T> of(Collection<S> all, Function<S, T> item) {
        return new ItemList<>(all.stream().map(item).toList());
    }
}
