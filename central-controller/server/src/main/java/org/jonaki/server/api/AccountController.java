package org.jonaki.server.api;

import static org.jonaki.billing.Payments.MAX_AMOUNT_MINOR;
import static org.jonaki.server.request.RequestValues.accountId;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.micronaut.core.annotation.Introspected;
import io.micronaut.http.HttpRequest;
import io.micronaut.http.HttpResponse;
import io.micronaut.http.HttpStatus;
import io.micronaut.http.MediaType;
import io.micronaut.http.annotation.Body;
import io.micronaut.http.annotation.Consumes;
import io.micronaut.http.annotation.Controller;
import io.micronaut.http.annotation.Get;
import io.micronaut.http.annotation.Post;
import io.micronaut.http.annotation.Put;
import io.micronaut.http.annotation.QueryValue;
import io.micronaut.http.annotation.Status;
import io.micronaut.security.annotation.Secured;
import io.swagger.v3.oas.annotations.Parameter;
import io.swagger.v3.oas.annotations.media.Schema;
import io.swagger.v3.oas.annotations.responses.ApiResponse;
import jakarta.validation.constraints.Max;
import jakarta.validation.constraints.Min;
import jakarta.validation.constraints.NotNull;
import java.io.IOException;
import java.io.InputStream;
import java.security.Principal;
import java.time.Instant;
import java.time.LocalDate;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jonaki.billing.Account;
import org.jonaki.billing.AccountService;
import org.jonaki.billing.BillingDatabase;
import org.jonaki.billing.BillingService;
import org.jonaki.billing.MeterIntervalStore;
import org.jonaki.billing.Payments;
import org.jonaki.input.BadInputException;
import org.jonaki.input.TextFile;
import org.jonaki.model.customers.CustomerFile;
import org.jonaki.model.customers.CustomerFileRow;
import org.jonaki.protocol.Id;
import org.jonaki.protocol.text.CodedText;
import org.jonaki.protocol.text.RefusalException;
import org.jonaki.server.api.BillingResponses.AccountItem;
import org.jonaki.server.api.BillingResponses.EntryItem;
import org.jonaki.server.audit.AuditRecorder;
import org.jonaki.server.request.RequestValues;
import org.jonaki.server.request.StrictJson;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Accounts and their money. docs/tariffs.md describes them. */
@Controller("/api/v1/accounts")
@ApiRoutes
@Secured(Access.HANDLE_CASH)
record AccountController(BillingService service, BillingDatabase billing, ControlAccess control, AuditRecorder audit) {
    private static final Logger LOG = LoggerFactory.getLogger(AccountController.class);
    private static final int PAGE_SIZE = 200;
    private static final Pattern KEY = Pattern.compile("[!-~][ -~]{0,254}");

    @Introspected
    record NewAccount(
            @NotNull Id id,
            @NotNull String name,
            @NotNull Id cpu,
            Optional<Id> tariff,
            Optional<LocalDate> from,
            boolean connectionFee) {}

    @Introspected
    record AccountChange(Optional<String> name, Optional<Id> tariff, Optional<LocalDate> from) {}

    @Introspected
    record Payment(@NotNull @Min(1) @Max(MAX_AMOUNT_MINOR) Long amountMinor, Optional<String> note) {}

    /** @param reverses the id of an entry, in place of an amount */
    @Introspected
    record Correction(
            @Nullable @Min(-MAX_AMOUNT_MINOR) @Max(MAX_AMOUNT_MINOR)
            Long amountMinor,

            @Nullable @Min(1) Long reverses,
            @NotNull String why) {}

    record Imported(int customers) {}

    private interface Posting {
        Payments.Posted post(Payments payments, String key) throws IOException;
    }

    /** Every account: customers by id, and then grids and ties. */
    @Get
    @Secured(Access.VIEW_CUSTOMERS)
    ItemList<AccountItem> accounts() throws IOException {
        // Customers first, since a script that takes the first account means one of them.
        List<Account> accounts = billing.accounts().all().stream()
                .sorted(Comparator.comparing(account -> MeterIntervalStore.isLine(account.meter())))
                .toList();
        return ItemList.of(accounts, AccountItem.mapper(billing, now()));
    }

    /** One account. */
    @Get("/{id}")
    @Secured(Access.VIEW_CUSTOMERS)
    @ApiResponse(responseCode = "404", ref = "Error")
    AccountItem account(String id) throws IOException {
        return AccountItem.mapper(billing, now()).apply(billing.accounts().get(accountId(id)));
    }

    /**
     * An account's entries in the ledger: up to 200, the newest first.
     *
     * @param before the id of the oldest that you have
     * @param all also those of its bills
     */
    @Get("/{id}/entries")
    @Secured(Access.VIEW_CUSTOMERS)
    @ApiResponse(responseCode = "404", ref = "Error")
    ItemList<EntryItem> entries(
            String id,
            @QueryValue @Schema(type = "integer", format = "int64") Optional<String> before,
            @QueryValue @Schema(type = "boolean") Optional<String> all)
            throws IOException {
        long beforeId = RequestValues.rowsBefore(before);
        Id account = billing.accounts().get(accountId(id)).id();
        var entries = billing.ledger().entries(account, all.equals(Optional.of("true")), beforeId, PAGE_SIZE);
        return ItemList.of(entries, entry -> EntryItem.of(entry, null));
    }

