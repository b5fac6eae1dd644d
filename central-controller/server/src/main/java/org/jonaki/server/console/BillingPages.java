package org.jonaki.server.console;

import io.micronaut.http.MediaType;
import io.micronaut.http.annotation.Controller;
import io.micronaut.http.annotation.Get;
import io.micronaut.http.annotation.Produces;
import io.micronaut.scheduling.TaskExecutors;
import io.micronaut.scheduling.annotation.ExecuteOn;
import io.micronaut.security.annotation.Secured;
import java.io.IOException;
import org.jonaki.billing.AccountStatement;
import org.jonaki.server.api.Access;
import org.jonaki.server.history.MetricStore;
import org.jonaki.server.history.UnservedTimeStore;
import org.jonaki.server.request.RequestValues;

/** The pages of the books, and the monthly report. */
@Controller
@Secured(Access.VIEW_CUSTOMERS)
@Produces(ConsolePage.HTML)
@ExecuteOn(TaskExecutors.BLOCKING)
record BillingPages(MetricStore metrics, UnservedTimeStore unserved) {
    @Get("/money")
    String accounts(ConsolePage page) throws IOException {
        return page.show("accounts", new AccountsView(page));
    }

    @Get("/money/accounts/{id}")
    String account(ConsolePage page, String id) throws IOException {
        return page.show("account", new AccountView(page, RequestValues.accountId(id)));
    }

    @Get("/money/accounts/{id}/{month}")
    String statement(ConsolePage page, String id, String month) throws IOException {
        return page.show(
                "statement",
                AccountStatement.of(
                        page.billing(), RequestValues.accountId(id), RequestValues.month(month), page.today()));
    }

    @Get("/money/tariffs")
    String tariffs(ConsolePage page) {
        return page.show("tariffs", new TariffsView(page));
    }

    @Get("/money/losses")
    String losses(ConsolePage page) throws IOException {
        return page.show("losses", new LossesView(page));
    }

    @Get("/report")
    String report(ConsolePage page) throws IOException {
        return page.show("report", new ReportView(page, metrics, unserved));
    }

    @Get(value = "/report/chart", produces = MediaType.APPLICATION_JSON)
    String chart(ConsolePage page) throws IOException {
        return new ReportView(page, metrics, unserved).chart();
    }
}
