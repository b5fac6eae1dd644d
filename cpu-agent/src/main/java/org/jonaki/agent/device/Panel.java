package org.jonaki.agent.device;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jonaki.agent.profile.Guard;
import org.jonaki.protocol.Quantity;
import org.jonaki.protocol.Readings;

/** All the gauges of one device, and the requests that keep them fresh. */
final class Panel {
    /** What control goes by. The rest is read less often. */
    private static final Set<Quantity> URGENT =
            Set.of(Quantity.POWER_W, Quantity.VOLTAGE_V, Quantity.FREQUENCY_HZ, Quantity.SOC);

    final List<Part> parts;

    private final List<Gauge> gauges;
    private final Gauge power;
    private final List<Round> whole;
    private final List<List<Round>> turns = new ArrayList<>();
    private int turn;
    private double wrapWh = Double.NaN;

    private record Round(Part part, List<Read> reads) {}

    Panel(List<Part> parts, Fitting fitting) {
        this.parts = parts;
        gauges = parts.stream()
                .flatMap(part -> part.map.quantities().stream().map(quantity -> new Gauge(quantity, part, fitting)))
                .toList();
        power = gauges.stream()
                .filter(gauge -> gauge.quantity == Quantity.POWER_W)
                .findFirst()
                .orElseThrow();
        whole = rounds(gauges);
        // Each poll has the power and the state.
        int room = fitting.profile().manners().mostValues() - 2;
        List<Gauge> others =
                gauges.stream().filter(gauge -> !gauge.equals(power)).toList();
        if (others.size() <= room) {
            turns.add(rounds(others.stream()
                    .filter(gauge -> URGENT.contains(gauge.quantity))
                    .toList()));
        } else {
            for (int from = 0; from < others.size(); from += room) {
                turns.add(rounds(others.subList(from, Math.min(others.size(), from + room))));
            }
        }
    }

    /** Whether the device takes so few requests that its gauges are read in turns, and never all at once again. */
    boolean isRationed() {
        return turns.size() > 1;
    }

    Sample read(Bus bus, boolean everything) throws DeviceException {
        turn = (turn + 1) % turns.size();
        for (Round round : everything ? whole : turns.get(turn)) {
            round.part().fetch(bus, round.reads());
        }
        Slot watts = power.part.slot(power.point.name());
        if (watts.refused) {
            throw new DeviceException(
                    DeviceException.Kind.REFUSED,
                    "it refused register " + watts.address + ". Check the unit id and the profile");
        }
        if (everything) {
            wrapWh = gauges.stream()
                    .filter(Gauge::isCounter)
                    .mapToDouble(Gauge::wrapWh)
                    .findFirst()
                    .orElse(Double.NaN);
        }
        Readings.Builder readings = Readings.builder();
        Optional<String> doubt = Optional.empty();
        for (Gauge gauge : gauges) {
            double value = gauge.value();
            if (gauge.refuses(value) && doubt.isEmpty()) {
                doubt = Optional.of(gauge.doubt(value));
            }
            readings.with(gauge.quantity, gauge.refuses(value) ? Double.NaN : value);
        }
        return new Sample(power.part.state(), readings.build(), doubt, wrapWh);
    }

    private List<Round> rounds(List<Gauge> wanted) {
        var rounds = new ArrayList<Round>();
        for (Part part : parts) {
            List<String> points = Stream.concat(
                            Stream.concat(Stream.of(power), wanted.stream())
                                    .filter(gauge -> gauge.part.equals(part))
                                    .map(gauge -> gauge.point.name()),
                            part.map.states().stream()
                                    .flatMap(rule -> rule.guards().stream())
                                    .map(Guard::point))
                    .toList();
            if (!points.isEmpty()) {
                rounds.add(new Round(part, part.plan(points)));
            }
        }
        return rounds;
    }
}
