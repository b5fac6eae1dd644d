package org.jonaki.server.console;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jonaki.control.balance.Balance;
import org.jonaki.control.balance.Seen;
import org.jonaki.control.operator.Action;
import org.jonaki.protocol.Id;
import org.jonaki.server.people.Right;
import org.jonaki.server.words.Words;

/** All that an operator can order. A viewer sees the same, with no buttons. */
public record ControlsView(Page page) {
    public List<Order> orders() {
        return Order.allOn(page);
    }

    public List<Part> gensets() {
        return balance().gensets().stream().map(seen -> Part.of(seen, page)).toList();
    }

    /** The village's own arrays and batteries. */
    public List<Part> plant() {
        return limitable(false);
    }

    /** Those at customers' CPUs, of which there may be hundreds. Each is on its CPU's page. */
    public int rooftops() {
        return limitable(true).size();
    }

    public List<Part> categories() {
        List<Id> order = page.site().categoryIds();
        return IntStream.range(0, order.size())
                .mapToObj(place -> {
                    Id category = order.get(place);
                    Stream<Command> raise = place < 2 ? Stream.empty() : Stream.of(raise(order, place));
                    Stream<Command> commands = place == 0
                            ? Stream.empty()
                            : Stream.concat(raise, Stream.of(Command.of(Action.SHED, category)));
                    return new Part(
                            category,
                            "",
                            NowView.markOf(category, page),
                            place == 0 ? page.words().say("controls.never-shed") : "",
                            Part.allowed(page, commands));
                })
                .toList();
    }

    /** The grids and ties, from which the village can be islanded. */
    public List<Branch> links() {
        return new NetworkView(page).links();
    }

    /** The steps of a black start, each as it stands. */
    public List<Fact> restart() {
        Words words = page.words();
        int feeders = page.site().feeders().size();
        int categories = page.site().categories().size();
        boolean dark = balance().isBlackout();
        var steps = new ArrayList<>(List.of(
                new Fact(words.say("network.bus"), new NetworkView(page).bus().text())));
        if (feeders > 0) {
            steps.add(new Fact(
                    words.say("controls.feeders-on"),
                    words.say(
                            "count.of",
                            dark ? 0 : feeders - balance().layout().cutOff().size(),
                            feeders)));
        }
        steps.add(new Fact(
                words.say("controls.loads-on"),
                words.say(
                        "count.of", dark ? 0 : categories - page.status().shed().size(), categories)));
        return steps;
    }

    public List<Command> blackStart() {
        return Part.allowed(
                page,
                Stream.of(Command.of(Action.BLACK_START))
                        .filter(command -> balance().isBlackout()));
    }

    public List<Command> emergencyStop() {
        return page.may(Right.MAKE_SAFE) ? List.of(Command.of(Action.EMERGENCY_STOP)) : List.of();
    }

    private static Command raise(List<Id> order, int place) {
        var swapped = new ArrayList<>(order.stream().map(Id::text).toList());
        Collections.swap(swapped, place, place - 1);
        return Command.asking("raise", order.get(place), "PUT shedding-order", Map.of("categories", swapped), "why");
    }

    private List<Part> limitable(boolean atCustomers) {
        Set<Id> theirs = NetworkView.customersSources(page.site());
        return Stream.<Seen<?>>concat(balance().arrays().stream(), balance().batteries().stream())
                .filter(seen -> theirs.contains(seen.id()) == atCustomers)
                .map(seen -> Part.of(seen, page))
                .toList();
    }

    private Balance balance() {
        return page.status().balance();
    }
}
