package org.jonaki.server.request;

import com.fasterxml.jackson.annotation.JsonIgnoreProperties;
import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.PropertyNamingStrategies;
import com.fasterxml.jackson.databind.introspect.BeanPropertyDefinition;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.node.MissingNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.datatype.jdk8.Jdk8Module;
import jakarta.validation.ConstraintViolation;
import jakarta.validation.Validator;
import java.util.HashMap;
import java.util.List;
import java.util.stream.Stream;
import org.jonaki.input.BadInputException;
import org.jonaki.input.Spelling;
import org.jonaki.protocol.text.RefusalException;

/** Binds JSON objects to records. It converts nothing: an unknown key or a value of another type is refused. */
public final class StrictJson {
    public static final int MAX_BYTES = 64 * 1024;
    private static final int MAX_DEPTH = 8;

    private static final ObjectMapper JSON = JsonMapper.builder(JsonFactory.builder()
                    .streamReadConstraints(StreamReadConstraints.builder()
                            .maxNestingDepth(MAX_DEPTH)
                            .build())
                    .build())
            .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS, DeserializationFeature.FAIL_ON_READING_DUP_TREE_KEY)
            .disable(DeserializationFeature.WRAP_EXCEPTIONS)
            .propertyNamingStrategy(PropertyNamingStrategies.SNAKE_CASE)
            .addModules(new Jdk8Module(), ValueDeserializer.module())
            .build();

    private StrictJson() {}

    /** Blank text is an empty object. The parser's own message is not passed on, as it may quote a password. */
    public static ObjectNode parse(String text) {
        try {
            if (JSON.readTree(text.isBlank() ? "{}" : text.replaceFirst("^\uFEFF", "")) instanceof ObjectNode object) {
                return object;
            }
        } catch (JsonProcessingException e) {
            throw RefusalException.malformed("api.not-json", MAX_DEPTH);
        }
        throw RefusalException.malformed("api.not-object");
    }

    /** Checks keys and types. Constraints such as {@code @NotNull} are left to Bean Validation. */
    public static <T> T bind(ObjectNode json, Class<T> type) {
        if (!type.isAnnotationPresent(JsonIgnoreProperties.class)) {
            requireKnownKeys(json, type);
        }
        return JSON.convertValue(json, type);
    }

    public static void requireKnownKeys(ObjectNode json, Class<?> type) {
        List<String> known =
                properties(type).map(BeanPropertyDefinition::getName).toList();
        json.fieldNames().forEachRemaining(key -> {
            if (!known.contains(key)) {
                throw RefusalException.malformed(
                        "api.unknown-key", BadInputException.quote(key), Spelling.hint(key, known));
            }
        });
    }

    /** Refuses the first key of a bound record that breaks a constraint. */
    public static void validate(Object request, Validator validator) {
        var violations = new HashMap<String, ConstraintViolation<Object>>();
        validator.validate(request).forEach(violation -> violations.put(componentOf(violation), violation));
        for (BeanPropertyDefinition property : properties(request.getClass()).toList()) {
            ConstraintViolation<Object> violation = violations.get(property.getInternalName());
            String key = property.getName();
            if (violation != null) {
                if (violation.getInvalidValue() == null || violation.getInvalidValue() instanceof Long) {
                    // Reading nothing throws the refusal for a wrong type, which says what the key must be.
                    JsonNode nothing = MissingNode.getInstance();
                    ValueDeserializer.read(key, nothing, property.getPrimaryType(), property.getPrimaryMember());
                }
                throw RefusalException.malformed("api.broken-constraint", key, violation.getMessage());
            }
        }
    }

    private static String componentOf(ConstraintViolation<?> violation) {
        return violation.getPropertyPath().iterator().next().getName();
    }

    private static Stream<BeanPropertyDefinition> properties(Class<?> type) {
        return JSON.getDeserializationConfig().introspect(JSON.constructType(type)).findProperties().stream();
    }
}
