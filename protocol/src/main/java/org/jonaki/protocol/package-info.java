/**
 * What agents and the controller say to each other: ids, topics, messages and their JSON form. This package is public
 * API; those under it are internal. docs/protocol.md describes the wire.
 */
@NullMarked
package org.jonaki.protocol;

import org.jspecify.annotations.NullMarked;
