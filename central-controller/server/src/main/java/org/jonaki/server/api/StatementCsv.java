package org.jonaki.server.api;

import java.util.ArrayList;
import org.jonaki.billing.AccountStatement;
import org.jonaki.input.CsvWriter;

/** A statement for a spreadsheet. */
final class StatementCsv {

    private StatementCsv() {}

    static String of(AccountStatement statement) {
        var rows = new ArrayList<AccountStatement.Row>();
        rows.add(new AccountStatement.Row(
                statement.month().atDay(1).toString(), "Opening balance", "", "", "", statement.openingMinor()));
        rows.addAll(statement.rows());
        rows.add(new AccountStatement.Row(
                statement.month().atEndOfMonth().toString(), "Closing balance", "", "", "", statement.closingMinor()));
        String id = statement.account().id().text();
        String name = CsvWriter.userText(statement.account().name());
        String currency = statement.currency().code();
        var csv = CsvWriter.forExcel(
                "account", "name", "when", "item", "quantity", "unit", "price", "amount", "currency");
        for (AccountStatement.Row row : rows) {
            String item = CsvWriter.userText(row.text());
            String amount = statement.currency().format(row.amountMinor());
            csv.row(id, name, row.when(), item, row.quantity(), row.unit(), row.price(), amount, currency);
        }
        statement.remarks().forEach(remark -> csv.row(id, name, "", remark, "", "", "", "", currency));
        return csv.toString();
    }
}
