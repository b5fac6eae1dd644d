package org.jonaki.server.console;

import java.util.List;
import org.jonaki.control.snapshot.ControlSnapshot;
import org.jonaki.model.site.Site;
import org.jonaki.server.auth.Permission;
import org.jonaki.server.i18n.Localizer;

/** The base of the views. A view works out what a template shows, in the reader's language. */
abstract class PageView {
    final ConsolePage page;
    final Localizer i18n;
    final ControlSnapshot snapshot;
    final Site site;

    PageView(ConsolePage page) {
        this.page = page;
        i18n = page.i18n();
        snapshot = page.snapshot();
        site = page.site();
    }

    Badge badge(Tone tone, String key, Object... values) {
        return new Badge(tone, i18n.text(key, values));
    }

    LabelledValue labelled(String labelKey, String value) {
        return labelled(labelKey, value, "");
    }

    LabelledValue labelled(String labelKey, String value, String note) {
        return new LabelledValue(i18n.text(labelKey), value, note);
    }

    /** None for a reader who lacks the permission. */
    List<CommandButton> ifAllowed(Permission permission, CommandButton... buttons) {
        return page.may(permission) ? List.of(buttons) : List.of();
    }
}
