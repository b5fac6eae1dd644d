package org.jonaki.control.snapshot;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import org.jonaki.protocol.Id;

/**
 * Which loads are off.
 *
 * @param categories those that are off across the village, the most important first
 * @param rotating whether some CPUs have the first of those on, in turns
 * @param rationed whether dispatch leaves categories out to save energy
 * @param blackStarting whether feeders still wait for their turn after a blackout
 * @param overloadedFeeders those behind which loads are shed to keep within the feeder's rating
 * @param unservedS how long each CPU has gone without each category; slow, so it is worked out on demand
 */
public record SheddingStatus(
        List<Id> categories,
        boolean rotating,
        boolean rationed,
        boolean blackStarting,
        Set<Id> overloadedFeeders,
        Supplier<Map<Id, Map<Id, Double>>> unservedS) {}
