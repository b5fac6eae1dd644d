@import org.jonaki.server.console.Mark
@param Mark mark
<span class="mark ${mark.tone().word()}">@template.parts.icon(mark.tone().word())<span>${mark.text()}</span></span>
