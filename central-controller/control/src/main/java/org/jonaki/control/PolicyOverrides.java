package org.jonaki.control;

import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.jonaki.control.snapshot.PowerFigures;
import org.jonaki.control.snapshot.SourceStatus;
import org.jonaki.model.site.Genset;
import org.jonaki.model.site.Site;
import org.jonaki.protocol.Id;

/**
 * Policies to be tried in place of the controller's own.
 *
 * @param dispatch the output in kW of each genset that should run; its timers and the reserve check still apply
 * @param shedding the categories that should be off, taken as they are
 */
public record PolicyOverrides(
        Optional<Function<Input, Map<Genset, Double>>> dispatch, Optional<Function<Input, Set<Id>>> shedding) {
    public static final PolicyOverrides NONE = new PolicyOverrides(Optional.empty(), Optional.empty());

    /** What a policy is shown in each cycle. */
    public record Input(Site site, Instant time, PowerFigures power, List<SourceStatus<Genset>> gensets) {}
}
