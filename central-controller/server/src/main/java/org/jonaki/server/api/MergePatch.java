package org.jonaki.server.api;

import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.annotation.JsonIgnoreProperties;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.micronaut.core.annotation.Introspected;

/** A body in which a key that is left out differs from one that is null. Whoever merges it checks it. */
@JsonIgnoreProperties(ignoreUnknown = true)
@Introspected
record MergePatch(ObjectNode json) implements JsonRequest {
    @JsonCreator(mode = JsonCreator.Mode.DELEGATING)
    MergePatch {}
}
