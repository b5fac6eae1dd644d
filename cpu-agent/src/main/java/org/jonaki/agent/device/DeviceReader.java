package org.jonaki.agent.device;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jonaki.protocol.Quantity;
import org.jonaki.protocol.Readings;

/** Reads all the quantities of one device, with as few requests as it can. */
final class DeviceReader {
    /** What control goes by. The rest is read less often. */
    private static final Set<Quantity> FAST_QUANTITIES =
            Set.of(Quantity.POWER_W, Quantity.VOLTAGE_V, Quantity.FREQUENCY_HZ, Quantity.SOC);

    final List<RegisterBlock> blocks;

    private final List<QuantityDecoder> decoders;
    private final QuantityDecoder power;
    private final List<BlockRequests> fullRead;
    private final List<List<BlockRequests>> partialReads = new ArrayList<>();
    private int partialReadIndex;
    private double wrapWh = Double.NaN;

    private record BlockRequests(RegisterBlock block, List<ReadRequest> requests) {}

    DeviceReader(List<RegisterBlock> blocks, DeviceInstallation installation) {
        this.blocks = blocks;
        decoders = blocks.stream()
                .flatMap(block -> block.map.quantities().stream()
                        .map(quantity -> new QuantityDecoder(quantity, block, installation)))
                .toList();
        power = decoders.stream()
                .filter(decoder -> decoder.quantity == Quantity.POWER_W)
                .findFirst()
                .orElseThrow();
        fullRead = requestsFor(decoders);
        // Each poll has the power and the state.
        int otherValuesPerPoll = installation.profile().pacing().maxValuesPerPoll() - 2;
        List<QuantityDecoder> others =
                decoders.stream().filter(decoder -> !decoder.equals(power)).toList();
        if (others.size() <= otherValuesPerPoll) {
            partialReads.add(requestsFor(others.stream()
                    .filter(decoder -> FAST_QUANTITIES.contains(decoder.quantity))
                    .toList()));
        } else {
            for (int from = 0; from < others.size(); from += otherValuesPerPoll) {
                partialReads.add(requestsFor(others.subList(from, Math.min(others.size(), from + otherValuesPerPoll))));
            }
        }
    }

    /** Whether the device takes so few requests that its quantities are read in turn, and never all at once again. */
    boolean readsInRotation() {
        return partialReads.size() > 1;
    }

    DeviceSample read(RegisterBus bus, boolean readAll) throws DeviceException {
        partialReadIndex = (partialReadIndex + 1) % partialReads.size();
        for (BlockRequests blockRequests : readAll ? fullRead : partialReads.get(partialReadIndex)) {
            blockRequests.block().fetch(bus, blockRequests.requests());
        }
        RegisterValue watts = power.block.firstValue(power.point.name());
        if (watts.refused) {
            throw new DeviceException(
                    DeviceException.Kind.REFUSED,
                    "it refused register " + watts.address + ". Check the unit id and the profile");
        }
        if (readAll) {
            wrapWh = decoders.stream()
                    .filter(QuantityDecoder::isCounter)
                    .mapToDouble(QuantityDecoder::wrapWh)
                    .findFirst()
                    .orElse(Double.NaN);
        }
        Readings.Builder readings = Readings.builder();
        Optional<String> implausibility = Optional.empty();
        for (QuantityDecoder decoder : decoders) {
            double value = decoder.value();
            if (decoder.isImplausible(value) && implausibility.isEmpty()) {
                implausibility = Optional.of(decoder.explainImplausible(value));
            }
            readings.with(decoder.quantity, decoder.isImplausible(value) ? Double.NaN : value);
        }
        return new DeviceSample(power.block.state(), readings.build(), implausibility, wrapWh);
    }

    private List<BlockRequests> requestsFor(List<QuantityDecoder> wanted) {
        var requests = new ArrayList<BlockRequests>();
        for (RegisterBlock block : blocks) {
            var points = new ArrayList<String>();
            Stream.concat(Stream.of(power), wanted.stream())
                    .filter(decoder -> decoder.block.equals(block))
                    .forEach(decoder -> points.add(decoder.point.name()));
            block.map.states().forEach(rule -> rule.guards().forEach(guard -> points.add(guard.point())));
            if (!points.isEmpty()) {
                requests.add(new BlockRequests(block, block.requestsFor(points)));
            }
        }
        return requests;
    }
}
