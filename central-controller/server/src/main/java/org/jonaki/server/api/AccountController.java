package org.jonaki.server.api;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.micronaut.http.HttpRequest;
import io.micronaut.http.HttpResponse;
import io.micronaut.http.MediaType;
import io.micronaut.http.annotation.Body;
import io.micronaut.http.annotation.Controller;
import io.micronaut.http.annotation.Get;
import io.micronaut.http.annotation.Post;
import io.micronaut.http.annotation.Put;
import io.micronaut.http.annotation.QueryValue;
import io.micronaut.scheduling.TaskExecutors;
import io.micronaut.scheduling.annotation.ExecuteOn;
import java.io.IOException;
import java.io.InputStream;
import java.time.LocalDate;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import org.jonaki.billing.Account;
import org.jonaki.billing.AccountService;
import org.jonaki.billing.BillingDatabase;
import org.jonaki.billing.MeterIntervalStore;
import org.jonaki.billing.Payments;
import org.jonaki.input.BadInputException;
import org.jonaki.input.TextFile;
import org.jonaki.model.customers.CustomerFile;
import org.jonaki.model.customers.CustomerFileRow;
import org.jonaki.protocol.Id;
import org.jonaki.protocol.text.RefusalException;
import org.jonaki.server.audit.AuditRecorder;
import org.jonaki.server.auth.Permission;
import org.jonaki.server.form.Form;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Accounts and their money. docs/tariffs.md describes them. */
@Controller("/api/v1/accounts")
@ExecuteOn(TaskExecutors.BLOCKING)
final class AccountController {
    private static final Logger LOG = LoggerFactory.getLogger(AccountController.class);
    private static final int PAGE = 200;
    private static final Pattern KEY = Pattern.compile("[!-~][ -~]{0,254}");

    private final WebDependencies village;
    private final BillingDatabase books;

    private interface Posting {
        Payments.Posted make(Payments till, Id account, String key, Form form) throws IOException;
    }

    AccountController(WebDependencies village) {
        this.village = village;
        books = village.records().bookkeeping().billing();
    }

    @Get
    @RequiresPermission(Permission.VIEW_CUSTOMERS)
    String all() throws IOException {
        // Customers first, since a script that takes the first account means one of them.
        List<Account> accounts = books.accounts().all().stream()
                .sorted(Comparator.comparing(account -> MeterIntervalStore.isLine(account.meter())))
                .toList();
        return Listings.items(accounts, new AccountJson(books, today())::write);
    }

    @Get("/{id}")
    @RequiresPermission(Permission.VIEW_CUSTOMERS)
    String one(String id) throws IOException {
        return json(books.accounts().get(idOf(id)));
    }

    @Get("/{id}/entries")
    @RequiresPermission(Permission.VIEW_CUSTOMERS)
    String entries(
            String id,
            @QueryValue(defaultValue = "999999999999999999") String before,
            @QueryValue(defaultValue = "") String all)
            throws IOException {
        if (!before.matches("\\d{1,18}")) {
            throw RefusalException.malformed("before must be the id of an entry");
        }
        return Listings.items(
                books.ledger()
                        .entries(books.accounts().get(idOf(id)).id(), all.equals("true"), Long.parseLong(before), PAGE),
                AccountJson::write);
    }

    @Post(consumes = MediaType.ALL)
    @RequiresPermission(Permission.HANDLE_CASH)
    HttpResponse<String> open(HttpRequest<?> request, @Body @Nullable InputStream body) throws IOException {
        Form form = Form.read(body).allow("id", "name", "cpu", "tariff", "from", "connection_fee");
        Account account = clerk(request)
                .open(
                        form.id("id"),
                        form.line("name"),
                        form.id("cpu"),
                        form.optional("tariff", form::id),
                        form.optional("from", form::date),
                        form.flag("connection_fee"));
        changed(request, "open the account " + account.id() + " at " + account.meter());
        return HttpResponse.created(json(account));
    }

    @Put(value = "/{id}", consumes = MediaType.ALL)
    @RequiresPermission(Permission.HANDLE_CASH)
    String change(HttpRequest<?> request, String id, @Body @Nullable InputStream body) throws IOException {
        Form form = Form.read(body).allow("name", "tariff", "from");
        Account account = clerk(request)
                .change(
                        idOf(id),
                        form.optional("name", form::line),
                        form.optional("tariff", form::id),
                        form.optional("from", form::date));
        changed(request, "change the account " + id + ": " + form.json());
        return json(books.accounts().get(account.id()));
    }

