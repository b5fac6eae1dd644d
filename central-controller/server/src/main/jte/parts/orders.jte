@import java.util.List
@import org.jonaki.server.console.OrderView
@import org.jonaki.server.i18n.Localizer
@param List<OrderView> orders
@param Localizer i18n
@if(!orders.isEmpty())
  <section id="orders" class="card">
    <h2>${i18n.text("controls.orders")}</h2>
    <ul class="rows">
      @for(var order : orders)
        <li>
          <div class="grow whole">
            <b>${order.title()}</b>
            <small>${order.until()} · <bdi>${order.request().who()}</bdi>: <bdi>${order.request().why()}</bdi></small>
            @template.parts.badge(order.progress())
          </div>
          @template.parts.buttons(order.buttons(), i18n)
        </li>
      @endfor
    </ul>
  </section>
@endif
