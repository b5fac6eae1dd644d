package org.jonaki.agent.commissioning;

import java.util.ArrayList;
import java.util.stream.Collectors;
import org.jonaki.agent.profile.DeviceProfile;
import org.jonaki.agent.profile.DeviceRole;
import org.jonaki.input.Spelling;

/** Writes what a scan found as lines of an agent file. */
public final class AgentFileSnippet {
    private AgentFileSnippet() {}

    public static String of(BusScan.Result result) {
        var lines = new ArrayList<String>();
        var sources = new ArrayList<String>();
        int meters = 0;
        for (BusScan.FoundDevice found : result.devices()) {
            String keys = "profile: %s, %s, unit: %s"
                    .formatted(name(found.profile()), found.address().yaml(), found.unit());
            String kind = Spelling.word(found.probe().role());
            if (found.probe().role() == DeviceRole.METER) {
                lines.add(remark(found));
                // Only the technician knows what a second meter measures.
                lines.add((meters++ == 0 ? "meter" : "# line_meter") + ": {" + keys + "}");
            } else {
                sources.add("  " + remark(found));
                sources.add(
                        "  - {id: %s-%s, kind: %s, %s, rated_kw: FILL-IN}".formatted(kind, found.unit(), kind, keys));
            }
        }
        if (!sources.isEmpty()) {
            lines.add("sources: # give each the id and rating that it has in the site file");
            lines.addAll(sources);
        }
        if (result.anyUnit()) {
            lines.add("# It answers to every unit id that was tried.");
        }
        if (!result.unknownUnits().isEmpty()) {
            lines.add("# These units answer, but fit no profile: " + result.unknownUnits()
                    + ". Some gateways answer for units that they lack.");
        }
        return String.join("\n", lines);
    }

    private static String remark(BusScan.FoundDevice found) {
        String others =
                found.otherProfiles().stream().map(AgentFileSnippet::name).collect(Collectors.joining(", "));
        String remark = "# " + found.profile().title() + ": "
                + DeviceProbe.summary(found.probe().sample()) + ".";
        return (others.isEmpty() ? remark : remark + " It also fits " + others + ": look at its label.")
                .replaceAll("\\R", " ");
    }

    private static String name(DeviceProfile profile) {
        return profile.name().matches("[\\w./-]+")
                ? profile.name()
                : "'" + profile.name().replace("'", "''") + "'";
    }
}
