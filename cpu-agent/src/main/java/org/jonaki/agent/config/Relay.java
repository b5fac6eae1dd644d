package org.jonaki.agent.config;

import java.time.Duration;
import java.util.Optional;
import org.jonaki.protocol.Id;

/**
 * The relay of one load category.
 *
 * @param feedback on while its contacts are closed
 * @param stage the first stage of low frequency or voltage that sheds it, or {@link #NEVER}
 * @param minOff the least time without supply before a compressor on it may start again
 */
public record Relay(Id category, Output coil, Optional<Input> feedback, int stage, Duration minOff) {
    /** Only a trip opens it. */
    public static final int NEVER = Threshold.TRIP;

    /** By the usual categories' names. Nothing is known of any other, which may well be a clinic's. */
    static int usualStage(Id category) {
        return switch (category.text()) {
            case "heavy", "tv" -> 1;
            case "computer", "refrigerator" -> 2;
            case "fans", "lighting" -> 3;
            default -> NEVER;
        };
    }

    public static Duration usualMinOff(Id category) {
        return category.text().equals("refrigerator") ? Duration.ofMinutes(5) : Duration.ZERO;
    }

    public boolean isStaged() {
        return stage != NEVER;
    }
}
