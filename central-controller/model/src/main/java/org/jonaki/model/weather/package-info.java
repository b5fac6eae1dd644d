/** Hourly weather as people download it, recognised by its content. Internal. */
@NullMarked
package org.jonaki.model.weather;

import org.jspecify.annotations.NullMarked;
