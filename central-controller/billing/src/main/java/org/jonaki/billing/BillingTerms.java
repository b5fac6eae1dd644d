package org.jonaki.billing;

import java.io.IOException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.List;
import java.util.Optional;
import org.jonaki.billing.rating.BillingCurrency;
import org.jonaki.billing.rating.MeterAssignment;
import org.jonaki.billing.rating.TariffVersions;
import org.jonaki.database.Database;
import org.jonaki.model.site.Tariff;
import org.jonaki.model.site.TariffJson;

/** What bills are computed with: the currency, the village's time zone, and every version of every tariff. */
public record BillingTerms(BillingCurrency currency, ZoneId zone, TariffVersions tariffs) {
    /** Empty if no controller has run on this database. */
    static Optional<BillingTerms> load(Database database) throws IOException {
        var tariffs = new TariffVersions(loadTariffs(database, false));
        return database.queryFirst("SELECT * FROM books", row -> {
            var currency = new BillingCurrency(row.getString("currency"), row.getInt("digits"));
            return new BillingTerms(currency, ZoneId.of(row.getString("timezone")), tariffs);
        });
    }

    public LocalDate day(Instant time) {
        return LocalDate.ofInstant(time, zone);
    }

    /** Empty for a postpaid account. */
    public Optional<Tariff.Prepaid> prepaid(MeterAssignment assignment, LocalDate day) {
        return tariffOf(assignment, day).flatMap(Tariff::prepaid);
    }

    Optional<Tariff> tariffOf(MeterAssignment assignment, LocalDate day) {
        return assignment.tariff().flatMap(id -> tariffs.inForceOn(day, id));
    }

    void store(Database database, List<Tariff> fromFile) throws IOException {
        database.update("DELETE FROM books");
        database.update("DELETE FROM tariffs");
        database.update("INSERT INTO books VALUES (?, ?, ?)", currency.code(), currency.digits(), zone.getId());
        store(database, tariffs.versions(), false);
        store(database, fromFile, true);
    }

    private static void store(Database database, List<Tariff> versions, boolean fromFile) throws IOException {
        for (Tariff version : versions) {
            String json = TariffJson.write(version).toString();
            TariffJson.read(json); // A tariff that cannot be read back would stop billing for good.
            database.update("INSERT INTO tariffs VALUES (?, ?)", fromFile, json);
        }
    }

    /** {@code fromFile} selects the site file's tariffs as they were last read, instead of the versions in force. */
    static List<Tariff> loadTariffs(Database database, boolean fromFile) throws IOException {
        String sql = "SELECT json FROM tariffs WHERE written = ? ORDER BY rowid";
        return database.query(sql, row -> TariffJson.read(row.getString(1)), fromFile);
    }
}
