package org.jonaki.server.request;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.swagger.v3.oas.annotations.media.ArraySchema;
import io.swagger.v3.oas.annotations.media.Schema;
import java.util.List;
import java.util.Optional;
import org.jonaki.protocol.Id;

/**
 * What a technician can say of a CPU. Keys that are left out stay as they were, and null takes one away.
 * docs/joining.md describes each.
 *
 * @param pins BCM numbers, one for each category
 * @param feeder null for the main bus
 * @param settings an agent file in full
 */
public record ApprovalFields(
        Optional<String> customer,
        Optional<String> name,
        Optional<String> feeder,
        @FreeText Optional<String> settings,
        Optional<List<Id>> categories,
        Optional<Double> pvKw,
        @ArraySchema(schema = @Schema(type = "integer")) Optional<List<String>> pins,
        boolean activeLow,
        Optional<Double> limitKw,
        Optional<Id> meterProfile,
        boolean meterReversed,
        Optional<String> meterInterval) {

    /** Reads these keys alone, so that a value is checked only where it is used. */
    public static ApprovalFields read(ObjectNode json, List<String> keys) {
        return StrictJson.bind(json.deepCopy().retain(keys), ApprovalFields.class);
    }
}
