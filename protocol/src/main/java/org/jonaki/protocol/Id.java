package org.jonaki.protocol;

import org.jspecify.annotations.Nullable;

/**
 * The name of a microgrid, CPU, source or load category. Ids appear in topics, so they hold no slash or wildcard, and
 * no dot, which some brokers take for a slash.
 */
public record Id(String text) implements Comparable<Id> {
    private static final int LONGEST = 40;

    public Id {
        if (!isWellFormed(text)) {
            throw new IllegalArgumentException(
                    "an id is 1 to 40 ASCII letters, digits, - or _, and begins with a letter or digit");
        }
    }

    /** Without a pattern, as every message holds a dozen ids. */
    private static boolean isWellFormed(String text) {
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            if (!(c < 128 && Character.isLetterOrDigit(c)) && !(i > 0 && (c == '-' || c == '_'))) {
                return false;
            }
        }
        return !text.isEmpty() && text.length() <= LONGEST;
    }

    @Override
    public int compareTo(Id other) {
        return text.compareTo(other.text);
    }

    @Override
    public String toString() {
        return text;
    }

    // These two are written out since Java runs a record's own slowly until it has compiled them, and ids key every
    // map.
    @Override
    public boolean equals(@Nullable Object other) {
        return this == other || (other instanceof Id id && text.equals(id.text));
    }

    @Override
    public int hashCode() {
        return text.hashCode();
    }
}
