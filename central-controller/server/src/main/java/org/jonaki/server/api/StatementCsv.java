package org.jonaki.server.api;

import java.util.ArrayList;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.QuoteMode;
import org.jonaki.billing.AccountStatement;
import org.jonaki.input.Spreadsheet;

/** A statement for a spreadsheet. */
final class StatementCsv {
    /** Without it, Excel reads Bangla as Latin. */
    private static final String BYTE_ORDER_MARK = "\uFEFF";

    private StatementCsv() {}

    static String of(AccountStatement statement) {
        var rows = new ArrayList<AccountStatement.Row>();
        rows.add(new AccountStatement.Row(
                statement.month().atDay(1).toString(), "Opening balance", "", "", "", statement.openingMinor()));
        rows.addAll(statement.rows());
        rows.add(new AccountStatement.Row(
                statement.month().atEndOfMonth().toString(), "Closing balance", "", "", "", statement.closingMinor()));
        Stream<String> lines = rows.stream()
                .map(row -> line(
                        statement,
                        row.when(),
                        Spreadsheet.text(row.text()),
                        row.quantity(),
                        row.unit(),
                        row.price(),
                        statement.currency().format(row.amountMinor())));
        Stream<String> remarks =
                statement.remarks().stream().map(remark -> line(statement, "", remark, "", "", "", ""));
        return Stream.concat(
                        Stream.of("account,name,when,item,quantity,unit,price,amount,currency"),
                        Stream.concat(lines, remarks))
                .collect(Collectors.joining("\r\n", BYTE_ORDER_MARK, "\r\n"));
    }

    private static String line(AccountStatement statement, String... cells) {
        return CSVFormat.RFC4180
                .builder()
                .setQuoteMode(QuoteMode.ALL)
                .get()
                .format(Stream.of(
                                Stream.of(
                                        statement.account().id().text(),
                                        Spreadsheet.text(statement.account().name())),
                                Stream.of(cells),
                                Stream.of(statement.currency().code()))
                        .flatMap(some -> some)
                        .toArray());
    }
}
