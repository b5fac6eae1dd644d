package org.jonaki.server.books;

import java.io.IOException;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.time.LocalDate;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.jonaki.control.billing.Standing;
import org.jonaki.control.billing.Tenure;
import org.jonaki.input.Spelling;
import org.jonaki.protocol.Id;
import org.jonaki.server.form.Refusal;
import org.jonaki.server.store.Sql;

/** The accounts, and whose each meter is when. A change must be part of a whole one. */
public record Accounts(Sql sql) {
    private static final String WITH_TOTALS = """
            SELECT a.*, -coalesce(o.minor, 0) AS balance, coalesce(p.minor, 0) AS paid FROM accounts a
            LEFT JOIN totals o ON o.kind = 'owed' AND o.name = a.id
            LEFT JOIN totals p ON p.kind = 'paid' AND p.name = a.id
            """;

    public List<Account> all() throws IOException {
        return sql.query(WITH_TOTALS + "ORDER BY a.id", Accounts::account);
    }

    public Account get(Id id) throws IOException {
        return find(id).orElseThrow(() -> Refusal.notFound("there is no account " + id));
    }

    /** The tenure of each meter on this day. */
    public Map<String, Tenure> tenuresOn(LocalDate day) throws IOException {
        var byMeter = new HashMap<String, Tenure>();
        sql.query(
                        "SELECT * FROM tenures WHERE first_day <= ? ORDER BY meter, first_day",
                        row -> Map.entry(row.getString("meter"), tenure(row)),
                        day.toEpochDay())
                .forEach(one -> byMeter.put(one.getKey(), one.getValue()));
        return byMeter;
    }

    /** The next review finds again who is short of credit. */
    public void forgiveAll() throws IOException {
        sql.update("UPDATE accounts SET stage = 'good'");
    }

    Optional<Account> find(Id id) throws IOException {
        return sql.query(WITH_TOTALS + "WHERE a.id = ?", Accounts::account, id.text()).stream()
                .findFirst();
    }

    /** In order. None for a meter that is not billed. */
    List<Tenure> tenures(String meter) throws IOException {
        return sql.query("SELECT * FROM tenures WHERE meter = ? ORDER BY first_day", Accounts::tenure, meter);
    }

    void open(Id id, String name, String meter) throws IOException {
        sql.update("INSERT INTO accounts VALUES (?, ?, ?, 'good', 0)", id.text(), name, meter);
    }

    void rename(Id id, String name) throws IOException {
        sql.update("UPDATE accounts SET name = ? WHERE id = ?", name, id.text());
    }

    /** It takes the place of any that begin on the same day or later. */
    void begin(String meter, Tenure tenure) throws IOException {
        sql.update(
                "DELETE FROM tenures WHERE meter = ? AND first_day >= ?",
                meter,
                tenure.from().toEpochDay());
        sql.update(
                "INSERT INTO tenures VALUES (?, ?, ?, ?)",
                meter,
                tenure.from().toEpochDay(),
                tenure.account().text(),
                tenure.tariff().map(Id::text).orElse(""));
    }

    void stand(Id id, Standing standing) throws IOException {
        sql.update(
                "UPDATE accounts SET stage = ?, empty_since_ms = ? WHERE id = ?",
                Spelling.word(standing.stage()),
                standing.since().map(Instant::toEpochMilli).orElse(0L),
                id.text());
    }

    private static Tenure tenure(ResultSet row) throws SQLException {
        return new Tenure(
                LocalDate.ofEpochDay(row.getLong("first_day")),
                new Id(row.getString("account")),
                Optional.of(row.getString("tariff"))
                        .filter(text -> !text.isEmpty())
                        .map(Id::new));
    }

    private static Account account(ResultSet row) throws SQLException {
        var stage = Standing.Stage.valueOf(row.getString("stage").toUpperCase(Locale.ROOT));
        Optional<Instant> since = Optional.of(Instant.ofEpochMilli(row.getLong("empty_since_ms")))
                .filter(time -> stage.compareTo(Standing.Stage.GRACE) >= 0);
        return new Account(
                new Id(row.getString("id")),
                row.getString("name"),
                row.getString("meter"),
                row.getLong("balance"),
                row.getLong("paid"),
                new Standing(stage, since));
    }
}
