package org.jonaki.server.console;

import java.io.IOException;
import java.time.LocalDate;
import java.util.List;
import org.jonaki.billing.LossAnalysis;
import org.jonaki.billing.rating.EnergyReconciliation;
import org.jonaki.input.Spelling;

/** What was supplied against what was metered, over the last whole days. */
public final class LossesView extends PageView {
    public static final List<Integer> PERIODS_DAYS = List.of(7, 30);

    private final List<LossAnalysis.Zone> zones;

    /** The village, or one feeder. */
    public record Card(String title, Badge badge, String advice, List<LabelledValue> sums, List<String> suspects) {}

    LossesView(ConsolePage page) throws IOException {
        super(page);
        LocalDate today = page.today();
        zones = new LossAnalysis(page.billing(), site, today.minusDays(days()), today.minusDays(1)).zones();
    }

    public int days() {
        return PERIODS_DAYS.stream()
                .filter(days -> page.parameter("days").equals(days.toString()))
                .findFirst()
                .orElse(PERIODS_DAYS.get(0));
    }

    public List<Card> cards() {
        return zones.stream().map(this::card).toList();
    }

    private Card card(LossAnalysis.Zone zone) {
        EnergyReconciliation sums = zone.reconciliation();
        Tone tone = switch (sums.finding()) {
            case FINE -> Tone.GOOD;
            case TOO_LITTLE_TO_TELL -> Tone.QUIET;
            case INCOMPLETE -> Tone.WARNING;
            case LIKELY_THEFT, FAILING_METER -> Tone.BAD;
        };
        String key = "losses." + Spelling.word(sums.finding());
        double lostPercent = 100.0 * (double) sums.lostWh() / (double) sums.suppliedWh();
        String share = sums.suppliedWh() > 0 ? i18n.quantity(lostPercent, 1, "percent") : "";
        return new Card(
                zone.feeder().map(i18n::title).orElse(i18n.text("losses.village")),
                badge(tone, key),
                i18n.has(key + ".advice") ? i18n.text(key + ".advice") : "",
                List.of(
                        labelled("losses.supplied", kwh(sums.suppliedWh())),
                        labelled("losses.metered", kwh(sums.meteredWh())),
                        labelled("losses.lost", kwh(sums.lostWh()), share)),
                zone.suspects());
    }

    private String kwh(long wh) {
        return i18n.kwh((double) wh / 1_000);
    }
}
