package org.jonaki.control.dispatch;

import static java.util.Objects.requireNonNull;

import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jonaki.control.genset.UnitCommitment;
import org.jonaki.control.shedding.DemandEstimate;
import org.jonaki.control.shedding.LoadBudget;
import org.jonaki.model.site.Genset;
import org.jonaki.model.site.Site;
import org.jonaki.optimizer.Decision;
import org.jonaki.protocol.Id;

/**
 * What dispatch proposes. The safeguard may add gensets to it, and shedding may cut deeper.
 *
 * @param fallbackReason why the rules stand in for a plan, if they do
 */
public record DispatchProposal(UnitCommitment commitment, LoadBudget budget, Optional<String> fallbackReason) {
    /** Less than this share of a category is not worth sharing out. */
    private static final double MIN_PARTIAL_SHARE = 0.05;

    static DispatchProposal of(Decision decision, Site site, DemandEstimate demand, Optional<String> fallbackReason) {
        Map<Id, Double> kw = decision.dispatch().gensetKw();
        Map<Genset, Double> running = site.sources(Genset.class).stream()
                .filter(genset -> kw.containsKey(genset.id()))
                .collect(Collectors.toMap(genset -> genset, genset -> requireNonNull(kw.get(genset.id()))));
        int fullCategories = decision.served().size();
        double partialKw = demand.kwFrom(fullCategories) - decision.dispatch().shedKw();
        boolean worthIt = fullCategories < site.categories().size()
                && partialKw > MIN_PARTIAL_SHARE * demand.kwOf(fullCategories);
        return new DispatchProposal(
                new UnitCommitment(running, decision.dispatch().gridKw(), decision::reason),
                new LoadBudget(fullCategories, worthIt ? partialKw : 0),
                fallbackReason);
    }
}
