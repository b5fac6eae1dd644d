package org.jonaki.agent.device;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import org.jonaki.agent.profile.Point;
import org.jonaki.agent.profile.RegisterMap;
import org.jonaki.agent.profile.Table;
import org.jonaki.input.Spelling;
import org.jonaki.protocol.Quantity;

/** Finds a SunSpec device's models, whose addresses differ with firmware and settings. */
final class SunSpecChain {
    private static final List<Integer> BASES = List.of(40_000, 0, 50_000);
    private static final int[] MARKER = {0x5375, 0x6E53};
    private static final int END = 0xFFFF;
    private static final int MOST_MODELS = 100;

    private final Bus bus;
    private final Fitting fitting;

    /** {@code length} leaves out the two registers that hold the id and the length. */
    private record Model(int id, int address, int length) {}

    SunSpecChain(Bus bus, Fitting fitting) {
        this.bus = bus;
        this.fitting = fitting;
    }

    /** For each job, the first of the profile's maps that the device has a model for. */
    List<Part> parts() throws DeviceException {
        List<Model> models = models();
        var parts = new ArrayList<Part>();
        for (RegisterMap map : fitting.profile().maps()) {
            if (map.roles().contains(fitting.mapRole()) && parts.stream().noneMatch(part -> part.map.overlaps(map))) {
                models.stream()
                        .filter(model -> fits(map, model))
                        .findFirst()
                        .ifPresent(model -> parts.add(new Part(map, model.address(), fitting)));
            }
        }
        if (parts.stream().noneMatch(part -> part.map.point(Quantity.POWER_W).isPresent())) {
            throw DeviceException.misfit("it has no SunSpec model of a " + Spelling.word(fitting.mapRole())
                    + " that the profile knows, only "
                    + models.stream().map(Model::id).toList());
        }
        return parts;
    }

    private static boolean fits(RegisterMap map, Model model) {
        return map.models().contains(model.id())
                && map.points().values().stream()
                        .map(Point::place)
                        .allMatch(place -> Collections.max(place.addresses()) + place.span() <= model.length() + 2);
    }

    private List<Model> models() throws DeviceException {
        var models = new ArrayList<Model>();
        for (int address = base() + 2; models.size() < MOST_MODELS && address < END; ) {
            Optional<int[]> head = pairAt(address);
            if (head.isEmpty() || head.get()[0] == END || head.get()[0] == 0) {
                break;
            }
            models.add(new Model(head.get()[0], address, head.get()[1]));
            address += 2 + head.get()[1];
        }
        return models;
    }

    private int base() throws DeviceException {
        for (int base : BASES) {
            if (pairAt(base).filter(pair -> Arrays.equals(pair, MARKER)).isPresent()) {
                return base;
            }
        }
        throw DeviceException.misfit("it answers, but is no SunSpec device. Check the unit id and the profile");
    }

    /** Empty if refused, which only means that nothing is there: SMA refuses even its end marker. */
    private Optional<int[]> pairAt(int address) throws DeviceException {
        try {
            return Optional.of(bus.read(fitting.unit(OptionalInt.empty()), Table.HOLDING, address, 2));
        } catch (DeviceException e) {
            if (e.kind() == DeviceException.Kind.REFUSED) {
                return Optional.empty();
            }
            throw e;
        }
    }
}
