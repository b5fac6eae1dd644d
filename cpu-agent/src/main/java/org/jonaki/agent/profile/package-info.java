/** What a device's YAML profile says, and the reader of those files. docs/devices.md gives the format. Internal. */
@NullMarked
package org.jonaki.agent.profile;

import org.jspecify.annotations.NullMarked;
