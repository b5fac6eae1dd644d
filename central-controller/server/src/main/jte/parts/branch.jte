@import org.jonaki.server.console.NetworkView
@import org.jonaki.server.i18n.Localizer
@param NetworkView.Branch branch
@param Localizer i18n
<li class="branch ${branch.supply()}" data-line="${branch.id().text()}">
  <svg class="breaker" viewBox="0 0 44 32" aria-hidden="true">
    <path class="near" d="M0 16h10"></path>
    <path class="blade ${branch.contact()}" d="${branch.contact().equals("open") ? "M10 16 28 3" : "M10 16h22"}"></path>
    <path class="far" d="M32 16h12"></path>
    <circle cx="10" cy="16" r="3.5"></circle><circle cx="32" cy="16" r="3.5"></circle>
  </svg>
  <div class="card">
    <p class="line"><b class="grow">${i18n.title(branch.id())}</b>@template.parts.badges(branch.badges())</p>
    <p class="note">${branch.note()}</p>
    @if(!branch.lockHolders().isEmpty())
      <p class="notice bad">@template.parts.icon("lock")${i18n.text("network.locked-by", i18n.list(branch.lockHolders()))}</p>
    @endif
    <div class="line">
      @if(branch.cpus() > 0)
        <a class="grow" href="/cpus?feeder=${branch.id().text()}">${i18n.text("count.cpus", branch.cpus())}</a>
      @endif
      @template.parts.buttons(branch.buttons(), i18n)
    </div>
  </div>
  @if(!branch.branches().isEmpty() || !branch.sources().isEmpty())
    <ul class="bus ${branch.supply()}">
      @for(var source : branch.sources())
        @template.parts.source(source, branch.supply(), i18n)
      @endfor
      @for(var further : branch.branches())
        @template.parts.branch(further, i18n)
      @endfor
    </ul>
  @endif
</li>
