/**
 * The HTTP API, on Micronaut. Each controller has a group of routes with their request and response records, and the
 * OpenAPI description is generated from these and their Javadoc. A request passes {@code CallerFetcher},
 * {@code AdmissionRule}, its route's {@code @Secured} and {@code BrowserSecurityFilter}, as do the console's pages.
 * Internal.
 *
 * <p>NullAway checks it like any other, but it is not {@code @NullMarked}: micronaut-openapi would then describe every
 * key and parameter as required.
 */
package org.jonaki.server.api;
