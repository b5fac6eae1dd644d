package org.jonaki.agent.enrolment;

import java.nio.file.Path;
import org.jonaki.agent.config.AgentConfig;
import org.jonaki.input.BadInputException;
import org.jonaki.input.Range;
import org.jonaki.input.Spelling;
import org.jonaki.protocol.Id;
import org.jonaki.protocol.Settings;

/** Checks that settings from the controller are for this CPU and this village. */
public final class SettingsValidator {
    private SettingsValidator() {}

    /** Throws {@link BadInputException}, with the cause for the technician. */
    public static AgentConfig validate(
            CredentialStore.StoredSettings settings, Settings.Village village, Membership member, Path folder) {
        AgentConfig config = settings.parse(folder);
        if (!member.isOf(config)) {
            throw new BadInputException(
                    "they are for %s of %s, but this is %s".formatted(config.cpu(), config.microgrid(), member));
        }
        if (config.protection().nominalV() != village.voltageV()
                || config.protection().nominalHz() != village.frequencyHz()) {
            throw new BadInputException("the village has %s V and %s Hz. Give those as voltage_v and frequency_hz."
                    .formatted(Range.plain(village.voltageV()), Range.plain(village.frequencyHz())));
        }
        for (Id category : config.categories()) {
            if (!village.categories().contains(category)) {
                throw new BadInputException("the village has no category " + category + ". "
                        + Spelling.hint(
                                category.text(),
                                village.categories().stream()
                                        .map(Id::text)
                                        .sorted()
                                        .toList()));
            }
        }
        return config;
    }
}
