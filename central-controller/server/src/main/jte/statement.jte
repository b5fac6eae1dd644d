@import org.jonaki.server.books.Statement
@param Statement statement
@param String village
!{var money = statement.money();}
<!doctype html>
<html lang="en">
<head>
  <meta charset="utf-8">
  <meta name="viewport" content="width=device-width, initial-scale=1">
  <title>${statement.account().name()}, ${statement.month().toString()} · ${village}</title>
  <link rel="icon" href="/assets/firefly.svg">
  <link rel="stylesheet" href="/assets/statement.css">
</head>
<body>
  <header>
    <h1>${village}</h1>
    <p>Statement for ${statement.month().toString()}</p>
  </header>
  <h2>${statement.account().name()}</h2>
  <p class="quiet">Account ${statement.account().id().text()}. Amounts are in ${money.code()}; a minus is what you pay.</p>
  <table>
    <tr><th>Brought forward</th><td>${money.text(statement.openingMinor())}</td></tr>
    @for(var row : statement.rows())
      <tr>
        <th>
          ${row.text()}
          <small>${row.when()}@if(!row.unit().isEmpty()) · ${row.quantity()} ${row.unit()} at ${row.price()}@endif</small>
        </th>
        <td>${money.text(row.minor())}</td>
      </tr>
    @endfor
    <tr class="sum">
      <th>${statement.closingMinor() < 0 ? "To pay" : "In your favour"}</th>
      <td>${money.text(Math.abs(statement.closingMinor()))}</td>
    </tr>
  </table>
  @for(var remark : statement.remarks())
    <p class="quiet">${remark}</p>
  @endfor
</body>
</html>
