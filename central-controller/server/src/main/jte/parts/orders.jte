@import java.util.List
@import org.jonaki.server.console.Order
@import org.jonaki.server.words.Words
@param List<Order> orders
@param Words w
@if(!orders.isEmpty())
  <section id="orders" class="card">
    <h2>${w.say("controls.orders")}</h2>
    <ul class="rows">
      @for(var order : orders)
        <li>
          <div class="grow whole">
            <b>${order.title()}</b>
            <small>${order.until()} · <bdi>${order.request().who()}</bdi>: <bdi>${order.request().why()}</bdi></small>
            @template.parts.mark(order.progress())
          </div>
          @template.parts.commands(order.commands(), w)
        </li>
      @endfor
    </ul>
  </section>
@endif
