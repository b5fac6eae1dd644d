package org.jonaki.server.console;

import java.io.IOException;
import java.util.List;
import org.jonaki.billing.LossAnalysis;
import org.jonaki.billing.rating.EnergyReconciliation;
import org.jonaki.input.Spelling;
import org.jonaki.server.i18n.Localizer;

/** What was supplied against what was metered, over the last whole days. */
public final class LossesView {
    public static final List<Integer> PERIODS_DAYS = List.of(7, 30);

    private final ConsolePage page;
    private final List<LossAnalysis.Zone> parts;

    /** The village, or one feeder. */
    public record Card(String title, Badge badge, String advice, List<LabelledValue> sums, List<String> suspects) {}

    LossesView(ConsolePage page) throws IOException {
        this.page = page;
        parts = new LossAnalysis(
                        page.books(),
                        page.site(),
                        page.today().minusDays(days()),
                        page.today().minusDays(1))
                .zones();
    }

    public int days() {
        return PERIODS_DAYS.stream()
                .filter(days -> page.parameter("days").equals(days.toString()))
                .findFirst()
                .orElse(PERIODS_DAYS.get(0));
    }

    public List<Card> cards() {
        return parts.stream().map(this::card).toList();
    }

    private Card card(LossAnalysis.Zone part) {
        Localizer i18n = page.i18n();
        EnergyReconciliation sums = part.reconciliation();
        Badge.Tone tone = switch (sums.finding()) {
            case FINE -> Badge.Tone.GOOD;
            case TOO_LITTLE_TO_TELL -> Badge.Tone.QUIET;
            case INCOMPLETE -> Badge.Tone.WARNING;
            case LIKELY_THEFT, FAILING_METER -> Badge.Tone.BAD;
        };
        String key = "losses." + Spelling.word(sums.finding());
        return new Card(
                part.feeder().map(i18n::title).orElse(i18n.text("losses.village")),
                tone.badge(i18n.text(key)),
                i18n.has(key + ".do") ? i18n.text(key + ".do") : "",
                List.of(
                        new LabelledValue(i18n.text("losses.supplied"), kwh(sums.suppliedWh())),
                        new LabelledValue(i18n.text("losses.metered"), kwh(sums.meteredWh())),
                        new LabelledValue(
                                i18n.text("losses.lost"),
                                kwh(sums.lostWh()),
                                sums.suppliedWh() > 0
                                        ? i18n.quantity(
                                                100.0 * (double) sums.lostWh() / (double) sums.suppliedWh(),
                                                1,
                                                "percent")
                                        : "")),
                part.suspects());
    }

    private String kwh(long wh) {
        return page.i18n().quantity((double) wh / 1_000, 0, "kwh");
    }
}
