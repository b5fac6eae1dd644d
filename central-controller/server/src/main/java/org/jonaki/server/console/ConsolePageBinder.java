package org.jonaki.server.console;

import io.micronaut.core.convert.ArgumentConversionContext;
import io.micronaut.core.type.Argument;
import io.micronaut.http.HttpRequest;
import io.micronaut.http.bind.binders.PostponedRequestArgumentBinder;
import io.micronaut.http.bind.binders.TypedRequestArgumentBinder;
import jakarta.inject.Singleton;
import java.util.Optional;
import org.jonaki.billing.BillingDatabase;
import org.jonaki.server.api.ControlAccess;
import org.jonaki.server.enrolment.DemoControls;

/** Gives a route the {@link ConsolePage} of its request, once the caller has been admitted. */
@Singleton
record ConsolePageBinder(ControlAccess control, BillingDatabase billing, Optional<DemoControls> demo)
        implements TypedRequestArgumentBinder<ConsolePage>, PostponedRequestArgumentBinder<ConsolePage> {
    ConsolePage pageFor(HttpRequest<?> request) {
        return new ConsolePage(request, control.snapshot(), billing, demo);
    }

    @Override
    public Argument<ConsolePage> argumentType() {
        return Argument.of(ConsolePage.class);
    }

    @Override
    public BindingResult<ConsolePage> bind(ArgumentConversionContext<ConsolePage> context, HttpRequest<?> request) {
        Optional<ConsolePage> page = Optional.of(pageFor(request));
        return () -> page;
    }
}
