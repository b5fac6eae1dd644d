package org.jonaki.agent.technician;

import java.util.ArrayList;
import java.util.stream.Collectors;
import org.jonaki.agent.profile.Profile;
import org.jonaki.agent.profile.Role;
import org.jonaki.input.Spelling;

/** Writes what a scan found as lines of an agent file. */
public final class Snippet {
    private Snippet() {}

    public static String of(Scan.Result result) {
        var lines = new ArrayList<String>();
        var sources = new ArrayList<String>();
        int meters = 0;
        for (Scan.Find find : result.finds()) {
            String keys = "profile: %s, %s, unit: %s"
                    .formatted(name(find.profile()), find.address().yaml(), find.unit());
            String kind = Spelling.word(find.glance().role());
            if (find.glance().role() == Role.METER) {
                lines.add(remark(find));
                // Only the technician knows what a second meter measures.
                lines.add((meters++ == 0 ? "meter" : "# line_meter") + ": {" + keys + "}");
            } else {
                sources.add("  " + remark(find));
                sources.add(
                        "  - {id: %s-%s, kind: %s, %s, rated_kw: FILL-IN}".formatted(kind, find.unit(), kind, keys));
            }
        }
        if (!sources.isEmpty()) {
            lines.add("sources: # give each the id and rating that it has in the site file");
            lines.addAll(sources);
        }
        if (result.anyUnit()) {
            lines.add("# It answers to every unit id that was tried.");
        }
        if (!result.strangers().isEmpty()) {
            lines.add("# These units answer, but fit no profile: " + result.strangers()
                    + ". Some gateways answer for units that they lack.");
        }
        return String.join("\n", lines);
    }

    private static String remark(Scan.Find find) {
        String alike = find.alike().isEmpty()
                ? ""
                : " It also fits " + find.alike().stream().map(Snippet::name).collect(Collectors.joining(", "))
                        + ": look at its label.";
        return ("# " + find.profile().title() + ": "
                        + Glance.summary(find.glance().sample()) + "." + alike)
                .replaceAll("\\R", " ");
    }

    private static String name(Profile profile) {
        return profile.name().matches("[\\w./-]+")
                ? profile.name()
                : "'" + profile.name().replace("'", "''") + "'";
    }
}
