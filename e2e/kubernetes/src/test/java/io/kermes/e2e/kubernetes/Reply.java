package io.kermes.e2e.kubernetes;

/** What redis-cli printed. A part that is not there is empty. */
record Reply(String text) {
    /** Of a reply in the form of INFO. */
    String field(String name) {
        return text.lines()
                .filter(line -> line.startsWith(name + ":"))
                .map(line -> line.substring(name.length() + 1))
                .findFirst()
                .orElse("");
    }

    /** Of an array of names and values. */
    String entry(String name) {
        return text.lines()
                .dropWhile(line -> !line.equals(name))
                .skip(1)
                .findFirst()
                .orElse("");
    }
}
