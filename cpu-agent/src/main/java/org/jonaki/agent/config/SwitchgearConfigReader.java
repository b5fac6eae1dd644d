package org.jonaki.agent.config;

import java.util.List;
import java.util.Optional;
import org.jonaki.agent.config.SwitchgearConfig.BreakerConfig;
import org.jonaki.agent.config.SwitchgearConfig.TrimConfig;
import org.jonaki.input.Range;
import org.jonaki.input.YamlSection;
import org.jonaki.protocol.Id;

/** Reads an agent file's relays and contactor, and refuses a circuit that the agent could not work safely. */
record SwitchgearConfigReader(PinConfigReader pins, List<DeviceConfig> devices, boolean formsGrid) {
    private static final int MAX_RELAYS = 16;

    SwitchgearConfig read(YamlSection agent) {
        List<RelayConfig> relays = agent.optional("relays")
                .map(list -> list.uniqueItems(MAX_RELAYS, item -> relay(item.section()), RelayConfig::category))
                .orElse(List.of());
        Optional<ContactorConfig> contactor = agent.optional("contactor").map(field -> contactor(field.section()));
        if (contactor.isPresent() && agent.optional("supply_dead").isPresent()) {
            throw agent.required("supply_dead")
                    .problem("cannot go with a contactor. Give that line_dead and house_dead.");
        }
        return new SwitchgearConfig(
                relays,
                contactor,
                agent.optional("led").map(pins::offWhenStopped),
                agent.optional("supply_dead").map(pins::input),
                agent.items("breakers").stream()
                        .map(item -> breaker(item.section()))
                        .toList(),
                agent.items("sources").stream()
                        .flatMap(item -> trim(item.section()).stream())
                        .toList());
    }

    private BreakerConfig breaker(YamlSection keys) {
        return new BreakerConfig(
                keys.required("id").as(Id::new),
                keys.required("kind").oneOf(BreakerConfig.Kind.class),
                pins.offWhenStopped(keys.required("close")),
                pins.offWhenStopped(keys.required("open")),
                pins.input(keys.required("closed")),
                pins.input(keys.required("tripped")));
    }

    private Optional<TrimConfig> trim(YamlSection source) {
        return source.optional("trim")
                .map(field -> field.section().allow("raise_hz, lower_hz, raise_v, lower_v, hz_per_s, v_per_s"))
                .map(keys -> new TrimConfig(
                        source.required("id").as(Id::new),
                        trimPins(keys),
                        keys.required("hz_per_s").number(Range.between(0.005, 0.2)),
                        keys.required("v_per_s").number(Range.between(0.05, 5))));
    }

    private RelayConfig relay(YamlSection relay) {
        relay.allow("category, pin, active_low, safe, feedback, stage, min_off");
        Id category = relay.required("category").as(Id::new);
        return new RelayConfig(
                category,
                pins.output(relay),
                relay.optional("feedback").map(pins::input),
                relay.optional("stage")
                        .map(field -> field.text().equalsIgnoreCase("never")
                                ? RelayConfig.NEVER
                                : field.integer(new Range(1, ProtectionThreshold.MAX_STAGES, "from 1 to 5, or never")))
                        .orElse(RelayConfig.defaultStage(category)),
                relay.duration("min_off", "0", "1h", RelayConfig.defaultMinOff(category)));
    }

    private ContactorConfig contactor(YamlSection keys) {
        keys.allow("""
                close, feedback, form, sync_permit, energise, trim, line_dead, house_dead, reset, retries,
                retry_after, sync_within""");
        requireSafe(keys);
        ContactorConfig.Retries defaults = ContactorConfig.Retries.DEFAULTS;
        return new ContactorConfig(
                pins.holdOrOff(keys.required("close")),
                pins.input(keys.required("feedback")),
                keys.optional("form").map(pins::holdOrOff),
                keys.optional("sync_permit").map(pins::offWhenStopped),
                keys.optional("energise").map(pins::offWhenStopped),
                keys.optional("trim")
                        .map(field -> trimPins(field.section().allow("raise_hz, lower_hz, raise_v, lower_v"))),
                keys.optional("line_dead").map(pins::input),
                keys.optional("house_dead").map(pins::input),
                keys.optional("reset").map(pins::input),
                new ContactorConfig.Retries(
                        keys.integer("retries", Range.between(0, 10), defaults.maxAttempts()),
                        keys.duration("retry_after", "5s", "1h", defaults.delay()),
                        keys.duration("sync_within", "10s", "30min", defaults.syncTimeout())));
    }

    private void requireSafe(YamlSection keys) {
        boolean forms = devices.stream().anyMatch(DeviceConfig::canFormGrid);
        if (!has(DeviceConfig.LINE_METER)) {
            throw keys.problem("it needs a line_meter, to see the line while it is open");
        } else if (forms && !has(DeviceConfig.METER)) {
            throw keys.problem("with a battery or genset it needs a meter, to see the house's side");
        } else if (forms != keys.optional("form").isPresent()) {
            throw keys.problem(
                    "give form if there is a battery or genset, and only then: it keeps them from feeding a dead line");
        } else if (formsGrid != keys.optional("energise").isPresent()) {
            throw keys.problem("give energise if forms_grid is true, and only then");
        } else if (!forms && keys.optional("sync_permit").isPresent()) {
            throw keys.problem("sync_permit needs a battery or genset to synchronise");
        } else if (keys.optional("trim").isPresent()
                && keys.optional("sync_permit").isEmpty()) {
            throw keys.problem("trim needs sync_permit: meters cannot time a close");
        }
    }

    private boolean has(Id meter) {
        return devices.stream().anyMatch(device -> device.id().equals(meter));
    }

    private ContactorConfig.TrimPins trimPins(YamlSection trim) {
        return new ContactorConfig.TrimPins(
                pins.offWhenStopped(trim.required("raise_hz")),
                pins.offWhenStopped(trim.required("lower_hz")),
                pins.offWhenStopped(trim.required("raise_v")),
                pins.offWhenStopped(trim.required("lower_v")));
    }
}
