/** The central controller as a running service: its loop, its data folder and its ports. Internal. */
@NullMarked
package org.jonaki.server;

import org.jspecify.annotations.NullMarked;
