package org.jonaki.server.console;

import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jonaki.model.site.Genset;
import org.jonaki.model.site.Strategy;
import org.jonaki.optimizer.Plan;
import org.jonaki.server.history.FuelSaving;
import org.jonaki.server.history.Period;
import org.jonaki.server.store.AuditLog;
import org.jonaki.server.words.Words;

/** What has been decided and what is planned, each with its reason. */
public final class PlanView {
    private static final Duration SAVING_OVER = Duration.ofDays(7);
    private static final int MOST_ENTRIES = 400;
    private static final int MOST_SHOWN = 12;

    private final Page page;
    private final List<AuditLog.Entry> doings;
    private final Period week;
    private final Words words;
    private final Optional<Plan> plan;

    PlanView(Page page) throws IOException {
        this.page = page;
        words = page.words();
        plan = page.status().decisions().dispatching().plan();
        doings = page.village().records().audit().before(Long.MAX_VALUE, MOST_ENTRIES, false);
        week = Period.of(page.village().records().means(), page.time().minus(SAVING_OVER), page.time());
    }

    public String reason() {
        return words.retell(page.status().reason());
    }

    /** Why there is no forecast; empty if there is one. */
    public String lack() {
        if (plan.isPresent()) {
            return "";
        }
        return page.site().dispatch().strategy() != Strategy.PREDICTIVE
                ? words.say("plan.by-rule")
                : words.say("plan.none") + " "
                        + page.status().planTrouble().map(words::retell).orElse("");
    }

    /** Each has its time as its label. */
    public List<Fact> ahead() {
        return plan.stream()
                .flatMap(one -> one.turnings().stream())
                .filter(turning -> turning.time().isAfter(page.time()))
                .limit(MOST_SHOWN)
                .map(turning -> new Fact(
                        words.when(turning.time()),
                        words.retell(turning.decision().reason())))
                .toList();
    }

    /** The controller's own starts, stops and sheddings, the latest first. */
    public List<Fact> past() {
        List<String> subjects = Stream.concat(
                        Stream.of("shed"),
                        page.site().sources(Genset.class).stream()
                                .map(genset -> genset.id().text()))
                .toList();
        return doings.stream()
                .map(AuditLog.Entry::deed)
                .filter(deed -> deed.time().isAfter(page.time().minus(PlanChart.PAST))
                        && !deed.what().endsWith(": starting")
                        && subjects.contains(deed.what().replaceFirst(":.*", "")))
                .limit(MOST_SHOWN)
                .map(deed -> new Fact(words.when(deed.time()), words.retell(deed.what()), words.retell(deed.why())))
                .toList();
    }

    public List<Fact> saving() {
        return saving(week, page);
    }

    static List<Fact> saving(Period period, Page page) {
        Words words = page.words();
        return FuelSaving.over(period, page.site())
                .map(saving -> List.of(
                        new Fact(
                                words.say(saving.savedL() < 0 ? "saving.lost" : "saving.saved"),
                                words.say("saving.about", words.figure(Math.abs(saving.savedL()), 0, "l")),
                                words.say("saving.over", Duration.ofMinutes(Math.round(60 * saving.hours())))),
                        new Fact(words.say("saving.burnt"), words.figure(saving.burntL(), 0, "l")),
                        new Fact(words.say("saving.rule"), words.figure(saving.ruleL(), 0, "l"))))
                .orElse(List.of());
    }
}
