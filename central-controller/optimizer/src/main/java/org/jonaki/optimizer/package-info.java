/**
 * Chooses which sources run and which loads are served. This package is the optimizer's public API; those under it
 * are internal. Nothing here has I/O, a clock, a thread or a random number. docs/dispatch.md gives the method.
 *
 * <p>A live controller does this once a second:
 *
 * <pre>{@code
 * history = history.with(time, demandKw, renewableKw); // before shedding, before curtailment
 * Situation now = Situation.at(time, storedKwh, demandKw, renewableKw)
 *         .withRecent(history)
 *         .withRunning(diesel, ranFor)
 *         .withUnavailable(biogas)
 *         .withShed(pumps, offFor);
 * if (plan == null || plan.isStale(now)) {
 *     // unless it is at work already, have another thread call Plan.make(site, history, now)
 * }
 * Dispatcher dispatcher = plan != null ? plan : Rules.cycleCharging(site).asFallback("there is no plan yet");
 * Decision decision = dispatcher.decide(now);
 * }</pre>
 *
 * <ul>
 *   <li>{@link History} is what forecasts learn from. Save {@link History#quarters}, and load with {@link History#of}.
 *   <li>{@link Plan#make} is the slow call. It throws {@link PlanRejectedException} if its checker finds a fault.
 *   <li>{@link Dispatcher#decide} is the fast call. It takes raw readings, and remembers nothing: it stays steady only
 *       if each {@link Situation} has the recent means, how long gensets have run or rested, and how long categories
 *       have been off.
 *   <li>A {@link Decision} has the set-points, the categories to serve, a reason, and whether it is a fallback.
 * </ul>
 *
 * <p>Inside, {@link Plan#make} takes a {@link NetLoadForecast}, solves a {@link SolvedHorizon} over it, and passes the
 * schedule through {@link ScheduleCheck}. Each decision is a {@link DispatchStep}, for which {@link LeastCostPolicy} or
 * {@link Rules} makes a {@link DispatchChoice}. {@link DispatchHysteresis} keeps that from following noise.
 *
 * <p>The public types are immutable, and may pass between threads. {@link Foresight}, which is for backtests, may not.
 */
@NullMarked
package org.jonaki.optimizer;

import org.jspecify.annotations.NullMarked;
