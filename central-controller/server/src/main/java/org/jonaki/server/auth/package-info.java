/**
 * Who may use the controller: people with their roles and passwords, their sessions, and tokens for programs.
 * Internal.
 */
@NullMarked
package org.jonaki.server.auth;

import org.jspecify.annotations.NullMarked;
