@import java.util.Locale
@import org.jonaki.chart.AxisTick
@import org.jonaki.chart.SvgChart
@import static org.jonaki.chart.SvgChart.HEIGHT
@import static org.jonaki.chart.SvgChart.WIDTH
@param SvgChart chart
<div class="legend">
  @for(int i = 0; i < chart.series().size(); i++)
    <span class="c${i % 8}"><i>■</i> ${chart.series().get(i).name()}</span>
  @endfor
</div>
<div class="chart"><svg class="${chart.style().name().toLowerCase(Locale.ROOT)}" viewBox="-90 -12 ${WIDTH + 135} ${HEIGHT + (chart.xAxis().title().isEmpty() ? 38 : 58)}" role="img" aria-label="${chart.title()}">
  @for(AxisTick tick : chart.yTicks())
    !{int y = SvgChart.y(tick.position());}
    <line x2="${WIDTH}" y1="${y}" y2="${y}"></line>
    <text x="-8" y="${y + 4}" text-anchor="end">${tick.label()}</text>
  @endfor
  @for(AxisTick tick : chart.xAxis().ticks())
    <text x="${SvgChart.x(tick.position())}" y="${HEIGHT + 21}" text-anchor="middle">${tick.label()}</text>
  @endfor
  <text x="${WIDTH / 2}" y="${HEIGHT + 40}" text-anchor="middle">${chart.xAxis().title()}</text>
  @for(AxisTick event : chart.events())
    <line class="event" x1="${SvgChart.x(event.position())}" x2="${SvgChart.x(event.position())}" y2="${HEIGHT}"><title>${event.label()}</title></line>
  @endfor
  @for(int i = 0; i < chart.series().size(); i++)
    <path class="c${i % 8}" d="${chart.path(i)}"></path>
  @endfor
</svg></div>
