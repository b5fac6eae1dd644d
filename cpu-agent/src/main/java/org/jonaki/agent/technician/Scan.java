package org.jonaki.agent.technician;

import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jonaki.agent.config.BusAddress;
import org.jonaki.agent.device.Bus;
import org.jonaki.agent.device.DeviceException;
import org.jonaki.agent.device.Driver;
import org.jonaki.agent.device.Fitting;
import org.jonaki.agent.profile.Profile;
import org.jonaki.agent.profile.Table;

/**
 * Looks for devices on one line. It only reads.
 *
 * @param profiles in the order of preference
 * @param timeout for each first knock at a unit id
 */
public record Scan(Function<BusAddress, Bus> lines, List<Profile> profiles, List<Integer> units, Duration timeout) {
    /** The commonest first. */
    public static final List<Integer> BAUDS = List.of(9_600, 2_400, 19_200, 4_800, 38_400, 115_200);

    public static final List<String> FRAMINGS = List.of("8N1", "8E1");

    private static final int LOW_UNITS = 10;
    private static final Duration PAUSE = Duration.ofMillis(60);

    /** {@code alike} are the other profiles that it fits. */
    public record Find(BusAddress address, int unit, Profile profile, Glance glance, List<Profile> alike) {}

    /**
     * What answered.
     *
     * @param strangers units that answer, but fit no profile
     * @param anyUnit whether one device answers to every unit id, and so is listed once
     */
    public record Result(List<Find> finds, List<Integer> strangers, boolean anyUnit) {
        public boolean isEmpty() {
            return finds.isEmpty() && strangers.isEmpty();
        }
    }

    /** The low ones, and those that the profiles' devices are shipped with. */
    public static List<Integer> usualUnits(List<Profile> profiles) {
        return Stream.concat(
                        IntStream.rangeClosed(1, LOW_UNITS).boxed(),
                        profiles.stream().flatMap(profile -> profile.units().stream()))
                .distinct()
                .sorted()
                .toList();
    }

    /** Every usual speed and framing of a serial port, the likeliest first. */
    public static List<BusAddress> usualSettings(String port) {
        return settings(port, BAUDS, FRAMINGS);
    }

    public static List<BusAddress> settings(String port, List<Integer> bauds, List<String> framings) {
        return framings.stream()
                .flatMap(framing -> bauds.stream().<BusAddress>map(baud -> new BusAddress.Serial(port, baud, framing)))
                .toList();
    }

    /** Stops at the first of the settings at which anything answers, as all on a line must share one. */
    public Result run(List<BusAddress> settings, Consumer<BusAddress> onTrying) throws DeviceException {
        for (BusAddress address : settings) {
            onTrying.accept(address);
            try (Bus bus = lines.apply(address)) {
                Result result = search(bus, address);
                if (!result.isEmpty()) {
                    return result;
                }
            }
        }
        return new Result(List.of(), List.of(), false);
    }

    private Result search(Bus bus, BusAddress address) throws DeviceException {
        var finds = new ArrayList<Find>();
        var strangers = new ArrayList<Integer>();
        for (int unit : units) {
            if (answers(bus, unit, Table.INPUT) || answers(bus, unit, Table.HOLDING)) {
                identify(bus, address, unit).ifPresentOrElse(finds::add, () -> strangers.add(unit));
            }
        }
        boolean anyUnit = units.size() > LOW_UNITS
                && finds.size() == units.size()
                && finds.stream().map(Find::profile).distinct().count() == 1;
        return new Result(anyUnit ? finds.subList(0, 1) : finds, strangers, anyUnit);
    }

    private boolean answers(Bus bus, int unit, Table table) throws DeviceException {
        try {
            bus.read(new Bus.Unit(unit, timeout, PAUSE), table, 0, 2);
            return true;
        } catch (DeviceException e) {
            if (e.kind() == DeviceException.Kind.NO_LINE) {
                throw e;
            }
            return e.kind() == DeviceException.Kind.REFUSED;
        }
    }

    private Optional<Find> identify(Bus bus, BusAddress address, int unit) {
        var fits = new LinkedHashMap<Profile, Glance>();
        profiles.forEach(profile -> recognise(bus, profile, unit).ifPresent(glance -> fits.put(profile, glance)));
        return fits.entrySet().stream()
                .findFirst()
                .map(best -> new Find(
                        address,
                        unit,
                        best.getKey(),
                        best.getValue(),
                        fits.keySet().stream().skip(1).toList()));
    }

    private static Optional<Glance> recognise(Bus bus, Profile profile, int unit) {
        try {
            boolean known = profile.isSunSpec()
                    || (!profile.identity().isEmpty()
                            && new Driver(
                                            bus,
                                            new Fitting(
                                                    profile, profile.roles().get(0), unit, profile.ratedKw(), false))
                                    .isRecognised());
            return known
                    ? Optional.of(Glance.at(bus, profile, profile.roles(), unit, profile.ratedKw()))
                    : Optional.empty();
        } catch (DeviceException e) {
            return Optional.empty();
        }
    }
}
