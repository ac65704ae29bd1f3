package io.kermes.dataplane.command.admin;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.stream.Collectors;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SyntaxParserTest {
    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            key [key ...]                       ; key[MULTIPLE]
            [section [section ...]]             ; section[OPTIONAL, MULTIPLE]
            key value [key value ...]           ; BLOCK(key value)[MULTIPLE]
            key [NX | EX seconds]               ; key ONEOF(NX:nx EX:seconds)[OPTIONAL]
            [LIMIT offset count]                ; BLOCK(LIMIT:offset count)[OPTIONAL]
            ID id [id ...]                      ; ID:id[MULTIPLE]
            [GET pattern [GET pattern ...]]     ; GET:pattern[OPTIONAL, MULTIPLE, MULTIPLE_TOKEN]
            TYPE <A | B>                        ; TYPE:ONEOF(A:a B:b)
            FORCE [why]                         ; FORCE:force why[OPTIONAL]
            """)
    void readsTheStructure(String syntax, String structure) {
        assertThat(outline(SyntaxParser.parse(syntax))).isEqualTo(structure);
    }

    @ParameterizedTest
    @ValueSource(strings = {"[key", "key]", "<a | b]", "key ..."})
    void refusesWhatDoesNotBalance(String syntax) {
        assertThatThrownBy(() -> SyntaxParser.parse(syntax)).hasMessageEndingWith("in: " + syntax);
    }

    private static String outline(List<Argument> arguments) {
        return arguments.stream().map(SyntaxParserTest::outline).collect(Collectors.joining(" "));
    }

    private static String outline(Argument argument) {
        return (argument.token().isEmpty() ? "" : argument.token() + ":")
                + (argument.parts().isEmpty()
                        ? argument.name()
                        : argument.kind() + "(" + outline(argument.parts()) + ")")
                + (argument.traits().isEmpty() ? "" : argument.traits());
    }
}
