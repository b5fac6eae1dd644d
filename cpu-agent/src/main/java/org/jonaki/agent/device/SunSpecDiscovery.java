package org.jonaki.agent.device;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import org.jonaki.agent.profile.RegisterMap;
import org.jonaki.agent.profile.RegisterPoint;
import org.jonaki.agent.profile.RegisterTable;
import org.jonaki.input.Spelling;
import org.jonaki.protocol.Quantity;

/** Finds a SunSpec device's models, whose addresses differ with firmware and settings. */
final class SunSpecDiscovery {
    private static final List<Integer> BASES = List.of(40_000, 0, 50_000);
    private static final int[] MARKER = {0x5375, 0x6E53};
    private static final int END = 0xFFFF;
    private static final int MAX_MODELS = 100;

    private final RegisterBus bus;
    private final DeviceInstallation installation;

    /** {@code length} leaves out the two registers that hold the id and the length. */
    private record Model(int id, int address, int length) {}

    SunSpecDiscovery(RegisterBus bus, DeviceInstallation installation) {
        this.bus = bus;
        this.installation = installation;
    }

    /** For each job, the first of the profile's maps that the device has a model for. */
    List<RegisterBlock> blocks() throws DeviceException {
        List<Model> models = models();
        var blocks = new ArrayList<RegisterBlock>();
        for (RegisterMap map : installation.profile().maps()) {
            if (map.roles().contains(installation.mapRole())
                    && blocks.stream().noneMatch(block -> block.map.overlaps(map))) {
                models.stream()
                        .filter(model -> fits(map, model))
                        .findFirst()
                        .ifPresent(model -> blocks.add(new RegisterBlock(map, model.address(), installation)));
            }
        }
        if (blocks.stream().noneMatch(block -> block.map.point(Quantity.POWER_W).isPresent())) {
            throw DeviceException.profileMismatch(
                    "it has no SunSpec model of a " + Spelling.word(installation.mapRole())
                            + " that the profile knows, only "
                            + models.stream().map(Model::id).toList());
        }
        return blocks;
    }

    private static boolean fits(RegisterMap map, Model model) {
        return map.models().contains(model.id())
                && map.points().values().stream()
                        .map(RegisterPoint::location)
                        .allMatch(place -> Collections.max(place.addresses()) + place.span() <= model.length() + 2);
    }

    private List<Model> models() throws DeviceException {
        var models = new ArrayList<Model>();
        for (int address = base() + 2; models.size() < MAX_MODELS && address < END; ) {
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
        throw DeviceException.profileMismatch(
                "it answers, but is no SunSpec device. Check the unit id and the profile");
    }

    /** Empty if refused, which only means that nothing is there: SMA refuses even its end marker. */
    private Optional<int[]> pairAt(int address) throws DeviceException {
        try {
            return Optional.of(bus.read(installation.unit(OptionalInt.empty()), RegisterTable.HOLDING, address, 2));
        } catch (DeviceException e) {
            if (e.kind() == DeviceException.Kind.REFUSED) {
                return Optional.empty();
            }
            throw e;
        }
    }
}
