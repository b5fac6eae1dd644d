package org.jonaki.server.web;

/** What every page shows of the person who is signed in. Public for the templates' sake. */
public record Frame(String name, boolean installs, String csrfToken) {}
