package io.kermes.dataplane.script.library;

import io.kermes.dataplane.script.lua.Lua;
import io.kermes.dataplane.script.lua.LuaError;
import java.util.ArrayDeque;
import java.util.Deque;

/** Builds Lua tables around the values that a {@link JsonScanner} pushes. */
final class JsonParser {
    private final Deque<OpenTable> open = new ArrayDeque<>();
    private final Lua lua;
    private final JsonScanner scanner;
    private final int maxDepth;

    JsonParser(Lua lua, JsonSettings settings, JsonScanner scanner) {
        this.lua = lua;
        this.scanner = scanner;
        maxDepth = settings.get(JsonSetting.DECODE_MAX_DEPTH);
    }

    void pushDocument() {
        beginValue(scanner.next());
        while (!open.isEmpty()) {
            if (open.element().isArray) {
                continueArray(open.element());
            } else {
                continueObject(open.element());
            }
        }
        expect(scanner.next(), JsonToken.END, "the end");
    }

    private void beginValue(JsonToken first) {
        switch (first) {
            case STRING, NUMBER, BOOLEAN, NULL -> {}
            case ARRAY_BEGIN, OBJECT_BEGIN -> beginTable(first == JsonToken.ARRAY_BEGIN);
            default -> throw unexpected(first, "value");
        }
    }

    private void beginTable(boolean isArray) {
        open.push(new OpenTable(isArray, OpenTable.UNSIZED));
        if (open.size() > maxDepth || !Stacks.descend(lua)) {
            throw new LuaError(
                    "Found too many nested data structures (" + open.size() + ") at character " + scanner.column());
        }
        lua.pushTable(0, 0);
    }

    private void continueArray(OpenTable array) {
        if (array.begun > 0) {
            lua.setElement(-2, array.begun);
        }
        JsonToken token = scanner.next();
        if (token == JsonToken.ARRAY_END) {
            open.pop();
            return;
        }
        beginValue(array.begun++ == 0 ? token : afterComma(token, "comma or array end"));
    }

    private void continueObject(OpenTable object) {
        if (object.begun > 0) {
            lua.set(-3);
        }
        JsonToken token = scanner.next();
        if (token == JsonToken.OBJECT_END) {
            open.pop();
            return;
        }
        JsonToken key = object.begun++ == 0 ? token : afterComma(token, "comma or object end");
        expect(key, JsonToken.STRING, "object key string");
        expect(scanner.next(), JsonToken.COLON, "colon");
        beginValue(scanner.next());
    }

    private JsonToken afterComma(JsonToken token, String wanted) {
        expect(token, JsonToken.COMMA, wanted);
        return scanner.next();
    }

    private void expect(JsonToken token, JsonToken expected, String wanted) {
        if (token != expected) {
            throw unexpected(token, wanted);
        }
    }

    private LuaError unexpected(JsonToken token, String wanted) {
        return new LuaError("Expected " + wanted + " but found " + token.label() + " at character " + scanner.column());
    }
}