    /** Open an account for a new customer at a CPU that has had one. */
    @Post
    @Status(HttpStatus.CREATED)
    @ApiResponse(responseCode = "400", ref = "Error")
    @ApiResponse(responseCode = "409", ref = "Error")
    AccountItem openAccount(Principal caller, @Body NewAccount body) throws IOException {
        Account account = accountService(caller)
                .open(body.id(), body.name(), body.cpu(), body.tariff(), body.from(), body.connectionFee());
        recordChange(caller, CodedText.of("event.open-account", account.id(), account.meter()));
        return AccountItem.mapper(billing, now()).apply(account);
    }

    /** Rename an account, or put it on another tariff. */
    @Put("/{id}")
    @ApiResponse(responseCode = "400", ref = "Error")
    @ApiResponse(responseCode = "404", ref = "Error")
    @ApiResponse(responseCode = "409", ref = "Error")
    AccountItem changeAccount(Principal caller, String id, @Body AccountChange body) throws IOException {
        accountService(caller).change(accountId(id), body.name(), body.tariff(), body.from());
        ObjectNode given = JsonNodeFactory.instance.objectNode();
        body.name().ifPresent(name -> given.put("name", name));
        body.tariff().ifPresent(tariff -> given.put("tariff", tariff.text()));
        body.from().ifPresent(from -> given.put("from", from.toString()));
        recordChange(caller, CodedText.of("event.change-account", id, given.toString()));
        return account(id);
    }

    /** Import customers from a CSV file. */
    @Put
    @Secured(Access.CORRECT_LEDGER)
    @Consumes({"text/csv", MediaType.ALL})
    @ApiResponse(responseCode = "400", ref = "Error")
    Imported importCustomers(Principal caller, @Body @Nullable InputStream body) throws IOException {
        try {
            List<CustomerFileRow> customers = CustomerFile.parse(TextFile.decodeAnyEncoding(
                    "the file", body == null ? new byte[0] : body.readNBytes(StrictJson.MAX_BYTES + 1)));
            accountService(caller).importCustomers(customers);
            recordChange(caller, CodedText.of("event.import", customers.size()));
            return new Imported(customers.size());
        } catch (BadInputException e) {
            throw RefusalException.malformed("common.verbatim", String.valueOf(e.getMessage()));
        }
    }

    /** Take a payment. A repeat with the same Idempotency-Key gets the same answer, and is not posted again. */
    @Post("/{id}/payments")
    @Status(HttpStatus.CREATED)
    @Parameter(name = "Idempotency-Key", ref = "IdempotencyKey")
    @ApiResponse(responseCode = "400", ref = "Error")
    @ApiResponse(responseCode = "404", ref = "Error")
    @ApiResponse(responseCode = "409", ref = "Error")
    HttpResponse<EntryItem> takePayment(HttpRequest<?> request, String id, @Body Payment body) throws IOException {
        String note = body.note().orElse("");
        return post(request, (payments, key) -> payments.takePayment(accountId(id), key, body.amountMinor(), note));
    }

    /** Pay a customer what they have earned. */
    @Post("/{id}/payouts")
    @Status(HttpStatus.CREATED)
    @Parameter(name = "Idempotency-Key", ref = "IdempotencyKey")
    @ApiResponse(responseCode = "400", ref = "Error")
    @ApiResponse(responseCode = "404", ref = "Error")
    @ApiResponse(responseCode = "409", ref = "Error")
    HttpResponse<EntryItem> payOut(HttpRequest<?> request, String id, @Body Payment body) throws IOException {
        String note = body.note().orElse("");
        return post(request, (payments, key) -> payments.payOut(accountId(id), key, body.amountMinor(), note));
    }

    /** Credit or debit an amount, or reverse an entry. */
    @Post("/{id}/corrections")
    @Secured(Access.CORRECT_LEDGER)
    @Status(HttpStatus.CREATED)
    @Parameter(name = "Idempotency-Key", ref = "IdempotencyKey")
    @ApiResponse(responseCode = "400", ref = "Error")
    @ApiResponse(responseCode = "404", ref = "Error")
    @ApiResponse(responseCode = "409", ref = "Error")
    HttpResponse<EntryItem> correct(HttpRequest<?> request, String id, @Body Correction body) throws IOException {
        return post(request, (payments, key) -> {
            if (body.amountMinor() != null && body.reverses() == null) {
                return payments.correct(accountId(id), key, body.amountMinor(), body.why());
            } else if (body.amountMinor() == null && body.reverses() != null) {
                return payments.reverse(accountId(id), key, body.reverses(), body.why());
            }
            throw RefusalException.malformed("billing.amount-or-entry");
        });
    }

    private HttpResponse<EntryItem> post(HttpRequest<?> request, Posting posting) throws IOException {
        String key =
                request.getHeaders().findFirst("Idempotency-Key").orElse("").strip();
        if (!KEY.matcher(key).matches()) {
            throw RefusalException.malformed("api.no-idempotency-key");
        }
        var payments =
                new Payments(billing, now(), AuthenticatedCaller.of(request).getName());
        Map<CharSequence, CharSequence> headers =
                payments.isKeyUsed(key) ? Map.of("Idempotent-Replayed", "true") : Map.of();
        Payments.Posted posted = posting.post(payments, key);
        reviewCredit();
        return HttpResponse.created(EntryItem.of(posted.entry(), posted.balanceMinor()))
                .headers(headers);
    }

    private void recordChange(Principal caller, CodedText change) {
        audit.record(caller.getName(), change);
        reviewCredit();
    }

    /** The change is already on disk, so a failure here must not be reported as its failure. */
    private void reviewCredit() {
        try {
            service.reviewCreditNow();
        } catch (IOException e) {
            LOG.debug("the next review will see to it", e);
        }
    }

    private AccountService accountService(Principal caller) {
        return new AccountService(billing, now(), caller.getName());
    }

    private Instant now() {
        return control.snapshot().time();
    }
}
