package org.jonaki.server.enrolment;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Optional;
import org.jonaki.protocol.Id;
import org.jonaki.server.request.FreeText;
import org.jonaki.server.request.StrictJson;
import org.jspecify.annotations.NullUnmarked;

/**
 * What a technician can say of a CPU. Keys that are left out stay as they were, and null takes one away.
 * docs/joining.md describes each.
 *
 * @param pins BCM numbers, one for each category
 * @param feeder null for the main bus
 * @param settings an agent file in full
 */
@NullUnmarked // or the OpenAPI description would call every key required
public record ApprovalFields(
        Optional<String> customer,
        Optional<String> name,
        Optional<String> feeder,
        @FreeText Optional<String> settings,
        Optional<List<Id>> categories,
        Optional<Double> pvKw,
        Optional<List<String>> pins,
        boolean activeLow,
        Optional<Double> limitKw,
        Optional<Id> meterProfile,
        boolean meterReversed,
        Optional<String> meterInterval) {

    /** Reads these keys alone, so that a value is checked only where it is used. */
    static ApprovalFields read(ObjectNode json, List<String> keys) {
        return StrictJson.bind(json.deepCopy().retain(keys), ApprovalFields.class);
    }
}
