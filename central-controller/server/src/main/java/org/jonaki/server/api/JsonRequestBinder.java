package org.jonaki.server.api;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.micronaut.core.convert.ArgumentConversionContext;
import io.micronaut.core.execution.CompletableFutureExecutionFlow;
import io.micronaut.core.type.Argument;
import io.micronaut.http.HttpRequest;
import io.micronaut.http.bind.binders.NonBlockingBodyArgumentBinder;
import io.micronaut.http.bind.binders.PendingRequestBindingResult;
import io.micronaut.http.server.netty.NettyHttpRequest;
import jakarta.inject.Singleton;
import jakarta.validation.Validator;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.jonaki.server.request.StrictJson;

/**
 * Binds {@code @Body} arguments by {@link StrictJson}. Unlike Micronaut's own binder, it takes an empty body as
 * <code>{}</code> and ignores the content type, since curl calls its JSON a form unless it is told otherwise.
 */
@Singleton
final class JsonRequestBinder implements NonBlockingBodyArgumentBinder<JsonRequest> {
    private final Validator validator;

    JsonRequestBinder(Validator validator) {
        this.validator = validator;
    }

    @Override
    public Argument<JsonRequest> argumentType() {
        return Argument.of(JsonRequest.class);
    }

    /** No thread waits while the body arrives. */
    @Override
    public BindingResult<JsonRequest> bind(ArgumentConversionContext<JsonRequest> context, HttpRequest<?> source) {
        var request = (NettyHttpRequest<?>) source;
        CompletableFuture<JsonRequest> body = request.byteBody()
                .buffer()
                .thenApply(bytes ->
                        read(bytes.toString(UTF_8), context.getArgument().getType()));
        request.addRouteWaitsFor(CompletableFutureExecutionFlow.just(body));
        return new PendingRequestBindingResult<>() {
            @Override
            public boolean isPending() {
                return !body.isDone();
            }

            @Override
            public Optional<JsonRequest> getValue() {
                return Optional.of(body.join());
            }
        };
    }

    private JsonRequest read(String text, Class<JsonRequest> type) {
        JsonRequest request = StrictJson.bind(StrictJson.parse(text), type);
        StrictJson.validate(request, validator);
        return request;
    }
}
