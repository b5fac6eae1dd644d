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
        var tariffs = new Tariffs(sql.query("SELECT json FROM tariffs", row -> TariffText.read(row.getString(1))));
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

    void store(Sql sql) throws IOException {
        sql.update("DELETE FROM books");
        sql.update("DELETE FROM tariffs");
        sql.update("INSERT INTO books VALUES (?, ?, ?)", money.code(), money.digits(), zone.getId());
        sql.updateEach(
                "INSERT INTO tariffs VALUES (?)",
                tariffs.versions().stream()
                        .map(version -> List.<Object>of(TariffText.of(version).toString()))
                        .toList());
    }
}
