@import gg.jte.Content
@import org.jonaki.server.console.ConsolePage
@import org.jonaki.server.i18n.Language
@param ConsolePage page
@param String title
@param int everyMs = 1000
@param Content body
!{var i18n = page.i18n();}
@template.shell(preferences = page.preferences(), title = title + " · " + page.site().name(), body = @`
  <a class="skip" href="#main">${i18n.text("frame.skip")}</a>
  <p id="lost" role="alert" hidden>@template.parts.icon("warning")${i18n.text("frame.lost")}</p>
  <%-- data-step tells this snapshot from the next, for a page that waits for a newer one. --%>
  <div id="page" class="${page.isStale() ? "stale" : "fresh"}" data-step="${page.snapshot().takenAt().millis()}" data-every="${everyMs}" data-csrf="${page.csrfToken()}">
    <header>
      <a class="site" href="/"><img src="/assets/firefly.svg" alt="" width="28" height="28"><bdi>${page.site().name()}</bdi></a>
      <time>${i18n.format("weekday-clock", page.time())}</time>
      <div class="languages">
        @for(var language : Language.ALL)
          @if(!language.equals(i18n.language()))
            <button class="plain" lang="${language.tag()}" data-choose="language" value="${language.tag()}">${language.name()}</button>
          @endif
        @endfor
      </div>
    </header>
    <nav aria-label="${i18n.text("frame.menu")}">
      @for(var tab : page.tabs())
        @if(tab.primary())
          @template.parts.tab(page, tab)
        @endif
      @endfor
      <button id="more" aria-controls="rest">@template.parts.icon("more")<span>${i18n.text("frame.more")}</span></button>
      <div id="rest">
        @for(var tab : page.tabs())
          @if(!tab.primary())
            @template.parts.tab(page, tab)
          @endif
        @endfor
        <a href="/me" class="me">@template.parts.icon("me")<bdi>${page.caller().name()}</bdi></a>
      </div>
    </nav>
    <main id="main">
      @if(page.isStale())
        <p class="notice bad" role="alert">${i18n.text("headline.stalled")} ${i18n.text("headline.stalled.advice")}</p>
      @endif
      ${body}
    </main>
  </div>
  @template.parts.dialog(i18n)
`)
