package org.jonaki.billing;

import java.io.IOException;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jonaki.billing.rating.BillingCurrency;
import org.jonaki.billing.rating.TariffVersions;
import org.jonaki.database.Database;
import org.jonaki.input.BadInputException;
import org.jonaki.model.site.Site;
import org.jonaki.model.site.Tariff;
import org.jonaki.protocol.Id;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Applies the site file's tariffs when the controller starts, and bills again the meters whose tariff has changed. */
final class BillingSetup {
    private static final Logger LOG = LoggerFactory.getLogger(BillingSetup.class);

    private BillingSetup() {}

    static BillingDatabase synchronise(Database database, Site site, Instant now) throws IOException {
        BillingTerms before = termsFor(database, site);
        List<Tariff> fromFile = Stream.concat(site.tariffs().stream(), site.lineTariffs().values().stream())
                .toList();
        List<Tariff> previousFile = BillingTerms.loadTariffs(database, true);
        var unchanged = new BillingDatabase(database, before);
        if (fromFile.equals(previousFile) && BillingTerms.load(database).equals(Optional.of(before))) {
            return unchanged;
        }
        if (unchanged.latestTimeIfClockIsBehind(now).isPresent()) {
            LOG.warn(
                    "the clock is behind the last meter interval, so the site file's new tariffs wait for a start with the right time");
            return unchanged;
        }
        TariffVersions.Revision revision = before.tariffs().revisedBy(fromFile, previousFile, before.day(now));
        revision.ignored()
                .forEach(version -> LOG.warn(
                        "tariff {}{}: months that are over keep their prices, so this entry of the site file is passed over. Add a version from this month on",
                        version.id(),
                        version.from().map(day -> " from " + day).orElse("")));
        var billing =
                new BillingDatabase(database, new BillingTerms(before.currency(), before.zone(), revision.next()));
        database.inTransaction(() -> {
            billing.terms().store(database, fromFile);
            var rebillFrom = new TreeMap<String, LocalDate>();
            if (!site.tariffs().isEmpty()) {
                metersOnTariff(database, "").forEach(meter -> rebillFrom.put(meter, TariffVersions.EARLIEST_DAY));
                Id first = site.tariffs().get(0).id();
                database.update("UPDATE tenures SET tariff = ? WHERE tariff = ''", first);
            }
            for (Map.Entry<Id, LocalDate> changed : revision.changed().entrySet()) {
                for (String meter : metersOnTariff(database, changed.getKey().text())) {
                    rebillFrom.merge(meter, changed.getValue(), (one, other) -> one.isBefore(other) ? one : other);
                }
            }
            for (Map.Entry<String, LocalDate> meter : rebillFrom.entrySet()) {
                billing.billPoster().rebill(meter.getKey(), meter.getValue(), now, "the tariff was changed");
            }
        });
        return billing;
    }

    private static List<String> metersOnTariff(Database database, String tariff) throws IOException {
        return database.query("SELECT DISTINCT meter FROM tenures WHERE tariff = ?", row -> row.getString(1), tariff);
    }

    /** The currency is fixed once the ledger has an amount in it, and the time zone once anything is billed. */
    private static BillingTerms termsFor(Database database, Site site) throws IOException {
        Optional<BillingTerms> stored = BillingTerms.load(database);
        BillingCurrency currency = BillingCurrency.of(site.currency());
        if (stored.isEmpty()) {
            return new BillingTerms(currency, site.timezone(), TariffVersions.NONE);
        }
        BillingTerms terms = stored.get();
        boolean sameCurrency = terms.currency().code().equals(currency.code());
        if (!sameCurrency && database.queryLong("SELECT EXISTS (SELECT 1 FROM ledger WHERE minor != 0)") > 0) {
            throw new BadInputException(
                    site.name() + ": currency is " + currency.code() + ", but the books have amounts in "
                            + terms.currency().code() + ". Put it back, or begin a new data folder.");
        }
        boolean billed = database.queryLong("SELECT EXISTS (SELECT 1 FROM usage)") > 0;
        if (billed && !terms.zone().equals(site.timezone())) {
            String message = "the site's time zone is now {}, but the books go on by {}, in which they have been kept";
            LOG.warn(message, site.timezone(), terms.zone());
        }
        return new BillingTerms(
                sameCurrency ? terms.currency() : currency, billed ? terms.zone() : site.timezone(), terms.tariffs());
    }
}
