package org.jonaki.server.console;

import java.util.List;
import org.jonaki.protocol.Id;

/** A source or a load category: its state, and the buttons that this reader may press. */
public record EquipmentRow(Id id, String icon, Badge badge, String note, List<CommandButton> buttons) {}
