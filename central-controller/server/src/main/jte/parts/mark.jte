@import org.jonaki.server.console.Badge
@param Badge mark
<span class="mark ${mark.tone().cssClass()}">@template.parts.icon(mark.tone().cssClass())<span>${mark.text()}</span></span>
