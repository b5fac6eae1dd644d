package org.jonaki.server.web;

import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jonaki.control.operator.Request;
import org.jonaki.server.people.Staff;
import org.jonaki.server.register.Practice;
import org.jonaki.server.register.Registry;

/** What the web server is given: a view of the control loop, a way to ask things of it, and the stores. */
public record Village(
        Supplier<Snapshot> view,
        Function<Request, CompletableFuture<Reply>> desk,
        Records records,
        Registry registry,
        Staff staff,
        Optional<Practice> practice) {
    public Snapshot latest() {
        return view.get();
    }

    CompletableFuture<Reply> ask(Request request) {
        return desk.apply(request);
    }
}
