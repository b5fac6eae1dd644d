package org.jonaki.server.books;

import java.io.IOException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.List;
import java.util.Optional;
import org.jonaki.control.billing.Apportioner;
import org.jonaki.control.billing.Money;
import org.jonaki.control.billing.Tariffs;
import org.jonaki.control.billing.Tenure;
import org.jonaki.model.site.Tariff;
import org.jonaki.model.site.TariffText;
import org.jonaki.server.store.Sql;

/** What the books are kept by: the currency, the village's clock, and every version of every tariff. */
public record Terms(Money money, ZoneId zone, Tariffs tariffs) {
    /** Empty for books that no controller has opened. */
    static Optional<Terms> stored(Sql sql) throws IOException {
        var tariffs = new Tariffs(tariffs(sql, false));
        return sql
                .query(
                        "SELECT * FROM books",
                        row -> new Terms(
                                new Money(row.getString("currency"), row.getInt("digits")),
                                ZoneId.of(row.getString("timezone")),
                                tariffs))
                .stream()
                .findFirst();
    }

    /** The site file's, as they were last read. */
    static List<Tariff> lastWritten(Sql sql) throws IOException {
        return tariffs(sql, true);
    }

    public LocalDate day(Instant time) {
        return LocalDate.ofInstant(time, zone);
    }

    /** Empty for a postpaid tenure. */
    public Optional<Tariff.Prepaid> prepaid(Tenure tenure, LocalDate day) {
        return tenure.tariff().flatMap(id -> tariffs.on(day, id)).flatMap(Tariff::prepaid);
    }

    Apportioner apportioner(List<Tenure> tenures) {
        return new Apportioner(tenures, tariffs, zone);
    }

    void store(Sql sql, List<Tariff> written) throws IOException {
        sql.update("DELETE FROM books");
        sql.update("DELETE FROM tariffs");
        sql.update("INSERT INTO books VALUES (?, ?, ?)", money.code(), money.digits(), zone.getId());
        store(sql, tariffs.versions(), false);
        store(sql, written, true);
    }

    /** One that could not be read back would keep the books shut for good. */
    private static void store(Sql sql, List<Tariff> versions, boolean written) throws IOException {
        for (Tariff version : versions) {
            String json = TariffText.of(version).toString();
            TariffText.read(json);
            sql.update("INSERT INTO tariffs VALUES (?, ?)", written, json);
        }
    }

    private static List<Tariff> tariffs(Sql sql, boolean written) throws IOException {
        return sql.query(
                "SELECT json FROM tariffs WHERE written = ? ORDER BY rowid",
                row -> TariffText.read(row.getString(1)),
                written);
    }
}
