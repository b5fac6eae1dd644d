package org.jonaki.server.console;

import java.text.Normalizer;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * One page of a long list, and the search that it answers.
 *
 * @param number from 1
 * @param total on all pages
 */
public record PagedList<T>(List<T> rows, int number, int total) {
    static final int PAGE_SIZE = 50;

    /** The page that the address asks for, or the nearest. Only its rows are made. */
    static <S, T> PagedList<T> of(List<S> items, ConsolePage page, Function<S, T> row) {
        int number = (int) Math.max(1, Math.min(page.number("page", 1), pages(items.size())));
        List<S> shown = items.subList((number - 1) * PAGE_SIZE, Math.min(items.size(), number * PAGE_SIZE));
        return new PagedList<>(shown.stream().map(row).toList(), number, items.size());
    }

    /** Whether each word that was typed is in one of the texts, whatever its case and the script of its digits. */
    static Predicate<Stream<String>> matcherFor(String query) {
        List<String> wanted =
                Stream.of(normalised(query).split("\\s+")).limit(8).toList();
        return texts -> query.isEmpty()
                || wanted.stream().allMatch(normalised(texts.collect(Collectors.joining(" ")))::contains);
    }

    public int pages() {
        return pages(total);
    }

    private static int pages(int total) {
        return (total + PAGE_SIZE - 1) / PAGE_SIZE;
    }

    private static String normalised(String text) {
        return Normalizer.normalize(text, Normalizer.Form.NFKC)
                .toLowerCase(Locale.ROOT)
                .codePoints()
                .mapToObj(c -> Character.toString(Character.isDigit(c) ? '0' + Character.digit(c, 10) : c))
                .collect(Collectors.joining());
    }
}
