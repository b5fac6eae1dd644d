package org.jonaki.server.api;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonInclude.Include;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.databind.JsonSerializer;
import com.fasterxml.jackson.databind.SerializerProvider;
import com.fasterxml.jackson.databind.introspect.Annotated;
import com.fasterxml.jackson.databind.introspect.AnnotatedClass;
import com.fasterxml.jackson.databind.introspect.NopAnnotationIntrospector;
import com.fasterxml.jackson.databind.module.SimpleModule;
import com.fasterxml.jackson.databind.ser.std.ToStringSerializer;
import io.swagger.v3.oas.annotations.media.Schema;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.time.Instant;
import java.time.LocalDate;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.jonaki.protocol.Id;
import org.jonaki.protocol.text.CodedText;

/** How the API writes values: ids and times as text, and every {@link OptionalDouble} to three decimals. */
@Singleton
final class ResponseJsonModule extends SimpleModule {
    private static final long serialVersionUID = 1L;

    /** Stands for {@link OptionalDouble} in the OpenAPI description. */
    @Schema(name = "Figure", type = "number", nullable = true, description = "Null if it is not known")
    interface Figure {}

    ResponseJsonModule() {

        Stream.of(Id.class, Instant.class, LocalDate.class, CodedText.class)
                .forEach(type -> addSerializer(type, ToStringSerializer.instance));
        addSerializer(OptionalDouble.class, new JsonSerializer<>() {
            @Override
            public void serialize(OptionalDouble figure, JsonGenerator json, SerializerProvider provider)
                    throws IOException {
                provider.defaultSerializeValue(
                        figure.isEmpty() ? null : Math.round(figure.getAsDouble() * 1000) / 1000.0, json);
            }
        });
    }

    /** Micronaut leaves out nulls and empty lists. The API's records keep every key. */
    @Override
    public void setupModule(SetupContext context) {
        super.setupModule(context);
        context.appendAnnotationIntrospector(new NopAnnotationIntrospector() {
            @Override
            public JsonInclude.Value findPropertyInclusion(Annotated element) {
                return element instanceof AnnotatedClass && element.getRawType().isRecord()
                        ? JsonInclude.Value.construct(Include.ALWAYS, Include.ALWAYS)
                        : JsonInclude.Value.empty();
            }
        });
    }
}
