package org.jonaki.server.console;

import io.micronaut.http.HttpRequest;
import io.micronaut.http.MediaType;
import io.micronaut.http.annotation.Controller;
import io.micronaut.http.annotation.Get;
import io.micronaut.http.annotation.Produces;
import io.micronaut.scheduling.TaskExecutors;
import io.micronaut.scheduling.annotation.ExecuteOn;
import java.io.IOException;
import org.jonaki.billing.AccountStatement;
import org.jonaki.server.api.RequiresPermission;
import org.jonaki.server.api.WebDependencies;
import org.jonaki.server.auth.Permission;
import org.jonaki.server.request.RequestValues;

/** The pages of the books, and the monthly report. */
@Controller
@Produces(ConsolePage.HTML)
@ExecuteOn(TaskExecutors.BLOCKING)
final class BillingPages {
    private final WebDependencies village;

    BillingPages(WebDependencies village) {
        this.village = village;
    }

    @Get("/money")
    @RequiresPermission(Permission.VIEW_CUSTOMERS)
    String accounts(HttpRequest<?> request) throws IOException {
        var page = new ConsolePage(village, request);
        return page.show("accounts", new AccountsView(page));
    }

    @Get("/money/accounts/{id}")
    @RequiresPermission(Permission.VIEW_CUSTOMERS)
    String account(HttpRequest<?> request, String id) throws IOException {
        var page = new ConsolePage(village, request);
        return page.show("account", new AccountView(page, RequestValues.accountId(id)));
    }

    @Get("/money/accounts/{id}/{month}")
    @RequiresPermission(Permission.VIEW_CUSTOMERS)
    String statement(HttpRequest<?> request, String id, String month) throws IOException {
        var page = new ConsolePage(village, request);
        return page.show(
                "statement",
                AccountStatement.of(
                        page.billing(), RequestValues.accountId(id), RequestValues.month(month), page.today()));
    }

    @Get("/money/tariffs")
    @RequiresPermission(Permission.VIEW_CUSTOMERS)
    String tariffs(HttpRequest<?> request) {
        var page = new ConsolePage(village, request);
        return page.show("tariffs", new TariffsView(page));
    }

    @Get("/money/losses")
    @RequiresPermission(Permission.VIEW_CUSTOMERS)
    String losses(HttpRequest<?> request) throws IOException {
        var page = new ConsolePage(village, request);
        return page.show("losses", new LossesView(page));
    }

    @Get("/report")
    @RequiresPermission(Permission.VIEW_CUSTOMERS)
    String report(HttpRequest<?> request) throws IOException {
        var page = new ConsolePage(village, request);
        return page.show("report", new ReportView(page));
    }

    @Get(value = "/report/chart", produces = MediaType.APPLICATION_JSON)
    @RequiresPermission(Permission.VIEW_CUSTOMERS)
    String chart(HttpRequest<?> request) throws IOException {
        return new ReportView(new ConsolePage(village, request)).chart();
    }
}
