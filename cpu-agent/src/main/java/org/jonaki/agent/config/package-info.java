/** What is wired to one CPU, and the reader of the agent file that says so. Internal. */
@NullMarked
package org.jonaki.agent.config;

import org.jspecify.annotations.NullMarked;
