package org.jonaki.server.console;

/** How a chart draws a line, so that none differs by colour alone. A band's high edge follows its low edge. */
enum LineStyle {
    LINE,
    AREA,
    STEPS,
    DASHED,
    DOTTED,
    LOW,
    HIGH
}
