package org.jonaki.server.api;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.micronaut.http.HttpHeaders;
import io.micronaut.http.HttpResponse;
import io.micronaut.http.annotation.Controller;
import io.micronaut.http.annotation.Get;
import io.micronaut.http.annotation.QueryValue;
import io.micronaut.scheduling.TaskExecutors;
import io.micronaut.scheduling.annotation.ExecuteOn;
import java.io.IOException;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jonaki.billing.AccountStatement;
import org.jonaki.billing.BillingDatabase;
import org.jonaki.billing.LedgerEntry;
import org.jonaki.billing.LossAnalysis;
import org.jonaki.billing.rating.EnergyReconciliation;
import org.jonaki.input.Spelling;
import org.jonaki.model.site.TariffJson;
import org.jonaki.protocol.Id;
import org.jonaki.protocol.text.CodedText;
import org.jonaki.protocol.text.RefusalException;
import org.jonaki.server.auth.Permission;
import org.jonaki.server.form.Form;

/** What is worked out from the books: statements, losses, and the tariffs that they go by. */
@Controller
@ExecuteOn(TaskExecutors.BLOCKING)
final class BillingReportController {
    private static final int MOST_DAYS = 366;

    private final WebDependencies village;
    private final BillingDatabase books;

    BillingReportController(WebDependencies village) {
        this.village = village;
        books = village.records().bookkeeping().billing();
    }

    @Get("/api/v1/accounts/{id}/statements/{month}")
    @RequiresPermission(Permission.VIEW_CUSTOMERS)
    HttpResponse<String> statement(String id, String month, @QueryValue(defaultValue = "json") String format)
            throws IOException {

        AccountStatement statement = AccountStatement.of(books, Form.idIn(id, "account"), Form.monthIn(month), today());
        return switch (format) {
            case "json" -> HttpResponse.ok(json(statement));
            case "csv" ->
                HttpResponse.ok(StatementCsv.of(statement))
                        .contentType("text/csv; charset=utf-8")
                        .header(
                                HttpHeaders.CONTENT_DISPOSITION,
                                "attachment; filename=\"" + id + "-" + month + ".csv\"");

            default -> throw Form.unknown("format", format, List.of("json", "csv"));
        };
    }

    @Get("/api/v1/tariffs")
    @RequiresPermission(Permission.VIEW)
    String tariffs() {
        return Listings.items(
                books.terms().tariffs().versions(), (version, json) -> json.setAll(TariffJson.write(version)));
    }

    @Get("/api/v1/books")
    @RequiresPermission(Permission.VIEW_CUSTOMERS)
    String totals() throws IOException {
        Map<String, Long> credits = books.ledger().bookTotals();
        return Listings.items(
                Stream.of(LedgerEntry.Book.values()).map(Spelling::word).toList(),
                (book, json) -> json.put("id", book).put("credit_minor", credits.getOrDefault(book, 0L)));
    }

    @Get("/api/v1/losses")
    @RequiresPermission(Permission.VIEW_CUSTOMERS)
    String losses(@QueryValue(defaultValue = "") String from, @QueryValue(defaultValue = "") String to)
            throws IOException {
        LocalDate last = to.isEmpty() ? today().minusDays(1) : Form.dateIn("to", to);
        LocalDate first = from.isEmpty() ? last.minusDays(6) : Form.dateIn("from", from);
        if (first.isAfter(last) || first.plusDays(MOST_DAYS).isBefore(last)) {
            throw RefusalException.malformed(
                    "from must be on or before to, and at most " + MOST_DAYS + " days before it");
        }
        return Listings.items(
                new LossAnalysis(books, village.latest().status().balance().site(), first, last).zones(),
                (part, json) -> {
                    EnergyReconciliation sums = part.reconciliation();
                    json.put("feeder", part.feeder().map(Id::text).orElse(null))
                            .put("from", first.toString())
                            .put("to", last.toString())
                            .put("supplied_wh", sums.suppliedWh())
                            .put("metered_wh", sums.meteredWh())
                            .put("lost_wh", sums.lostWh())
                            .put("verdict", Spelling.word(sums.finding()));
                    sums.metersWithGaps().forEach(json.putArray("with_gaps")::add);
                    part.suspects().forEach(json.putArray("suspects")::add);
                });
    }

    private LocalDate today() {
        return books.terms().day(village.latest().time());
    }

    private static String json(AccountStatement statement) {
        ObjectNode json = JsonNodeFactory.instance
                .objectNode()
                .put("account", statement.account().id().text())
                .put("name", statement.account().name())
                .put("month", statement.month().toString())
                .put("currency", statement.currency().code())
                .put("opening_minor", statement.openingMinor())
                .put("closing_minor", statement.closingMinor());
        ArrayNode items = json.putArray("items");
        statement
                .rows()
                .forEach(row -> items.addObject()
                        .put("when", row.when().english())
                        .put("text", row.text().english())
                        .put("quantity", row.quantity())
                        .put("unit", row.unit())
                        .put("price", row.price())
                        .put("amount_minor", row.amountMinor()));
        statement.remarks().stream().map(CodedText::english).forEach(json.putArray("remarks")::add);
        return json.toString();
    }
}
