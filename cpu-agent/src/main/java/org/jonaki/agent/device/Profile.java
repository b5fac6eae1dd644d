package org.jonaki.agent.device;

import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.jonaki.input.Spelling;

/** The kinds of device that the agent knows. */
public enum Profile {
    EASTRON_SDM230(Role.METER),
    SUNSPEC(Role.PV, Role.BATTERY),
    DEEP_SEA_GENCOMM(Role.GENSET);

    @SuppressWarnings("ImmutableEnumChecker") // List.of is immutable
    private final List<Role> roles;

    Profile(Role... roles) {
        this.roles = List.of(roles);
    }

    public static List<String> labels() {
        return Stream.of(values()).map(Profile::label).toList();
    }

    public static Profile labelled(String label) {
        return Stream.of(values())
                .filter(profile -> profile.label().equalsIgnoreCase(label))
                .findFirst()
                .orElseThrow(() ->
                        new IllegalArgumentException("that profile is not known. " + Spelling.hint(label, labels())));
    }

    /** Its name in files and on the command line. */
    public String label() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    public List<Role> roles() {
        return roles;
    }

    public Driver driver(Role role, double ratedKw) {
        return switch (this) {
            case EASTRON_SDM230 -> new EastronSdm230();
            case SUNSPEC -> role == Role.BATTERY ? new SunSpecBattery() : new SunSpecPv(ratedKw);
            case DEEP_SEA_GENCOMM -> new DeepSeaGenComm();
        };
    }
}
