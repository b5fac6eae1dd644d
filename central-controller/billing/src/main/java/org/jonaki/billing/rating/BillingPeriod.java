package org.jonaki.billing.rating;

import java.time.LocalDate;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.jonaki.model.site.Tariff;
import org.jonaki.protocol.Id;

/**
 * Consecutive days of one month on which a meter has one account and one tariff version. Each period is billed by itself.
 *
 * @param tariff empty if none was in effect. Energy is then counted, but costs nothing
 */
public record BillingPeriod(Id account, LocalDate firstDay, LocalDate lastDay, Optional<Tariff> tariff) {
    public static final Comparator<BillingPeriod> BY_FIRST_DAY = Comparator.comparing(BillingPeriod::firstDay);

    /** A meter's periods in a month, earliest first. {@code assignments} must be in that order too. */
    public static List<BillingPeriod> inMonth(
            YearMonth month, List<MeterAssignment> assignments, TariffVersions tariffs) {
        var periods = new ArrayList<BillingPeriod>();
        for (LocalDate day :
                month.atDay(1).datesUntil(month.plusMonths(1).atDay(1)).toList()) {
            MeterAssignment assignment = assignments.stream()
                    .filter(one -> !one.from().isAfter(day))
                    .reduce((earlier, later) -> later)
                    .orElse(assignments.get(0));
            Id account = assignment.account();
            Optional<Tariff> tariff = assignment.tariff().flatMap(id -> tariffs.inForceOn(day, id));
            int end = periods.size() - 1;
            boolean continues = end >= 0
                    && periods.get(end).account.equals(account)
                    && periods.get(end).tariff.equals(tariff);
            periods.add(new BillingPeriod(account, continues ? periods.remove(end).firstDay : day, day, tariff));
        }
        return periods;
    }

    public YearMonth month() {
        return YearMonth.from(firstDay);
    }

    int days() {
        return lastDay.getDayOfMonth() - firstDay.getDayOfMonth() + 1;
    }
}
