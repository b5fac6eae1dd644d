package org.jonaki.protocol;

import java.util.List;

/**
 * The oldest meter intervals of a CPU for which it has no {@link Receipt}.
 *
 * @param series drawn at random when the agent makes its store, so that a new SD card does not reuse numbers
 * @param items at least one, numbered without a gap
 * @param earliest whether the CPU has been asked for earlier ones, and has them no more
 */
public record Intervals(Id microgrid, Id cpu, Id series, List<Interval> items, boolean earliest) implements Message {
    /** So many fit a message whatever their figures. */
    public static final int MOST_ITEMS = 48;

    /** And so many, if they have lines. */
    public static final int MOST_ITEMS_WITH_LINES = 16;

    public Intervals {
        items = List.copyOf(items);
        if (items.isEmpty() || items.size() > MOST_ITEMS) {
            throw new IllegalArgumentException("items must hold 1 to " + MOST_ITEMS + " intervals");
        }
        for (int i = 1; i < items.size(); i++) {
            if (items.get(i).number() != items.get(i - 1).number() + 1) {
                throw new IllegalArgumentException("items must be numbered without a gap");
            }
        }
    }

    public Intervals(Id microgrid, Id cpu, Id series, List<Interval> items) {
        this(microgrid, cpu, series, items, false);
    }

    /** The answer to send once they are all on disk. */
    public Receipt receipt() {
        return new Receipt(microgrid, cpu, series, items.get(items.size() - 1).number());
    }
}
