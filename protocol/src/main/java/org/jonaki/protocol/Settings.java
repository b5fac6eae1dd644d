package org.jonaki.protocol;

import java.util.Set;

/**
 * A CPU's settings. The controller repeats it until an {@link Inventory} names its version.
 *
 * @param boot that of the inventory which it answers, so that an old one cannot be replayed
 * @param version counts up from 1 with each change
 * @param text an agent file
 */
public record Settings(Id microgrid, Id cpu, Id boot, long version, String text, Village village) implements Message {
    /** In UTF-8. It leaves room within {@link Codec#MAX_BYTES} for JSON's escapes. */
    public static final int MAX_TEXT_BYTES = 7_000;

    /** What the text must agree with. Protection that is set for another voltage would switch the house off. */
    public record Village(double voltageV, double frequencyHz, Set<Id> categories) {
        public Village {
            categories = Set.copyOf(categories);
        }
    }
}
