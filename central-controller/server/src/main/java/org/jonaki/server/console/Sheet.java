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
 * @param found on all pages
 */
public record Sheet<T>(List<T> rows, int number, int found) {
    static final int ROWS = 50;

    /** The page that the address asks for, or the nearest. Only its rows are made. */
    static <S, T> Sheet<T> of(List<S> found, String asked, Function<S, T> row) {
        int number =
                Math.max(1, Math.min(asked.matches("\\d{1,6}") ? Integer.parseInt(asked) : 1, pages(found.size())));
        return new Sheet<>(
                found.stream().skip((number - 1L) * ROWS).limit(ROWS).map(row).toList(), number, found.size());
    }

    /** Whether each word that was typed is in one of the texts, whatever its case and the script of its digits. */
    static Predicate<Stream<String>> searchFor(String typed) {
        List<String> wanted = Stream.of(folded(typed).split("\\s+")).limit(8).toList();
        return texts ->
                typed.isEmpty() || wanted.stream().allMatch(folded(texts.collect(Collectors.joining(" ")))::contains);
    }

    public int pages() {
        return pages(found);
    }

    private static int pages(int found) {
        return (found + ROWS - 1) / ROWS;
    }

    private static String folded(String text) {
        return Normalizer.normalize(text, Normalizer.Form.NFKC)
                .toLowerCase(Locale.ROOT)
                .codePoints()
                .mapToObj(c -> Character.toString(Character.isDigit(c) ? '0' + Character.digit(c, 10) : c))
                .collect(Collectors.joining());
    }
}
