package org.jonaki.server.console;

import java.util.List;
import org.jonaki.protocol.Id;

/**
 * A feeder, a grid or a tie in the one-line diagram, with all that hangs on it.
 *
 * @param contact closed, open or unknown
 * @param supply live, dead or unknown. Dead is said only of what is seen to be
 * @param lockHolders those who have locked it out
 */
public record DiagramBranch(
        Id id,
        String contact,
        String supply,
        List<Badge> badges,
        String note,
        List<String> lockHolders,
        List<EquipmentRow> sources,
        int cpus,
        List<DiagramBranch> branches,
        List<CommandButton> buttons) {}
