package io.kermes.dataplane.script.library;

/** The pieces of a JSON text, with the names that Redis's errors give them. */
enum JsonToken {
    OBJECT_BEGIN("T_OBJ_BEGIN"),
    OBJECT_END("T_OBJ_END"),
    ARRAY_BEGIN("T_ARR_BEGIN"),
    ARRAY_END("T_ARR_END"),
    COLON("T_COLON"),
    COMMA("T_COMMA"),
    STRING("T_STRING"),
    NUMBER("T_NUMBER"),
    BOOLEAN("T_BOOLEAN"),
    NULL("T_NULL"),
    END("T_END"),
    INVALID("invalid token"),
    INVALID_NUMBER("invalid number"),
    INVALID_ESCAPE("invalid escape code"),
    INVALID_UNICODE("invalid unicode escape code"),
    UNFINISHED_STRING("unexpected end of string");

    private final String label;

    JsonToken(String label) {
        this.label = label;
    }

    String label() {
        return label;
    }
}
