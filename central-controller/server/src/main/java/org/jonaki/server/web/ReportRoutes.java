package org.jonaki.server.web;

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
import org.jonaki.control.billing.Reconciliation;
import org.jonaki.input.Spelling;
import org.jonaki.model.site.TariffText;
import org.jonaki.protocol.Id;
import org.jonaki.server.books.Books;
import org.jonaki.server.books.Entry;
import org.jonaki.server.books.Losses;
import org.jonaki.server.books.Statement;
import org.jonaki.server.form.Form;
import org.jonaki.server.form.Refusal;
import org.jonaki.server.people.Right;

/** What is worked out from the books: statements, losses, and the tariffs that they go by. */
@Controller
@ExecuteOn(TaskExecutors.BLOCKING)
final class ReportRoutes {
    private static final int MOST_DAYS = 366;

    private final Village village;
    private final Books books;

    ReportRoutes(Village village) {
        this.village = village;
        books = village.records().bookkeeping().books();
    }

    @Get("/api/v1/accounts/{id}/statements/{month}")
    @Allowed(Right.CUSTOMERS)
    HttpResponse<String> statement(String id, String month, @QueryValue(defaultValue = "json") String format)
            throws IOException {

        Statement statement = Statement.of(books, Form.idIn(id, "account"), Form.monthIn(month), today());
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
    @Allowed(Right.VIEW)
    String tariffs() {
        return Listings.items(
                books.terms().tariffs().versions(), (version, json) -> json.setAll(TariffText.of(version)));
    }

    @Get("/api/v1/books")
    @Allowed(Right.CUSTOMERS)
    String totals() throws IOException {
        Map<String, Long> credits = books.ledger().books();
        return Listings.items(
                Stream.of(Entry.Book.values()).map(Spelling::word).toList(),
                (book, json) -> json.put("id", book).put("credit_minor", credits.getOrDefault(book, 0L)));
    }

    @Get("/api/v1/losses")
    @Allowed(Right.CUSTOMERS)
    String losses(@QueryValue(defaultValue = "") String from, @QueryValue(defaultValue = "") String to)
            throws IOException {
        LocalDate last = to.isEmpty() ? today().minusDays(1) : Form.dateIn("to", to);
        LocalDate first = from.isEmpty() ? last.minusDays(6) : Form.dateIn("from", from);
        if (first.isAfter(last) || first.plusDays(MOST_DAYS).isBefore(last)) {
            throw Refusal.malformed("from must be on or before to, and at most " + MOST_DAYS + " days before it");
        }
        return Listings.items(
                new Losses(books, village.latest().status().balance().site(), first, last).parts(), (part, json) -> {
                    Reconciliation sums = part.reconciliation();
                    json.put("feeder", part.feeder().map(Id::text).orElse(null))
                            .put("from", first.toString())
                            .put("to", last.toString())
                            .put("supplied_wh", sums.suppliedWh())
                            .put("metered_wh", sums.meteredWh())
                            .put("lost_wh", sums.lostWh())
                            .put("verdict", Spelling.word(sums.verdict()));
                    sums.unsure().forEach(json.putArray("with_gaps")::add);
                    part.suspects().forEach(json.putArray("suspects")::add);
                });
    }

    private LocalDate today() {
        return books.terms().day(village.latest().time());
    }

    private static String json(Statement statement) {
        ObjectNode json = JsonNodeFactory.instance
                .objectNode()
                .put("account", statement.account().id().text())
                .put("name", statement.account().name())
                .put("month", statement.month().toString())
                .put("currency", statement.money().code())
                .put("opening_minor", statement.openingMinor())
                .put("closing_minor", statement.closingMinor());
        ArrayNode items = json.putArray("items");
        statement
                .rows()
                .forEach(row -> items.addObject()
                        .put("when", row.when())
                        .put("text", row.text())
                        .put("quantity", row.quantity())
                        .put("unit", row.unit())
                        .put("price", row.price())
                        .put("amount_minor", row.minor()));
        statement.remarks().forEach(json.putArray("remarks")::add);
        return json.toString();
    }
}
