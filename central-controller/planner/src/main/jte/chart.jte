@import java.util.List
@import org.jonaki.planner.result.ResultPart
@import org.jonaki.planner.report.Drawing
@param ResultPart.Chart chart
!{Drawing drawing = new Drawing(chart); List<Drawing.Trace> traces = drawing.traces();}
<h3>${chart.title()}</h3>
<div class="legend">
  @for(int i = 0; i < traces.size(); i++)
    <span class="c${i % 8}"><i>■</i> ${traces.get(i).name()}</span>
  @endfor
</div>
<div class="wide"><svg class="${drawing.style()}" viewBox="-90 -12 ${Drawing.WIDTH + 130} ${Drawing.HEIGHT + 58}" role="img" aria-label="${chart.title()}">
  @for(Drawing.Tick tick : drawing.yTicks())
    <line x2="${Drawing.WIDTH}" y1="${tick.at()}" y2="${tick.at()}"></line>
    <text x="-8" y="${tick.at() + 4}" text-anchor="end">${tick.label()}</text>
  @endfor
  @for(Drawing.Tick tick : drawing.xTicks())
    <text x="${tick.at()}" y="${Drawing.HEIGHT + 20}" text-anchor="middle">${tick.label()}</text>
  @endfor
  <text x="${Drawing.WIDTH / 2}" y="${Drawing.HEIGHT + 40}" text-anchor="middle">${drawing.xLabel()}</text>
  @for(int i = 0; i < traces.size(); i++)
    <path class="c${i % 8}" d="${traces.get(i).path()}"></path>
  @endfor
</svg></div>
