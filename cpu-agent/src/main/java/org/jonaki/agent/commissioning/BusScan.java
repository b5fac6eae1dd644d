package org.jonaki.agent.commissioning;

import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jonaki.agent.config.BusAddress;
import org.jonaki.agent.device.DeviceDriver;
import org.jonaki.agent.device.DeviceException;
import org.jonaki.agent.device.RegisterBus;
import org.jonaki.agent.profile.DeviceProfile;
import org.jonaki.agent.profile.DeviceRole;
import org.jonaki.agent.profile.RegisterTable;

/**
 * Looks for devices on one line. It only reads.
 *
 * @param profiles in the order of preference
 * @param timeout for the first request to a unit id
 */
public record BusScan(
        Function<BusAddress, RegisterBus> buses, List<DeviceProfile> profiles, List<Integer> units, Duration timeout) {
    /** The commonest first. */
    public static final List<Integer> BAUDS = List.of(9_600, 2_400, 19_200, 4_800, 38_400, 115_200);

    public static final List<String> FRAMINGS = List.of("8N1", "8E1");

    private static final int LOW_UNITS = 10;
    private static final Duration PAUSE = Duration.ofMillis(60);

    /** {@code otherProfiles} fit it too. */
    public record FoundDevice(
            BusAddress address,
            int unit,
            DeviceProfile profile,
            DeviceProbe probe,
            List<DeviceProfile> otherProfiles) {}

    /**
     * What answered.
     *
     * @param unknownUnits units that answer, but fit no profile
     * @param anyUnit whether one device answers to every unit id, and so is listed once
     */
    public record Result(List<FoundDevice> devices, List<Integer> unknownUnits, boolean anyUnit) {
        public boolean isEmpty() {
            return devices.isEmpty() && unknownUnits.isEmpty();
        }
    }

    /** The low ones, and those that the profiles' devices are shipped with. */
    public static List<Integer> commonUnits(List<DeviceProfile> profiles) {
        return Stream.concat(
                        IntStream.rangeClosed(1, LOW_UNITS).boxed(),
                        profiles.stream().flatMap(profile -> profile.units().stream()))
                .distinct()
                .sorted()
                .toList();
    }

    /** A serial port at each of these speeds and framings, in their order. */
    public static List<BusAddress> settings(String port, List<Integer> bauds, List<String> framings) {
        return framings.stream()
                .flatMap(framing -> bauds.stream().<BusAddress>map(baud -> new BusAddress.Serial(port, baud, framing)))
                .toList();
    }

    /** Stops at the first of the settings at which anything answers, as all on a line must share one. */
    public Result run(List<BusAddress> settings, Consumer<BusAddress> onTrying) throws DeviceException {
        for (BusAddress address : settings) {
            onTrying.accept(address);
            try (RegisterBus bus = buses.apply(address)) {
                Result result = search(bus, address);
                if (!result.isEmpty()) {
                    return result;
                }
            }
        }
        return new Result(List.of(), List.of(), false);
    }

    private Result search(RegisterBus bus, BusAddress address) throws DeviceException {
        var devices = new ArrayList<FoundDevice>();
        var unknownUnits = new ArrayList<Integer>();
        for (int unit : units) {
            if (answers(bus, unit, RegisterTable.INPUT) || answers(bus, unit, RegisterTable.HOLDING)) {
                identify(bus, address, unit).ifPresentOrElse(devices::add, () -> unknownUnits.add(unit));
            }
        }
        boolean anyUnit = units.size() > LOW_UNITS
                && devices.size() == units.size()
                && devices.stream().map(FoundDevice::profile).distinct().count() == 1;
        return new Result(anyUnit ? devices.subList(0, 1) : devices, unknownUnits, anyUnit);
    }

    private boolean answers(RegisterBus bus, int unit, RegisterTable table) throws DeviceException {
        try {
            bus.read(new RegisterBus.Unit(unit, timeout, PAUSE), table, 0, 2);
            return true;
        } catch (DeviceException e) {
            if (e.kind() == DeviceException.Kind.NO_CONNECTION) {
                throw e;
            }
            return e.kind() == DeviceException.Kind.REFUSED;
        }
    }

    private Optional<FoundDevice> identify(RegisterBus bus, BusAddress address, int unit) {
        var fits = new LinkedHashMap<DeviceProfile, DeviceProbe>();
        profiles.forEach(profile -> recognise(bus, profile, unit).ifPresent(probe -> fits.put(profile, probe)));
        List<DeviceProfile> others = fits.keySet().stream().skip(1).toList();
        return fits.keySet().stream()
                .findFirst()
                .map(best -> new FoundDevice(address, unit, best, Objects.requireNonNull(fits.get(best)), others));
    }

    private static Optional<DeviceProbe> recognise(RegisterBus bus, DeviceProfile profile, int unit) {
        try {
            DeviceRole role = profile.roles().get(0);
            boolean known = profile.isSunSpec()
                    || (!profile.identity().isEmpty()
                            && new DeviceDriver(bus, profile, role, unit, profile.ratedKw()).isRecognised());
            return known
                    ? Optional.of(DeviceProbe.read(bus, profile, profile.roles(), unit, profile.ratedKw()))
                    : Optional.empty();
        } catch (DeviceException e) {
            return Optional.empty();
        }
    }
}
