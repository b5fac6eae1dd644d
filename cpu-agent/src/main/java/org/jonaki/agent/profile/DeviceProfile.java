package org.jonaki.agent.profile;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jonaki.input.YamlField;
import org.jonaki.protocol.Quantity;
import org.jonaki.protocol.SourceState;

/**
 * All that the agent knows of one kind of device.
 *
 * @param name as it is written in an agent file
 * @param scanOrder of two profiles that fit a device, a scan names the one with the lower number
 * @param units the unit ids that such devices are shipped with
 * @param ratedKw the most that such a device is taken to carry, where its rating is not given
 * @param maps in the order of preference
 * @param identity what tells it from other devices; a SunSpec device needs none
 * @param twoWireStart for a genset that is started by a contact, and watched through a meter
 */
public record DeviceProfile(
        String name,
        String title,
        List<DeviceRole> roles,
        Verified verified,
        int scanOrder,
        List<Integer> units,
        double ratedKw,
        Pacing pacing,
        List<RegisterMap> maps,
        List<PointCondition> identity,
        Optional<TwoWireStart> twoWireStart,
        List<Example> examples) {

    /** What its register map has been checked against. */
    public enum Verified {
        DUMP,
        DOCUMENTS
    }

    /**
     * The limits on requests to it.
     *
     * @param longestRead in registers
     * @param longestGap the unused registers that one read may span
     * @param maxValuesPerPoll how many quantities one poll may ask for
     * @param pause the silence that it needs before a request
     * @param minPollPeriod the least time between polls
     * @param rewritePeriod how often an order is written again, which must be inside any revert timer
     */
    public record Pacing(
            int longestRead,
            int longestGap,
            int maxValuesPerPoll,
            Duration timeout,
            Duration pause,
            Duration minPollPeriod,
            Duration rewritePeriod) {}

    /**
     * The timers of a genset that reports no state.
     *
     * @param meter the profile of the meter at its terminals, unless the agent file names another
     * @param startWithin it has failed if it gives no voltage for this long
     * @param warmUp it counts as on load after this long at voltage, or as soon as it gives power
     * @param stopWithin someone runs it by hand if it still runs this long after the contact opened
     */
    public record TwoWireStart(String meter, Duration startWithin, Duration warmUp, Duration stopWithin) {}

    /**
     * Registers, and what they must be read as. NaN stands for no value.
     *
     * @param field where it stands in its file
     */
    public record Example(
            YamlField field,
            DeviceRole role,
            Map<Integer, Integer> registers,
            Map<Quantity, Double> values,
            Optional<SourceState> state) {}

    public boolean isSunSpec() {
        return maps.stream().anyMatch(map -> !map.models().isEmpty());
    }

    public boolean measures(Quantity quantity) {
        return maps.stream().anyMatch(map -> map.point(quantity).isPresent());
    }

    public boolean supports(DeviceAction action, DeviceRole role) {
        return maps.stream()
                .anyMatch(map -> map.roles().contains(role) && map.actions().containsKey(action));
    }

    @Override
    public String toString() {
        return name;
    }
}
