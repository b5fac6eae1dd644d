package org.jonaki.server.console;

import io.micronaut.http.HttpRequest;
import io.micronaut.http.MediaType;
import io.micronaut.http.annotation.Controller;
import io.micronaut.http.annotation.Get;
import io.micronaut.http.annotation.Produces;
import io.micronaut.scheduling.TaskExecutors;
import io.micronaut.scheduling.annotation.ExecuteOn;
import java.io.IOException;
import org.jonaki.server.books.Statement;
import org.jonaki.server.form.Form;
import org.jonaki.server.people.Right;
import org.jonaki.server.web.Allowed;
import org.jonaki.server.web.Village;

/** The pages of the books, and the monthly report. */
@Controller
@Produces(Page.HTML)
@ExecuteOn(TaskExecutors.BLOCKING)
final class MoneyPages {
    private final Village village;

    MoneyPages(Village village) {
        this.village = village;
    }

    @Get("/money")
    @Allowed(Right.CUSTOMERS)
    String accounts(HttpRequest<?> request) throws IOException {
        var page = new Page(village, request);
        return page.show("accounts", new AccountsView(page));
    }

    @Get("/money/accounts/{id}")
    @Allowed(Right.CUSTOMERS)
    String account(HttpRequest<?> request, String id) throws IOException {
        var page = new Page(village, request);
        return page.show("account", new AccountView(page, Form.idIn(id, "account")));
    }

    @Get("/money/accounts/{id}/{month}")
    @Allowed(Right.CUSTOMERS)
    String statement(HttpRequest<?> request, String id, String month) throws IOException {
        var page = new Page(village, request);
        return page.show(
                "statement", Statement.of(page.books(), Form.idIn(id, "account"), Form.monthIn(month), page.today()));
    }

    @Get("/money/tariffs")
    @Allowed(Right.CUSTOMERS)
    String tariffs(HttpRequest<?> request) {
        var page = new Page(village, request);
        return page.show("tariffs", new TariffsView(page));
    }

    @Get("/money/losses")
    @Allowed(Right.CUSTOMERS)
    String losses(HttpRequest<?> request) throws IOException {
        var page = new Page(village, request);
        return page.show("losses", new LossesView(page));
    }

    @Get("/report")
    @Allowed(Right.CUSTOMERS)
    String report(HttpRequest<?> request) throws IOException {
        var page = new Page(village, request);
        return page.show("report", new ReportView(page));
    }

    @Get(value = "/report/chart", produces = MediaType.APPLICATION_JSON)
    @Allowed(Right.CUSTOMERS)
    String chart(HttpRequest<?> request) throws IOException {
        return new ReportView(new Page(village, request)).chart();
    }
}
