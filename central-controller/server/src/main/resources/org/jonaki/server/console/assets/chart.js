// Draws the page's chart with uPlot, from the lines that the controller sends.
import { fetchWithin } from "./live.js";

const EVERY_MS = 15000;
const DASHES = { dashed: [7, 4], dotted: [2, 3] };

/** How many ticks may make one. Each divides a day, or is a number of days. */
const STRIDES = [1, 2, 4, 8, 16];

const figure = document.querySelector("[data-chart]");
const numbers = new Intl.NumberFormat(document.documentElement.lang, { maximumFractionDigits: 1 });
let plot;
let chart;

const colour = (name) => getComputedStyle(figure).getPropertyValue(`--${name}`).trim();
const size = () => ({ width: figure.clientWidth, height: figure.clientWidth < 500 ? 210 : 250 });
const isCharge = ({ kind }) => kind === "battery";
const isEdge = ({ style }) => style === "low" || style === "high";

function seriesOf(line) {
  const unit = isCharge(line) ? "%" : chart.unit;
  return {
    label: line.label,
    class: isEdge(line) ? "edge" : `as-${line.style}`,
    scale: isCharge(line) ? "charge" : "y",
    stroke: isEdge(line) ? "transparent" : colour(line.kind),
    fill: line.style === "area" || line.style === "steps" ? `${colour(line.kind)}${line.style === "area" ? "38" : "80"}` : undefined,
    width: line.style === "line" ? 2.2 : 1.5,
    dash: DASHES[line.style]?.map((length) => length * devicePixelRatio),
    paths: line.style === "steps" ? uPlot.paths.stepped({ align: 1 }) : undefined,
    points: { show: chart.times.length < 40 },
    value: (_, value) => (value === null ? "" : `${numbers.format(value)} ${unit}`),
  };
}

function ticks(width) {
  const roomPx = 16 + 7 * Math.max(...chart.ticks.map(([, label]) => Math.min(6, label.length)));
  const stride = STRIDES.find((one) => (width * one) / chart.ticks.length > roomPx) ?? STRIDES[STRIDES.length - 1];
  const anchor = chart.ticks.findIndex(([time]) => time === chart.anchor);
  return chart.ticks.filter((_, index) => (index - anchor) % stride === 0).map(([time]) => time);
}

function caption(ctx, text, x) {
  ctx.save();
  Object.assign(ctx, { fillStyle: colour("quiet"), font: `${12 * devicePixelRatio}px system-ui`, textAlign: "left", textBaseline: "top" });
  ctx.fillText(text, x, 2 * devicePixelRatio);
  ctx.restore();
}

function shadeForecast({ ctx, bbox, valToPos }) {
  if (chart.now < chart.times[chart.times.length - 1]) {
    const x = valToPos(chart.now, "x", true);
    ctx.save();
    ctx.fillStyle = colour("sunken");
    ctx.fillRect(x, bbox.top, bbox.left + bbox.width - x, bbox.height);
    ctx.fillStyle = colour("quiet");
    ctx.fillRect(x, 0, devicePixelRatio, bbox.top + bbox.height);
    ctx.restore();
    caption(ctx, chart.now_label, x + 6 * devicePixelRatio);
  }
}

function draw() {
  const axis = { stroke: colour("quiet"), font: "12px system-ui", grid: { stroke: colour("line"), width: 1 }, ticks: { show: false } };
  const charge = { ...axis, scale: "charge", side: 1, size: 38, gap: 2, grid: { show: false }, splits: [0, 50, 100], values: (_, all) => all.map((one) => `${numbers.format(one)}%`) };
  plot?.destroy();
  plot = new uPlot({
    ...size(),
    padding: [22, chart.lines.some(isCharge) ? 0 : 16, 0, 0],
    cursor: { y: false, drag: { x: false }, points: { show: false } },
    scales: { x: { time: false }, y: { range: (_, low, high) => [Math.min(0, low), Math.max(0.1, high) * 1.05] }, charge: { range: [0, 101] } },
    series: [{ label: chart.time_label, class: "time", value: (_, time) => chart.labels[chart.times.indexOf(time)] ?? "" }, ...chart.lines.map(seriesOf)],
    bands: chart.lines.flatMap((line, index) => (line.style === "high" ? [{ series: [index + 1, index], fill: `${colour(line.kind)}30` }] : [])),
    axes: [
      { ...axis, size: 30, splits: () => ticks(figure.clientWidth - 70), values: (_, times) => times.map((time) => new Map(chart.ticks).get(time)) },
      { ...axis, size: (_, all) => 8 + 8 * Math.max(3, ...(all ?? []).map((one) => one.length)), gap: 3, space: 40, values: (_, all) => all.map((one) => numbers.format(one)) },
      ...(chart.lines.some(isCharge) ? [charge] : []),
    ],
    hooks: { drawClear: [shadeForecast, ({ ctx }) => caption(ctx, chart.unit, 0)] },
  }, [chart.times, ...chart.lines.map(({ values }) => values)], figure);
}

async function reload() {
  try {
    if (!document.hidden || !chart) {
      const response = await fetchWithin(EVERY_MS, figure.dataset.chart);
      if (response.ok) {
        chart = await response.json();
        draw();
      }
    }
  } catch {
    // The page itself says when the controller is out of reach.
  }
  // Just after a start, the first plan is only moments away.
  setTimeout(reload, chart?.now > chart?.times[chart.times.length - 1] ? EVERY_MS / 5 : EVERY_MS);
}

new ResizeObserver(() => plot && plot.width !== figure.clientWidth && plot.setSize(size())).observe(figure);
matchMedia("(prefers-color-scheme: dark)").addEventListener("change", () => chart && draw());

// uPlot's small build is a plain script and no module.
document.head.append(Object.assign(document.createElement("script"), { src: "/assets/uPlot.iife.min.js", onload: reload }));
