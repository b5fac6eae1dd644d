package org.jonaki.control;

import org.jonaki.control.time.TimeScale;
import org.jonaki.model.site.Site;
import org.jonaki.protocol.Id;

/**
 * What a controller is given for the whole of its run.
 *
 * @param site is kept without the households' backup sources, which only their own agents run
 * @param runId drawn at random at each start
 * @param epoch above that of every earlier run at this site
 */
public record ControllerConfig(Site site, TimeScale timeScale, PolicyOverrides policies, Id runId, long epoch) {
    public ControllerConfig {
        site = site.withoutBackups();
    }
}