    @Put(consumes = MediaType.ALL)
    @RequiresPermission(Permission.CORRECT_LEDGER)
    String importCustomers(HttpRequest<?> request, @Body @Nullable InputStream body) throws IOException {
        try {
            List<CustomerFileRow> customers = CustomerFile.parse(TextFile.decodeAnyEncoding(
                    "the file", body == null ? new byte[0] : body.readNBytes(Form.MOST_BYTES + 1)));
            clerk(request).importCustomers(customers);
            changed(request, "import " + customers.size() + " customers");
            return JsonNodeFactory.instance
                    .objectNode()
                    .put("customers", customers.size())
                    .toString();
        } catch (BadInputException e) {
            throw RefusalException.malformed(String.valueOf(e.getMessage()));
        }
    }

    @Post(value = "/{id}/payments", consumes = MediaType.ALL)
    @RequiresPermission(Permission.HANDLE_CASH)
    HttpResponse<String> pay(HttpRequest<?> request, String id, @Body @Nullable InputStream body) throws IOException {
        return post(
                request,
                id,
                body,
                (payments, account, key, form) -> payments.takePayment(account, key, amount(form), note(form)));
    }

    @Post(value = "/{id}/payouts", consumes = MediaType.ALL)
    @RequiresPermission(Permission.HANDLE_CASH)
    HttpResponse<String> payOut(HttpRequest<?> request, String id, @Body @Nullable InputStream body)
            throws IOException {
        return post(
                request,
                id,
                body,
                (payments, account, key, form) -> payments.payOut(account, key, amount(form), note(form)));
    }

    @Post(value = "/{id}/corrections", consumes = MediaType.ALL)
    @RequiresPermission(Permission.CORRECT_LEDGER)
    HttpResponse<String> correct(HttpRequest<?> request, String id, @Body @Nullable InputStream body)
            throws IOException {
        return post(request, id, body, (payments, account, key, form) -> {
            String reason = form.allow("amount_minor", "reverses", "why").line("why");
            if (form.has("reverses") == form.has("amount_minor")) {
                throw RefusalException.malformed("billing.amount-or-entry");
            }
            long max = Payments.MAX_AMOUNT_MINOR;
            return form.has("reverses")
                    ? payments.reverse(account, key, form.whole("reverses", 1, Long.MAX_VALUE), reason)
                    : payments.correct(account, key, form.whole("amount_minor", -max, max), reason);
        });
    }

    private static long amount(Form form) {
        return form.allow("amount_minor", "note").whole("amount_minor", 1, Payments.MAX_AMOUNT_MINOR);
    }

    private static String note(Form form) {
        return form.optional("note", form::line).orElse("");
    }

    private HttpResponse<String> post(HttpRequest<?> request, String id, @Nullable InputStream body, Posting posting)
            throws IOException {
        String key = Objects.requireNonNullElse(request.getHeaders().get("Idempotency-Key"), "")
                .strip();
        if (!KEY.matcher(key).matches()) {
            throw RefusalException.malformed(
                    "send an Idempotency-Key header of 1 to 255 ASCII characters, such as a receipt's number, so that a repeat is not posted twice");
        }
        var till = new Payments(books, village.latest().time(), AuthenticatedCaller.nameIn(request));
        Map<CharSequence, CharSequence> headers =
                till.isKeyUsed(key) ? Map.of("Idempotent-Replayed", "true") : Map.of();
        Payments.Posted posted = posting.make(till, idOf(id), key, Form.read(body));
        review();
        ObjectNode json = JsonNodeFactory.instance.objectNode();
        AccountJson.write(posted.entry(), json);
        return HttpResponse.created(
                        json.put("balance_minor", posted.balanceMinor()).toString())
                .headers(headers);
    }

    private void changed(HttpRequest<?> request, String deed) {
        new AuditRecorder(village.records().audit(), () -> village.latest().time())
                .record(AuthenticatedCaller.nameIn(request), deed);
        review();
    }

    /** The change itself is on disk, so a failure here must not be told as its failure. */
    private void review() {
        try {
            village.records().bookkeeping().reviewCreditNow();
        } catch (IOException e) {
            LOG.debug("the next review will see to it", e);
        }
    }

    private AccountService clerk(HttpRequest<?> request) {
        return new AccountService(books, village.latest().time(), AuthenticatedCaller.nameIn(request));
    }

    private LocalDate today() {
        return books.terms().day(village.latest().time());
    }

    private String json(Account account) throws IOException {
        ObjectNode json = JsonNodeFactory.instance.objectNode();
        new AccountJson(books, today()).write(account, json);
        return json.toString();
    }

    private static Id idOf(String id) {
        return Form.idIn(id, "account");
    }
}
