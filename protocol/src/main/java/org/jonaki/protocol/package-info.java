/**
 * What agents and the controller say to each other: ids, topics, messages and their JSON form. This is public API;
 * docs/protocol.md describes the wire.
 */
@NullMarked
package org.jonaki.protocol;

import org.jspecify.annotations.NullMarked;
