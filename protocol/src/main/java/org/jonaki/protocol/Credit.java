package org.jonaki.protocol;

import java.util.Set;

/**
 * A prepaid customer's credit. Unlike the rest of a lease, it holds until another lease says otherwise.
 *
 * @param low whether the household is to be warned
 * @param barred the categories that are to stay off until it pays
 */
public record Credit(boolean low, Set<Id> barred) {
    public static final Credit GOOD = new Credit(false, Set.of());

    public Credit {
        barred = Set.copyOf(barred);
    }
}
