package org.jonaki.control;

import java.util.List;
import java.util.function.Predicate;
import org.jonaki.control.balance.Balance;
import org.jonaki.control.balance.Exchange;
import org.jonaki.control.exchange.Grids;
import org.jonaki.control.exchange.Position;
import org.jonaki.control.exchange.Ties;
import org.jonaki.control.fleet.Pace;
import org.jonaki.control.fleet.Permits;
import org.jonaki.control.network.Line;
import org.jonaki.control.network.Switchboard;
import org.jonaki.control.operator.Action;
import org.jonaki.model.site.Grid;
import org.jonaki.model.site.Tie;
import org.jonaki.protocol.Id;
import org.jonaki.protocol.Message;
import org.jonaki.protocol.time.Moment;

/** What the controller wants of its breakers, and what it has agreed with the grid and its neighbours. */
public record Network(Switchboard switchboard, Grids grids, Ties ties, Permits permits) {
    static Network of(Charter charter, Notebook notebook, Moment now) {
        return new Network(
                Switchboard.of(charter.site(), notebook.vitals().openBreakers(), now),
                Grids.of(notebook.allowances(), charter.pace().plantTime(now)),
                Ties.of(charter.site(), now),
                Permits.none(now));
    }

    public Exchange exchange(Balance balance, Moment now) {
        return ties.exchange(grids, balance, now);
    }

    Network observe(Givens here, List<Message> inbox) {
        Pace pace = here.charter().pace();
        return new Network(
                switchboard.observe(here.balance(), pace, here.now()),
                grids.after(here.balance(), here.directives(), here.time(), pace, here.now()),
                ties.hearing(inbox, here.charter().run(), here.now()),
                permits);
    }

    Network reset(Id breaker, Moment now) {
        return new Network(switchboard.reset(breaker, now), grids, ties, permits);
    }

    Network next(Givens here, Decisions decisions) {
        Balance balance = here.balance();
        Pace pace = here.charter().pace();
        Moment now = here.now();
        Ties agreed = ties.deals().isEmpty() ? ties : bargain(here, decisions);
        Predicate<Line> wanted = line -> !here.directives().forbids(line.id())
                && switch (line.kind()) {
                    case FEEDER -> here.directives().on(line.id(), Action.OPEN).isEmpty();
                    case GRID ->
                        balance.site().sources(Grid.class).stream()
                                .anyMatch(grid -> grid.id().equals(line.id())
                                        && grids.wants(grid, balance, decisions.canStandAlone(balance), pace, now));
                    case LEADING_TIE, FOLLOWING_TIE -> agreed.wants(line.id(), balance.layout(), pace, now);
                };
        Switchboard opened = switchboard.opening(wanted, now);
        Permits given = permits.after(
                balance.site(),
                here.fleet(),
                opened.readyToEnergise(wanted, balance, pace, now),
                cpu -> !here.isolates(cpu),
                now);
        return new Network(opened.closing(wanted, given, balance, pace, now), grids, agreed, given);
    }

    private Ties bargain(Givens here, Decisions decisions) {
        Balance balance = here.balance();
        Exchange grid = grids.exchange(balance);
        double firmKw = grid.firmKw() + decisions.gensets().atHandKw(here.plantNow());
        double runningKw = grid.firmKw() + decisions.gensets().firmKw(balance, grid.lead(), here.plantNow());
        boolean saving = decisions.dispatching().advice().ration().whole()
                < balance.site().categories().size();
        Position own = balance.isReadable()
                ? Position.of(
                        balance,
                        decisions.dispatching().shedKw(),
                        decisions.dispatching().sunKw(),
                        firmKw,
                        runningKw,
                        saving)
                : Position.NONE;
        Predicate<Tie> ready = tie -> !here.directives().forbids(tie.id())
                && here.directives().on(tie.id(), Action.OPEN).isEmpty()
                && !switchboard.breaker(tie.id()).waitsForAPerson()
                && balance.layout().breaker(tie.id()).kw().isPresent()
                && (tie.follows() || !balance.isBlackout());
        return ties.bargaining(own, grid.spillKw(), ready, balance, here.now());
    }
}
