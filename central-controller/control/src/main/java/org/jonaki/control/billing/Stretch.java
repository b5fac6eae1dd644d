package org.jonaki.control.billing;

import java.time.LocalDate;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jonaki.model.site.Tariff;
import org.jonaki.protocol.Id;

/**
 * Days of one month on which one account has one version of a tariff. Each is billed by itself.
 *
 * @param last its last day
 * @param tariff empty if none was in effect, when energy is counted but costs nothing
 */
public record Stretch(Id account, LocalDate first, LocalDate last, Optional<Tariff> tariff) {
    /** All of a meter's stretches in a month, in order. {@code tenures} are in order too. */
    public static List<Stretch> in(YearMonth month, List<Tenure> tenures, Tariffs tariffs) {
        var stretches = new ArrayList<Stretch>();
        for (LocalDate day = month.atDay(1); !day.isAfter(month.atEndOfMonth()); day = day.plusDays(1)) {
            LocalDate today = day;
            Tenure tenure = tenures.stream()
                    .filter(one -> !one.from().isAfter(today))
                    .reduce((earlier, later) -> later)
                    .orElse(tenures.get(0));
            var next = new Stretch(tenure.account(), day, day, tenure.tariff().flatMap(id -> tariffs.on(today, id)));
            int end = stretches.size() - 1;
            if (end >= 0
                    && stretches.get(end).account.equals(next.account)
                    && stretches.get(end).tariff.equals(next.tariff)) {
                stretches.set(end, new Stretch(next.account, stretches.get(end).first, day, next.tariff));
            } else {
                stretches.add(next);
            }
        }
        return stretches;
    }

    public YearMonth month() {
        return YearMonth.from(first);
    }

    int days() {
        return last.getDayOfMonth() - first.getDayOfMonth() + 1;
    }
}
