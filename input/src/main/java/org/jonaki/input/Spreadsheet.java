package org.jonaki.input;

/** Keeps what a user typed from running as a formula when a CSV file is opened. */
public final class Spreadsheet {
    private Spreadsheet() {}

    /** A spreadsheet runs a cell that begins like a formula, quoted or not. One that splits at semicolons would find more starts. */
    public static String text(String typed) {
        return typed.replaceAll("(^|[;\\t])(?=[\\s\"]*[-=+@\uFF1D\uFF0B\uFF0D\uFF20])", "$1'");
    }
}
