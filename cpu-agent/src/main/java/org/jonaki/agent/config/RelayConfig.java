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
public record RelayConfig(Id category, OutputPin coil, Optional<InputPin> feedback, int stage, Duration minOff) {
    /** Only a trip opens it. */
    public static final int NEVER = ProtectionThreshold.TRIP;

    /** By the usual categories' names. Any other is never shed, as it may be a clinic's. */
    static int defaultStage(Id category) {
        return switch (category.text()) {
            case "heavy", "tv" -> 1;
            case "computer", "refrigerator" -> 2;
            case "fans", "lighting" -> 3;
            default -> NEVER;
        };
    }

    public static Duration defaultMinOff(Id category) {
        return category.text().equals("refrigerator") ? Duration.ofMinutes(5) : Duration.ZERO;
    }

    public boolean isStaged() {
        return stage != NEVER;
    }
}
