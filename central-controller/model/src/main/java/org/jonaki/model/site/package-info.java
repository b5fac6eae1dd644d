/**
 * What a village consists of, and the reader of the site file that says so. Internal, but for {@link Site} and the
 * types that it holds, which the optimizer's public API takes.
 *
 * <p>Code asks what a {@link Source} can do, not what kind it is: {@link Curtailable}, {@link EnergyStorage}, {@link
 * Dispatchable} or {@link ImportConnection}. So a new kind of renewable, such as a tidal turbine, changes these files:
 *
 * <ol>
 *   <li>A new record like {@link Wind}, listed in {@link Renewable} and read in {@link SourceReader}. Its word also
 *       goes into schemas/site.json.
 *   <li>{@code series.Column}, for its yield. Backtests now run it.
 *   <li>To size it in a study: the planner's {@code SizingStudy}, {@code RenewableCandidate} and {@code SizingSeries},
 *       and schemas/study.json.
 * </ol>
 *
 * <p>The controller and the simulator refuse it until it is added to {@link Source#runsLive}. Before that, change:
 *
 * <ol>
 *   <li>The agent: {@code DeviceRole}, a device profile, and schemas/agent.json.
 *   <li>The simulator: a new {@code GridFollowingSource} and its emulator, {@code SimulatedPlant}, {@code
 *       SimulatedMicrogrid}, {@code SyntheticSeries} and {@code ScenarioMeasures}.
 *   <li>Control's {@code AvailablePowerEstimate}, {@code ForecastLearner} and {@code SolarDay}, which assume a solar day.
 *   <li>What people see. The server's history, status and console count every curtailable source as solar.
 * </ol>
 *
 * <p>Anything that burns fuel is a {@link Genset}, and any store is a {@link Battery}, with its own figures.
 */
@NullMarked
package org.jonaki.model.site;

import org.jspecify.annotations.NullMarked;
