package org.jonaki.control.dispatch;

import static java.util.Objects.requireNonNull;

import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jonaki.control.genset.Commitment;
import org.jonaki.control.shedding.Demand;
import org.jonaki.control.shedding.Ration;
import org.jonaki.model.site.Genset;
import org.jonaki.model.site.Site;
import org.jonaki.optimizer.Decision;
import org.jonaki.protocol.Id;

/**
 * What dispatch proposes. The safeguard may add gensets to it, and shedding may cut deeper.
 *
 * @param trouble why the rules stand in for a plan, if they do
 */
public record Advice(Commitment commitment, Ration ration, Optional<String> trouble) {
    /** Less than this share of a category is not worth sharing out. */
    private static final double LEAST_PART = 0.05;

    static Advice of(Decision decision, Site site, Demand demand, Optional<String> trouble) {
        Map<Id, Double> kw = decision.dispatch().gensetKw();
        Map<Genset, Double> running = site.sources(Genset.class).stream()
                .filter(genset -> kw.containsKey(genset.id()))
                .collect(Collectors.toMap(genset -> genset, genset -> requireNonNull(kw.get(genset.id()))));
        int whole = decision.served().size();
        double partKw = demand.kwFrom(whole) - decision.dispatch().shedKw();
        boolean worthIt = whole < site.categories().size() && partKw > LEAST_PART * demand.kwOf(whole);
        return new Advice(
                new Commitment(running, decision.dispatch().gridKw(), decision::reason),
                new Ration(whole, worthIt ? partKw : 0),
                trouble);
    }
}
