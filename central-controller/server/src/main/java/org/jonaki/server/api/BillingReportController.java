package org.jonaki.server.api;

import io.micronaut.http.HttpHeaders;
import io.micronaut.http.HttpResponse;
import io.micronaut.http.annotation.Controller;
import io.micronaut.http.annotation.Get;
import io.micronaut.http.annotation.QueryValue;
import io.micronaut.security.annotation.Secured;
import io.swagger.v3.oas.annotations.media.Content;
import io.swagger.v3.oas.annotations.media.Schema;
import io.swagger.v3.oas.annotations.responses.ApiResponse;
import java.io.IOException;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jonaki.billing.AccountStatement;
import org.jonaki.billing.BillingDatabase;
import org.jonaki.billing.LedgerEntry;
import org.jonaki.billing.LossAnalysis;
import org.jonaki.input.Spelling;
import org.jonaki.model.site.TariffJson;
import org.jonaki.protocol.Id;
import org.jonaki.protocol.text.RefusalException;
import org.jonaki.server.api.BillingResponses.BookTotal;
import org.jonaki.server.api.BillingResponses.IntervalItem;
import org.jonaki.server.api.BillingResponses.LossItem;
import org.jonaki.server.api.BillingResponses.MonthStatement;
import org.jonaki.server.enrolment.CpuRegistry;
import org.jonaki.server.enrolment.RegistrySnapshot;
import org.jonaki.server.request.RequestValues;

/** What is read or worked out from the books: intervals, statements, losses, and the tariffs that they go by. */
@Controller("/api/v1")
@ApiRoutes
@Secured(Access.VIEW_CUSTOMERS)
record BillingReportController(BillingDatabase billing, CpuRegistry registry, ControlAccess control) {
    private static final int MAX_DAYS = 366;
    private static final int PAGE_SIZE = 1_000;

    /**
     * A CPU's meter intervals: up to 1,000, in the order of arrival.
     *
     * @param after the id of the last one that you have
     */
    @Get("/cpus/{cpu}/intervals")
    @ApiResponse(responseCode = "400", ref = "Error")
    @ApiResponse(responseCode = "404", ref = "Error")
    ItemList<IntervalItem> intervals(
            String cpu, @QueryValue @Schema(type = "integer", format = "int64") Optional<String> after)
            throws IOException {
        Id id = RequestValues.cpuId(cpu);
        RegistrySnapshot cpus = registry.snapshot();
        if (cpus.find(id).isEmpty() && cpus.siteFile().cpu(id).isEmpty()) {
            throw RefusalException.notFound("api.no-cpu");
        }
        long afterId = RequestValues.serialNumber(after.orElse("0"), "api.bad-after");
        return ItemList.of(billing.meters().rows(cpu, afterId, PAGE_SIZE), IntervalItem::of);
    }

    /**
     * A month's statement.
     *
     * @param month such as 2027-01
     */
    @Get("/accounts/{id}/statements/{month}")
    @ApiResponse(
            responseCode = "200",
            description = "As JSON, or as CSV",
            content = @Content(schema = @Schema(implementation = MonthStatement.class)))
    @ApiResponse(responseCode = "400", ref = "Error")
    @ApiResponse(responseCode = "404", ref = "Error")
    HttpResponse<?> statement(
            String id, String month, @QueryValue @Schema(ref = "StatementFormat") Optional<String> format)
            throws IOException {
        AccountStatement statement =
                AccountStatement.of(billing, RequestValues.accountId(id), RequestValues.month(month), today());
        String attachment = "attachment; filename=\"" + id + "-" + month + ".csv\"";
        return switch (format.orElse("json")) {
            case "json" -> HttpResponse.ok(MonthStatement.of(statement));
            case "csv" ->
                HttpResponse.ok(StatementCsv.of(statement))
                        .contentType("text/csv; charset=utf-8")
                        .header(HttpHeaders.CONTENT_DISPOSITION, attachment);
            default -> throw RequestValues.unknown("format", format.orElseThrow(), List.of("json", "csv"));
        };
    }

    /** Every version of every tariff that the books go by, with the site file's keys and amounts as exact text. */
    @Get("/tariffs")
    @Secured(Access.VIEW)
    ItemList<Object> tariffs() {
        return ItemList.of(billing.terms().tariffs().versions(), TariffJson::write);
    }

    /** What each of the operator's books has been credited. */
    @Get("/books")
    ItemList<BookTotal> books() throws IOException {
        Map<String, Long> credits = billing.ledger().bookTotals();
        return new ItemList<>(Stream.of(LedgerEntry.Book.values())
                .map(Spelling::word)
                .map(book -> new BookTotal(book, credits.getOrDefault(book, 0L)))
                .toList());
    }

    /**
     * What was supplied, against what was metered: the village, and then each feeder with a meter.
     *
     * @param from the first day (default: six days before the last)
     * @param to the last day (default: yesterday)
     */
    @Get("/losses")
    @ApiResponse(responseCode = "400", ref = "Error")
    ItemList<LossItem> losses(@QueryValue Optional<String> from, @QueryValue Optional<String> to) throws IOException {
        LocalDate last = date("to", to.orElse(""), today().minusDays(1));
        LocalDate first = date("from", from.orElse(""), last.minusDays(6));
        if (first.isAfter(last) || first.plusDays(MAX_DAYS).isBefore(last)) {
            throw RefusalException.malformed("api.bad-period", MAX_DAYS);
        }
        var analysis = new LossAnalysis(billing, control.snapshot().site(), first, last);
        return ItemList.of(analysis.zones(), zone -> LossItem.of(zone, first, last));
    }

    private static LocalDate date(String key, String text, LocalDate byDefault) {
        return text.isEmpty() ? byDefault : RequestValues.date(key, text);
    }

    private LocalDate today() {
        return billing.terms().day(control.snapshot().time());
    }
}
