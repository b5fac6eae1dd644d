@import org.jonaki.server.web.LiveView
@param LiveView view
<header>
  <h1><span class="firefly"></span>${view.siteName()}</h1>
  <time>${view.time()}</time>
</header>

<p class="headline ${view.headline().tone()}">
  ${view.headline().text()}
  @if(!view.reason().isEmpty())
    <small>${view.reason()}</small>
  @endif
</p>

<section class="tiles" aria-label="Power">
  @for(LiveView.Tile tile : view.tiles())
    <div class="tile ${tile.key()}">
      <h2>${tile.label()}</h2>
      <p class="figure">${tile.value()} <span>${tile.unit()}</span></p>
      <p class="note">${tile.note()}</p>
      @if(tile.fill().isPresent())
        <progress value="${tile.fill().getAsDouble()}" aria-label="${tile.label()}"></progress>
      @endif
    </div>
  @endfor
</section>

<h2 class="section">CPUs <span>${view.online()}</span></h2>
<ul class="cards">
  @for(LiveView.Card card : view.cards())
    <li class="card ${card.state()}">
      <h3><bdi>${card.name()}</bdi> <span>${card.load()}</span></h3>
      <ul class="chips">
        @for(LiveView.Chip chip : card.chips())
          <li class="${chip.state()}">${chip.text()}</li>
        @endfor
      </ul>
    </li>
  @endfor
</ul>
