package org.jonaki.input;

import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;
import org.apache.commons.text.similarity.LevenshteinDistance;

/** Helps with a word that is not among the known ones. */
public final class Spelling {
    private Spelling() {}

    /** A sentence that offers the nearest known word, or all of them if none is near. */
    public static String hint(String word, Collection<String> known) {
        String lower = word.toLowerCase(Locale.ROOT);
        return known.stream()
                .filter(candidate -> distance(lower, candidate) <= Math.max(2, candidate.length() / 3))
                .min(Comparator.comparingInt(candidate -> distance(lower, candidate)))
                .map(nearest -> "Did you mean " + nearest + "?")
                .orElse(known.isEmpty() ? "There are none." : "Use one of: " + String.join(", ", known) + ".");
    }

    private static int distance(String word, String candidate) {
        return LevenshteinDistance.getDefaultInstance().apply(word, candidate.toLowerCase(Locale.ROOT));
    }
}
