package io.kermes.dataplane.log;

enum Level {
    DEBUG('.'),
    VERBOSE('-'),
    NOTICE('*'),
    WARNING('#'),
    /** A threshold only: no line has this level. */
    NOTHING(' ');

    final char mark;

    Level(char mark) {
        this.mark = mark;
    }
}
