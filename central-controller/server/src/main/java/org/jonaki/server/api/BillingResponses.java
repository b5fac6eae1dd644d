package org.jonaki.server.api;

import static org.jonaki.input.Spelling.word;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonInclude.Include;
import java.io.IOException;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.jonaki.billing.Account;
import org.jonaki.billing.AccountStatement;
import org.jonaki.billing.BillingDatabase;
import org.jonaki.billing.BillingTerms;
import org.jonaki.billing.LedgerEntry;
import org.jonaki.billing.LossAnalysis;
import org.jonaki.billing.MeterIntervalStore;
import org.jonaki.billing.rating.MeterAssignment;
import org.jonaki.protocol.Id;
import org.jonaki.protocol.Interval;
import org.jonaki.protocol.text.CodedText;
import org.jspecify.annotations.Nullable;

/** Accounts, entries and reports as the API gives them. Amounts count in the customer's favour. */
final class BillingResponses {
    private BillingResponses() {}

    /**
     * @param cpu null for a grid or a tie
     * @param active whether its CPU is billed to it today
     * @param standing such as good, low, grace or lifeline
     * @param balanceMinor below zero for what it owes
     * @param paidMinor all payments so far, less any that were reversed
     */
    record AccountItem(
            Id id,
            String name,
            @Nullable String cpu,
            boolean active,
            @Nullable Id tariff,
            boolean prepaid,
            String standing,
            @Nullable Instant emptySince,
            String currency,
            long balanceMinor,
            long paidMinor) {
        /** Reads today's assignments once, for any number of accounts. */
        static Function<Account, AccountItem> mapper(BillingDatabase billing, Instant now) throws IOException {
            BillingTerms terms = billing.terms();
            LocalDate today = terms.day(now);
            Map<String, MeterAssignment> assignments = billing.accounts().assignmentsOn(today);
            return account -> {
                Optional<MeterAssignment> assignment = account.assignmentIn(assignments);
                var prepaid = assignment.flatMap(current -> terms.prepaid(current, today));
                return new AccountItem(
                        account.id(),
                        account.name(),
                        MeterIntervalStore.isLine(account.meter()) ? null : account.meter(),
                        assignment.isPresent(),
                        assignment.flatMap(MeterAssignment::tariff).orElse(null),
                        prepaid.isPresent(),
                        word(account.creditStatus().stage()),
                        account.creditStatus().emptySince().orElse(null),
                        terms.currency().code(),
                        account.balanceMinor(),
                        account.paidMinor());
            };
        }
    }

    /**
     * @param line such as payment, payout, connection-fee, opening-balance, correction or energy/1/0
     * @param amountMinor in the customer's favour
     * @param balanceMinor just after it; only in the answer to posting it
     */
    record EntryItem(
            long id,
            Id account,
            Instant time,
            String month,
            String line,
            String book,
            long wh,
            long amountMinor,
            String by,
            String note,
            @JsonInclude(Include.NON_NULL) @Nullable Long balanceMinor) {
        static EntryItem of(LedgerEntry entry, @Nullable Long balanceMinor) {
            return new EntryItem(
                    entry.id(),
                    entry.account(),
                    entry.time(),
                    entry.month().toString(),
                    entry.line(),
                    word(entry.book()),
                    entry.wh(),
                    -entry.amountMinor(),
                    entry.actor(),
                    entry.note(),
                    balanceMinor);
        }
    }

    record MonthStatement(
            Id account,
            String name,
            String month,
            String currency,
            long openingMinor,
            long closingMinor,
            List<AccountStatement.Row> items,
            List<CodedText> remarks) {
        static MonthStatement of(AccountStatement statement) {

            return new MonthStatement(
                    statement.account().id(),
                    statement.account().name(),
                    statement.month().toString(),
                    statement.currency().code(),
                    statement.openingMinor(),
                    statement.closingMinor(),
                    statement.rows(),
                    statement.remarks());
        }
    }

    /** @param id sales, generation, charges, cash or corrections */
    record BookTotal(String id, long creditMinor) {}

    /** @param verdict such as fine, too-little-to-tell, incomplete, likely-theft or failing-meter */
    record LossItem(
            @Nullable Id feeder,
            LocalDate from,
            LocalDate to,
            long suppliedWh,
            long meteredWh,
            long lostWh,
            String verdict,
            List<String> withGaps,
            List<String> suspects) {
        static LossItem of(LossAnalysis.Zone zone, LocalDate from, LocalDate to) {
            var sums = zone.reconciliation();
            return new LossItem(
                    zone.feeder().orElse(null),
                    from,
                    to,
                    sums.suppliedWh(),
                    sums.meteredWh(),
                    sums.lostWh(),
                    word(sums.finding()),
                    sums.metersWithGaps(),
                    zone.suspects());
        }
    }

    /** @param billedEnd the same as end, unless that could not be believed */
    record IntervalItem(
            long id,
            Id series,
            long number,
            Instant end,
            Instant billedEnd,
            long lengthMs,
            long importWh,
            long exportWh,
            long generationWh,
            long useWh,
            List<String> notes) {
        static IntervalItem of(MeterIntervalStore.Row row) {
            Interval interval = row.timed().interval();
            var energy = interval.energy();
            return new IntervalItem(
                    row.id(),
                    row.timed().series(),
                    interval.number(),
                    interval.end(),
                    row.timed().to(),
                    interval.length().toMillis(),
                    energy.importWh(),
                    energy.exportWh(),
                    energy.generationWh(),
                    energy.useWh(),
                    MeterIntervalStore.notesOf(row.timed()));
        }
    }
}
