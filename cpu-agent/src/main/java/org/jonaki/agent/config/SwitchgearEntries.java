package org.jonaki.agent.config;

import java.util.List;
import java.util.Optional;
import org.jonaki.input.Entries;
import org.jonaki.input.Range;
import org.jonaki.input.Section;
import org.jonaki.protocol.Id;

/** Reads an agent file's relays and contactor, and refuses a circuit that the agent could not work safely. */
record SwitchgearEntries(PinEntries pins, List<Device> devices, boolean formsGrid) {
    private static final int MOST_RELAYS = 16;

    Switchgear read(Section agent) {
        List<Relay> relays = agent.optional("relays")
                .map(list -> Entries.read(list, MOST_RELAYS, item -> relay(item.section()), Relay::category))
                .orElse(List.of());
        Optional<Contactor> contactor = agent.optional("contactor").map(field -> contactor(field.section()));
        if (contactor.isPresent() && agent.optional("supply_dead").isPresent()) {
            throw agent.required("supply_dead")
                    .problem("cannot go with a contactor. Give that line_dead and house_dead.");
        }
        return new Switchgear(
                relays,
                contactor,
                agent.optional("led").map(pins::offAtRest),
                agent.optional("supply_dead").map(pins::input),
                agent.items("breakers").stream()
                        .map(item -> breaker(item.section()))
                        .toList(),
                agent.items("sources").stream()
                        .flatMap(item -> trim(item.section()).stream())
                        .toList());
    }

    private Breaker breaker(Section keys) {
        return new Breaker(
                keys.required("id").as(Id::new),
                keys.required("kind").oneOf(Breaker.Kind.class),
                pins.offAtRest(keys.required("close")),
                pins.offAtRest(keys.required("open")),
                pins.input(keys.required("closed")),
                pins.input(keys.required("tripped")));
    }

    private Optional<Trim> trim(Section source) {
        return source.optional("trim")
                .map(field ->
                        field.section().allow("raise_hz", "lower_hz", "raise_v", "lower_v", "hz_per_s", "v_per_s"))
                .map(keys -> new Trim(
                        source.required("id").as(Id::new),
                        trimmer(keys),
                        keys.required("hz_per_s").number(Range.between(0.005, 0.2)),
                        keys.required("v_per_s").number(Range.between(0.05, 5))));
    }

    private Relay relay(Section relay) {
        relay.allow("category", "pin", "active_low", "safe", "feedback", "stage", "min_off");
        Id category = relay.required("category").as(Id::new);
        return new Relay(
                category,
                pins.output(relay),
                relay.optional("feedback").map(pins::input),
                relay.optional("stage")
                        .map(field -> field.text().equalsIgnoreCase("never")
                                ? Relay.NEVER
                                : field.integer(new Range(1, Threshold.MOST_STAGES, "from 1 to 5, or never")))
                        .orElse(Relay.usualStage(category)),
                relay.duration("min_off", "0", "1h", Relay.usualMinOff(category)));
    }

    private Contactor contactor(Section keys) {
        keys.allow(
                "close",
                "feedback",
                "form",
                "sync_permit",
                "energise",
                "trim",
                "line_dead",
                "house_dead",
                "reset",
                "retries",
                "retry_after",
                "sync_within");
        requireSafe(keys);
        Contactor.Retries usual = Contactor.Retries.USUAL;
        return new Contactor(
                pins.holdOrOff(keys.required("close")),
                pins.input(keys.required("feedback")),
                keys.optional("form").map(pins::holdOrOff),
                keys.optional("sync_permit").map(pins::offAtRest),
                keys.optional("energise").map(pins::offAtRest),
                keys.optional("trim")
                        .map(field -> trimmer(field.section().allow("raise_hz", "lower_hz", "raise_v", "lower_v"))),
                keys.optional("line_dead").map(pins::input),
                keys.optional("house_dead").map(pins::input),
                keys.optional("reset").map(pins::input),
                new Contactor.Retries(
                        keys.integer("retries", Range.between(0, 10), usual.most()),
                        keys.duration("retry_after", "5s", "1h", usual.after()),
                        keys.duration("sync_within", "10s", "30min", usual.syncWithin())));
    }

    private void requireSafe(Section keys) {
        boolean forms = devices.stream().anyMatch(Device::forms);
        require(keys, has(Device.LINE_METER), "it needs a line_meter, to see the line while it is open");
        require(
                keys,
                !forms || has(Device.METER),
                "with a battery or genset it needs a meter, to see the house's side");
        require(
                keys,
                forms == keys.optional("form").isPresent(),
                "give form if there is a battery or genset, and only then: it keeps them from feeding a dead line");
        require(
                keys,
                formsGrid == keys.optional("energise").isPresent(),
                "give energise if forms_grid is true, and only then");
        require(
                keys,
                forms || keys.optional("sync_permit").isEmpty(),
                "sync_permit needs a battery or genset to synchronise");
        require(
                keys,
                keys.optional("trim").isEmpty() || keys.optional("sync_permit").isPresent(),
                "trim needs sync_permit: meters cannot time a close");
    }

    private boolean has(Id meter) {
        return devices.stream().anyMatch(device -> device.id().equals(meter));
    }

    private static void require(Section keys, boolean holds, String rule) {
        if (!holds) {
            throw keys.problem(rule);
        }
    }

    private Contactor.Trimmer trimmer(Section trim) {
        return new Contactor.Trimmer(
                pins.offAtRest(trim.required("raise_hz")),
                pins.offAtRest(trim.required("lower_hz")),
                pins.offAtRest(trim.required("raise_v")),
                pins.offAtRest(trim.required("lower_v")));
    }
}
