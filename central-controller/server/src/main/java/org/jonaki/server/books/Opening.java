package org.jonaki.server.books;

import java.io.IOException;
import java.time.Instant;
import java.time.LocalDate;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jonaki.control.billing.Money;
import org.jonaki.control.billing.Tariffs;
import org.jonaki.input.BadInputException;
import org.jonaki.model.site.Site;
import org.jonaki.model.site.Tariff;
import org.jonaki.protocol.Id;
import org.jonaki.server.store.Sql;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Brings the books into line with the site file, at the controller's start. */
final class Opening {
    private static final Logger LOG = LoggerFactory.getLogger(Opening.class);

    private Opening() {}

    static Books of(Sql sql, Site site, Instant now) throws IOException {
        Terms before = kept(sql, site);
        List<Tariff> written = Stream.concat(site.tariffs().stream(), site.lineTariffs().values().stream())
                .toList();
        List<Tariff> lastWritten = Terms.lastWritten(sql);
        var unchanged = new Books(sql, before);
        if (written.equals(lastWritten) && Terms.stored(sql).equals(Optional.of(before))) {
            return unchanged;
        }
        if (unchanged.timeAheadOf(now).isPresent()) {
            LOG.warn(
                    "the clock is behind the last meter interval, so the site file's new tariffs wait for a start with the right time");
            return unchanged;
        }
        Tariffs.Revision revision = before.tariffs().revisedBy(written, lastWritten, before.day(now));
        revision.ignored()
                .forEach(version -> LOG.warn(
                        "tariff {}{}: months that are over keep their prices, so this entry of the site file is passed over. Add a version from this month on",
                        version.id(),
                        version.from().map(day -> " from " + day).orElse("")));
        var books = new Books(sql, new Terms(before.money(), before.zone(), revision.next()));
        sql.whole(() -> {
            books.terms().store(sql, written);
            var stale = new TreeMap<String, LocalDate>();
            if (!site.tariffs().isEmpty()) {
                metersOn(sql, "").forEach(meter -> stale.put(meter, Tariffs.ALWAYS));
                sql.update(
                        "UPDATE tenures SET tariff = ? WHERE tariff = ''",
                        site.tariffs().get(0).id().text());
            }
            for (Map.Entry<Id, LocalDate> changed : revision.changed().entrySet()) {
                metersOn(sql, changed.getKey().text())
                        .forEach(meter -> stale.merge(
                                meter, changed.getValue(), (one, other) -> Collections.min(List.of(one, other))));
            }
            for (Map.Entry<String, LocalDate> meter : stale.entrySet()) {
                books.biller().rebill(meter.getKey(), meter.getValue(), now, "the tariff was changed");
            }
        });
        return books;
    }

    private static List<String> metersOn(Sql sql, String tariff) throws IOException {
        return sql.query("SELECT DISTINCT meter FROM tenures WHERE tariff = ?", row -> row.getString(1), tariff);
    }

    /** Until there is money in the books, their currency may change. Their days stay as they were cut once anything is billed. */
    private static Terms kept(Sql sql, Site site) throws IOException {
        Optional<Terms> stored = Terms.stored(sql);
        Money money = Money.of(site.currency());
        if (stored.isEmpty()) {
            return new Terms(money, site.timezone(), Tariffs.NONE);
        }
        Terms terms = stored.get();
        boolean sameMoney = terms.money().code().equals(money.code());
        if (!sameMoney
                && !sql.query("SELECT id FROM ledger WHERE minor != 0 LIMIT 1", row -> row.getLong(1))
                        .isEmpty()) {
            throw new BadInputException(
                    site.name() + ": currency is " + money.code() + ", but the books have amounts in "
                            + terms.money().code() + ". Put it back, or begin a new data folder.");
        }
        boolean billed = !sql.query("SELECT account FROM usage LIMIT 1", row -> row.getString(1))
                .isEmpty();
        if (billed && !terms.zone().equals(site.timezone())) {
            LOG.warn(
                    "the site's time zone is now {}, but the books go on by {}, in which they have been kept",
                    site.timezone(),
                    terms.zone());
        }
        return new Terms(sameMoney ? terms.money() : money, billed ? terms.zone() : site.timezone(), terms.tariffs());
    }
}
