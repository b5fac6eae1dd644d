@import org.jonaki.server.console.Badge
@param Badge badge
<span class="mark ${badge.tone().cssClass()}">@template.parts.icon(badge.tone().cssClass())<span>${badge.text()}</span></span>
