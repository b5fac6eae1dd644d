package org.jonaki.server.web;

import gg.jte.ContentType;
import gg.jte.TemplateEngine;
import gg.jte.output.StringOutput;
import io.micronaut.http.HttpRequest;
import io.micronaut.http.annotation.Controller;
import io.micronaut.http.annotation.Get;
import io.micronaut.http.annotation.Produces;
import java.util.Map;
import org.jonaki.protocol.time.Loop;
import org.jonaki.server.people.Right;

/** The pages. The live one has a part that the browser fetches again each second. */
@Controller
@Produces("text/html; charset=utf-8")
final class PageRoutes {
    private static final TemplateEngine TEMPLATES = TemplateEngine.createPrecompiled(ContentType.Html);
    private final Village village;

    PageRoutes(Village village) {
        this.village = village;
    }

    @Get("/")
    @Allowed(Right.VIEW)
    String page(HttpRequest<?> request) {
        return render("page.jte", Map.of("frame", frame(request), "view", view()));
    }

    @Get("/live")
    @Allowed(Right.VIEW)
    String live() {
        return render("live.jte", Map.of("view", view()));
    }

    @Get("/cpus")
    @Allowed(Right.INSTALL)
    String cpus(HttpRequest<?> request) {
        return render(
                "cpus.jte",
                Map.of(
                        "frame",
                        frame(request),
                        "site",
                        village.registry().register().roll().file(),
                        "demo",
                        village.practice().isPresent()));
    }

    /** It says nothing of the village. */
    @Get("/sign-in")
    @Allowed(Right.ANYONE)
    String signIn() {
        return render("signIn.jte", Map.of());
    }

    private LiveView view() {
        return new LiveView(village.latest(), Loop.now());
    }

    private static Frame frame(HttpRequest<?> request) {
        Visit visit = Visit.of(request);
        return new Frame(
                visit.caller().name(),
                visit.caller().role().has(Right.INSTALL),
                visit.csrfToken().orElse(""));
    }

    static String render(String template, Map<String, Object> values) {
        var html = new StringOutput();
        TEMPLATES.render(template, values, html);
        return html.toString();
    }
}
