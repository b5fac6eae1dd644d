package org.jonaki.control;

import org.jonaki.control.fleet.Pace;
import org.jonaki.model.site.Site;
import org.jonaki.protocol.Id;

/**
 * What a controller is given for the whole of its run.
 *
 * @param run drawn at random at each start
 * @param epoch above that of every earlier run at this site
 */
public record Charter(Site site, Pace pace, Policies policies, Id run, long epoch) {
    public Charter {
        site = site.withoutBackups();
    }
}
