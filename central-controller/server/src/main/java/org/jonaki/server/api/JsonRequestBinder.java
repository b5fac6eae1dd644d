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
 * Reads each {@code @Body} record by {@link StrictJson} and validates it, for which it must be {@code @Introspected}.
 * Unlike Micronaut's own binder, it takes an empty body as <code>{}</code> and ignores the content type, since curl
 * calls its JSON a form unless it is told otherwise.
 */
@Singleton
record JsonRequestBinder(Validator validator) implements NonBlockingBodyArgumentBinder<Record> {
    @Override
    public Argument<Record> argumentType() {
        return Argument.of(Record.class);
    }

    /** No thread waits while the body arrives. */
    @Override
    public BindingResult<Record> bind(ArgumentConversionContext<Record> context, HttpRequest<?> source) {
        var request = (NettyHttpRequest<?>) source;
        CompletableFuture<Record> body = request.byteBody()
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
            public Optional<Record> getValue() {
                return Optional.of(body.join());
            }
        };
    }

    private Record read(String text, Class<Record> type) {
        Record request = StrictJson.bind(StrictJson.parse(text), type);
        StrictJson.validate(request, validator);
        return request;
    }
}
