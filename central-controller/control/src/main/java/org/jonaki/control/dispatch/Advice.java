package org.jonaki.control.dispatch;

import static java.util.Objects.requireNonNull;

import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jonaki.control.genset.Commitment;
import org.jonaki.model.site.Genset;
import org.jonaki.model.site.Site;
import org.jonaki.optimizer.Decision;
import org.jonaki.protocol.Id;

/**
 * What dispatch proposes. The safeguard may add gensets to it, and shedding may cut deeper.
 *
 * @param allowed how many categories to serve
 * @param trouble why the rules stand in for a plan, if they do
 */
public record Advice(Commitment commitment, int allowed, Optional<String> trouble) {

    static Advice of(Decision decision, Site site, Optional<String> trouble) {
        Map<Id, Double> kw = decision.dispatch().gensetKw();
        Map<Genset, Double> running = site.sources(Genset.class).stream()
                .filter(genset -> kw.containsKey(genset.id()))
                .collect(Collectors.toMap(genset -> genset, genset -> requireNonNull(kw.get(genset.id()))));
        return new Advice(
                new Commitment(running, decision::reason), decision.served().size(), trouble);
    }
}
