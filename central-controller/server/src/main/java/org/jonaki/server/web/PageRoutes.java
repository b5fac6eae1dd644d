package org.jonaki.server.web;

import gg.jte.ContentType;
import gg.jte.TemplateEngine;
import gg.jte.output.StringOutput;
import io.micronaut.http.annotation.Controller;
import io.micronaut.http.annotation.Get;
import io.micronaut.http.annotation.Produces;
import org.jonaki.protocol.time.Loop;

/** The live page, and the part of it that the browser fetches again each second. */
@Controller
@Produces("text/html; charset=utf-8")
final class PageRoutes {
    private final TemplateEngine templates = TemplateEngine.createPrecompiled(ContentType.Html);
    private final Village village;

    PageRoutes(Village village) {
        this.village = village;
    }

    @Get("/")
    String page() {
        return render("page.jte");
    }

    @Get("/live")
    String live() {
        return render("live.jte");
    }

    private String render(String template) {
        var html = new StringOutput();
        templates.render(template, new LiveView(village.latest(), Loop.now()), html);
        return html.toString();
    }
}
