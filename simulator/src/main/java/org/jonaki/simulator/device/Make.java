package org.jonaki.simulator.device;

import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;

/**
 * Marks an emulator as a make that a scenario may choose. Its one constructor says what it can be fitted to, by taking
 * either a simulated source or, for a meter, a {@code Supplier<MeterValues>}.
 */
@Retention(RetentionPolicy.RUNTIME)
@interface Make {
    /** The names of the agent's profiles for it. */
    String[] names();

    /** Makes are offered by rank and then by class name. The first that fits is the default. */
    int rank() default Integer.MAX_VALUE;
}
