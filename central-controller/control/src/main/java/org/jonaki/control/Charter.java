package org.jonaki.control;

import org.jonaki.control.fleet.Pace;
import org.jonaki.model.site.Site;

/** What a controller is given for the whole of its run. */
public record Charter(Site site, Pace pace, Policies policies) {
    public Charter {
        site = site.withoutBackups();
    }
}
