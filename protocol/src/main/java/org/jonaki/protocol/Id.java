package org.jonaki.protocol;

import java.util.regex.Pattern;

/**
 * The name of a microgrid, CPU, source or load category. Ids appear in topics, so they hold no slash or wildcard, and
 * no dot, which some brokers take for a slash.
 */
public record Id(String text) implements Comparable<Id> {
    private static final Pattern FORM = Pattern.compile("[A-Za-z0-9][A-Za-z0-9_-]{0,39}");

    public Id {
        if (!FORM.matcher(text).matches()) {
            throw new IllegalArgumentException(
                    "an id is 1 to 40 ASCII letters, digits, - or _, and begins with a letter or digit");
        }
    }

    @Override
    public int compareTo(Id other) {
        return text.compareTo(other.text);
    }

    @Override
    public String toString() {
        return text;
    }
}
