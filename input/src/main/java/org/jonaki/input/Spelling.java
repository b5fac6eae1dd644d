package org.jonaki.input;

import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;
import java.util.Optional;
import org.apache.commons.text.similarity.LevenshteinDistance;

/** Helps with a word that is not among the known ones. */
public final class Spelling {
    private static final int MAX_LISTED = 20;

    private Spelling() {}

    /** The known word that this one is. An exact match wins over one in another letter case. */
    public static Optional<String> find(String word, Collection<String> known) {
        return known.contains(word)
                ? Optional.of(word)
                : known.stream().filter(word::equalsIgnoreCase).findFirst();
    }

    /** A sentence that offers the nearest known word, or a list of them if none is near. */
    public static String hint(String word, Collection<String> known) {
        String lower = word.toLowerCase(Locale.ROOT);
        return known.stream()
                .filter(candidate -> distance(lower, candidate) >= 0)
                .min(Comparator.comparingInt(candidate -> distance(lower, candidate)))
                .map(nearest -> "Did you mean " + nearest + "?")
                .orElseGet(() -> known.isEmpty() ? "There are none." : "Use one of: " + listed(known) + ".");
    }

    /** The number of edits between the two, or -1 if they are too many for a slip of the hand. */
    private static int distance(String word, String candidate) {
        int limit = candidate.length() < 4 ? 1 : Math.max(2, candidate.length() / 3);
        return new LevenshteinDistance(limit).apply(word, candidate.toLowerCase(Locale.ROOT));
    }

    private static String listed(Collection<String> known) {
        String first = String.join(", ", known.stream().limit(MAX_LISTED).toList());
        return known.size() > MAX_LISTED ? first + " and " + (known.size() - MAX_LISTED) + " more" : first;
    }

    /** A constant as it is written in files and messages: {@code low-first} for {@code LOW_FIRST}. */
    public static String word(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    /** The reverse of {@link #word}, for a word that Jonaki itself has stored. */
    public static <T extends Enum<T>> T constant(Class<T> type, String word) {
        return Enum.valueOf(type, word.toUpperCase(Locale.ROOT).replace('-', '_'));
    }
}
