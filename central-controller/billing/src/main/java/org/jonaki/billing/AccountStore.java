package org.jonaki.billing;

import java.io.IOException;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jonaki.billing.rating.CreditStatus;
import org.jonaki.billing.rating.MeterAssignment;
import org.jonaki.database.Database;
import org.jonaki.input.Spelling;
import org.jonaki.protocol.Id;
import org.jonaki.protocol.text.RefusalException;

/** The accounts, and which account each meter is billed to from which day. Call the writing methods in a transaction. */
public record AccountStore(Database database) {
    private static final String WITH_TOTALS = """
            SELECT a.*, -coalesce(o.minor, 0) AS balance, coalesce(p.minor, 0) AS paid FROM accounts a
            LEFT JOIN totals o ON o.kind = 'owed' AND o.name = a.id
            LEFT JOIN totals p ON p.kind = 'paid' AND p.name = a.id
            """;

    public List<Account> all() throws IOException {
        return database.query(WITH_TOTALS + "ORDER BY a.id", AccountStore::readAccount);
    }

    public Account get(Id id) throws IOException {
        return find(id).orElseThrow(() -> RefusalException.notFound("billing.no-account", id));
    }

    /** The assignment of each meter on this day. */
    public Map<String, MeterAssignment> assignmentsOn(LocalDate day) throws IOException {
        String sql = "SELECT * FROM tenures WHERE first_day <= ? ORDER BY meter, first_day";
        return database.queryMap(sql, row -> row.getString("meter"), AccountStore::readAssignment, day);
    }

    /** Marks every account as in credit, until the next review. */
    public void resetCreditStages() throws IOException {
        database.update("UPDATE accounts SET stage = 'good'");
    }

    Optional<Account> find(Id id) throws IOException {
        return database.queryFirst(WITH_TOTALS + "WHERE a.id = ?", AccountStore::readAccount, id);
    }

    /** Oldest first. Empty for a meter that is not billed. */
    List<MeterAssignment> assignments(String meter) throws IOException {
        return database.query(
                "SELECT * FROM tenures WHERE meter = ? ORDER BY first_day", AccountStore::readAssignment, meter);
    }

    void insert(Id id, String name, String meter) throws IOException {
        database.update("INSERT INTO accounts VALUES (?, ?, ?, 'good', 0)", id, name, meter);
    }

    void rename(Id id, String name) throws IOException {
        database.update("UPDATE accounts SET name = ? WHERE id = ?", name, id);
    }

    /** Replaces any assignments that begin on the same day or later. */
    void assign(String meter, MeterAssignment assignment) throws IOException {
        database.update("DELETE FROM tenures WHERE meter = ? AND first_day >= ?", meter, assignment.from());
        String tariff = assignment.tariff().map(Id::text).orElse("");
        database.update(
                "INSERT INTO tenures VALUES (?, ?, ?, ?)", meter, assignment.from(), assignment.account(), tariff);
    }

    void setCreditStatus(Id id, CreditStatus status) throws IOException {
        Instant emptySince = status.emptySince().orElse(Instant.EPOCH);
        database.update(
                "UPDATE accounts SET stage = ?, empty_since_ms = ? WHERE id = ?", status.stage(), emptySince, id);
    }

    private static MeterAssignment readAssignment(ResultSet row) throws SQLException {
        String name = row.getString("tariff");
        Optional<Id> tariff = name.isEmpty() ? Optional.empty() : Optional.of(new Id(name));
        return new MeterAssignment(
                LocalDate.ofEpochDay(row.getLong("first_day")), new Id(row.getString("account")), tariff);
    }

    private static Account readAccount(ResultSet row) throws SQLException {
        var stage = Spelling.constant(CreditStatus.Stage.class, row.getString("stage"));
        Optional<Instant> since = Optional.of(Instant.ofEpochMilli(row.getLong("empty_since_ms")))
                .filter(time -> stage.compareTo(CreditStatus.Stage.GRACE) >= 0);
        var id = new Id(row.getString("id"));
        var status = new CreditStatus(stage, since);
        return new Account(
                id, row.getString("name"), row.getString("meter"), row.getLong("balance"), row.getLong("paid"), status);
    }
}
