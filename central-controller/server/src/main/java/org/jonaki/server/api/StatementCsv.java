package org.jonaki.server.api;

import java.time.LocalDate;
import java.util.ArrayList;
import org.jonaki.billing.AccountStatement;
import org.jonaki.input.CsvWriter;
import org.jonaki.protocol.text.CodedText;

/** A statement for a spreadsheet. */
final class StatementCsv {

    private StatementCsv() {}

    static String of(AccountStatement statement) {
        var rows = new ArrayList<>(statement.rows());
        rows.add(0, balance(statement.month().atDay(1), "billing.opening-balance", statement.openingMinor()));
        rows.add(balance(statement.month().atEndOfMonth(), "billing.closing-balance", statement.closingMinor()));
        String id = statement.account().id().text();
        String name = CsvWriter.userText(statement.account().name());
        String currency = statement.currency().code();
        var csv = CsvWriter.forExcel(
                "account", "name", "when", "item", "quantity", "unit", "price", "amount", "currency");
        for (AccountStatement.Row row : rows) {
            String item = CsvWriter.userText(row.text().english());
            String amount = statement.currency().format(row.amountMinor());
            csv.row(id, name, row.when(), item, row.quantity(), row.unit(), row.price(), amount, currency);
        }
        statement.remarks().forEach(remark -> csv.row(id, name, "", remark, "", "", "", "", currency));
        return csv.toString();
    }

    private static AccountStatement.Row balance(LocalDate day, String code, long amountMinor) {
        return new AccountStatement.Row(CodedText.of("billing.day", day), CodedText.of(code), "", "", "", amountMinor);
    }
}
