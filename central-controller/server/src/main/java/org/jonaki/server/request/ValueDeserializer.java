package org.jonaki.server.request;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.databind.BeanDescription;
import com.fasterxml.jackson.databind.BeanProperty;
import com.fasterxml.jackson.databind.DeserializationConfig;
import com.fasterxml.jackson.databind.DeserializationContext;
import com.fasterxml.jackson.databind.JavaType;
import com.fasterxml.jackson.databind.JsonDeserializer;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.deser.ContextualDeserializer;
import com.fasterxml.jackson.databind.introspect.Annotated;
import com.fasterxml.jackson.databind.module.SimpleDeserializers;
import com.fasterxml.jackson.databind.module.SimpleModule;
import jakarta.validation.constraints.Max;
import jakarta.validation.constraints.Min;
import java.io.IOException;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jonaki.protocol.Id;
import org.jonaki.protocol.text.RefusalException;
import org.jspecify.annotations.Nullable;

/** Reads one value of a request. If it is wrong, the refusal names the key and says what it must be. */
final class ValueDeserializer extends JsonDeserializer<Object> implements ContextualDeserializer {
    private static final int MAX_LINE_LENGTH = 200;
    private static final int MAX_ITEMS = 32;

    private final @Nullable BeanProperty property;
    private final @Nullable JavaType type;

    private ValueDeserializer(@Nullable BeanProperty property, @Nullable JavaType type) {
        this.property = property;
        this.type = type;
    }

    static SimpleModule module() {
        var any = new ValueDeserializer(null, null);
        var byType = new SimpleDeserializers() {
            @Override
            public JsonDeserializer<?> findEnumDeserializer(
                    Class<?> type, DeserializationConfig config, BeanDescription bean) {
                return any;
            }
        };
        Stream.of(String.class, Id.class, LocalDate.class, Long.class, Double.class, boolean.class, List.class)
                .forEach(type -> byType.addDeserializers(Map.of(type, any)));
        var module = new SimpleModule();
        module.setDeserializers(byType);
        return module;
    }

    @Override
    public JsonDeserializer<?> createContextual(DeserializationContext context, BeanProperty property) {
        return new ValueDeserializer(property, context.getContextualType());
    }

    @Override
    public @Nullable Object getNullValue(DeserializationContext context) {
        return requireNonNull(type).hasRawClass(boolean.class) ? false : null;
    }

    @Override
    public Object deserialize(JsonParser parser, DeserializationContext context) throws IOException {
        String key = requireNonNull(property).getName();
        return read(key, context.readTree(parser), requireNonNull(type), property.getMember());
    }

    static Object read(String key, JsonNode value, JavaType type, Annotated member) {
        Class<?> raw = type.getRawClass();
        if (raw == Long.class) {
            Min min = member.getAnnotation(Min.class);
            Max max = member.getAnnotation(Max.class);
            if (!value.canConvertToExactIntegral() || !value.canConvertToLong()) {
                throw RefusalException.malformed(
                        "api.not-whole",
                        key,
                        min == null ? Long.MIN_VALUE : min.value(),
                        max == null ? Long.MAX_VALUE : max.value());
            }
            return value.longValue();
        } else if (raw == Double.class) {
            require(value.isNumber(), "api.not-number", key);
            return value.doubleValue();
        } else if (raw == boolean.class) {
            require(value.isBoolean(), "api.not-flag", key);
            return value.booleanValue();
        } else if (raw == List.class) {
            require(value.isArray(), "api.not-list", key);
            require(value.size() <= MAX_ITEMS, "api.too-many-items", key);
            return value.valueStream()
                    .map(item -> item.isNumber() ? item.asText() : line("each of " + key, item))
                    .map(text -> convert(key, text, type.getContentType().getRawClass()))
                    .toList();
        } else if (member.hasAnnotation(FreeText.class)) {
            require(value.isTextual(), "api.not-text", key);
            return value.textValue();
        }
        return convert(key, line(key, value), raw);
    }

    private static String line(String key, JsonNode value) {
        require(!value.isMissingNode() && !value.isNull(), "api.missing", key);
        String text = value.isTextual() ? value.textValue().strip() : "";
        boolean fits = !text.isEmpty() && text.length() <= MAX_LINE_LENGTH;
        require(fits && text.chars().noneMatch(Character::isISOControl), "api.not-line", key, MAX_LINE_LENGTH);
        return text;
    }

    private static Object convert(String key, String text, Class<?> type) {
        if (type.isEnum()) {
            return RequestValues.choice(key, text, (Enum<?>[]) type.getEnumConstants());
        } else if (type == LocalDate.class) {
            return RequestValues.date(key, text);
        }
        return type == Id.class ? RequestValues.parse(key, text, Id::new) : text;
    }

    private static void require(boolean condition, String code, Object... arguments) {
        if (!condition) {
            throw RefusalException.malformed(code, arguments);
        }
    }
}
