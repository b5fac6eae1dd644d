package org.jonaki.server.console;

import java.io.IOException;
import java.util.List;
import org.jonaki.control.billing.Reconciliation;
import org.jonaki.input.Spelling;
import org.jonaki.server.books.Losses;
import org.jonaki.server.words.Words;

/** What was supplied against what was metered, over the last whole days. */
public final class LossesView {
    public static final List<Integer> LENGTHS = List.of(7, 30);

    private final Page page;
    private final List<Losses.Part> parts;

    /** The village, or one feeder. */
    public record Card(String title, Mark mark, String advice, List<Fact> sums, List<String> suspects) {}

    LossesView(Page page) throws IOException {
        this.page = page;
        parts = new Losses(
                        page.books(),
                        page.site(),
                        page.today().minusDays(days()),
                        page.today().minusDays(1))
                .parts();
    }

    public int days() {
        return LENGTHS.stream()
                .filter(days -> page.asked("days").equals(days.toString()))
                .findFirst()
                .orElse(LENGTHS.get(0));
    }

    public List<Card> cards() {
        return parts.stream().map(this::card).toList();
    }

    private Card card(Losses.Part part) {
        Words words = page.words();
        Reconciliation sums = part.reconciliation();
        Mark.Tone tone = switch (sums.verdict()) {
            case FINE -> Mark.Tone.GOOD;
            case TOO_LITTLE_TO_TELL -> Mark.Tone.QUIET;
            case INCOMPLETE -> Mark.Tone.WARNING;
            case LIKELY_THEFT, FAILING_METER -> Mark.Tone.BAD;
        };
        String key = "losses." + Spelling.word(sums.verdict());
        return new Card(
                part.feeder().map(words::title).orElse(words.say("losses.village")),
                tone.saying(words.say(key)),
                words.knows(key + ".do") ? words.say(key + ".do") : "",
                List.of(
                        new Fact(words.say("losses.supplied"), kwh(sums.suppliedWh())),
                        new Fact(words.say("losses.metered"), kwh(sums.meteredWh())),
                        new Fact(
                                words.say("losses.lost"),
                                kwh(sums.lostWh()),
                                sums.suppliedWh() > 0
                                        ? words.figure(
                                                100.0 * (double) sums.lostWh() / (double) sums.suppliedWh(),
                                                1,
                                                "percent")
                                        : "")),
                part.suspects());
    }

    private String kwh(long wh) {
        return page.words().figure((double) wh / 1_000, 0, "kwh");
    }
}
