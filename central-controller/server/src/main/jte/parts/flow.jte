@import org.jonaki.server.console.PowerFlowDiagram
@import org.jonaki.server.i18n.Localizer
@param PowerFlowDiagram flow
@param Localizer i18n
<svg class="flow" viewBox="0 0 ${PowerFlowDiagram.WIDTH} ${2 * PowerFlowDiagram.HUB_Y}" role="group" aria-label="${i18n.text("flow.title")}">
  @for(var node : flow.nodes())
    <g class="${node.kind()} ${node.direction()}">
      <path class="wire" d="M${node.x()} ${node.y()}L${PowerFlowDiagram.WIDTH / 2} ${PowerFlowDiagram.HUB_Y}"></path>
      <path class="current" d="M${node.x()} ${node.y()}L${PowerFlowDiagram.WIDTH / 2} ${PowerFlowDiagram.HUB_Y}"></path>
      <path class="arrow" d="M-6-7 7 0-6 7z" transform="${node.arrow()}"></path>
      <g transform="translate(${node.x()} ${node.y()})">
        <circle class="disc" r="30"></circle>
        <circle class="ring" r="30" pathLength="1" stroke-dasharray="${node.fill()} 1" transform="rotate(-90)"></circle>
        <use href="/assets/icons.svg#${node.kind()}" x="-15" y="-15" width="30" height="30"></use>
        <text class="label" y="${node.isAbove() ? -62 : 72}">${node.label()}</text>
        <text class="value" y="${node.isAbove() ? -41 : 54}">${node.value()}</text>
      </g>
    </g>
  @endfor
  <circle class="hub" cx="${PowerFlowDiagram.WIDTH / 2}" cy="${PowerFlowDiagram.HUB_Y}" r="8"></circle>
</svg>
