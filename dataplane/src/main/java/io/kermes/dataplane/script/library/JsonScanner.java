package io.kermes.dataplane.script.library;

import io.kermes.dataplane.memory.Slice;
import io.kermes.dataplane.script.lua.Lua;
import io.kermes.dataplane.script.lua.LuaError;
import java.util.regex.Matcher;

/** Splits a JSON text into tokens, and pushes the value of each that has one. A zero byte ends the text. */
final class JsonScanner {
    private final Lua lua;
    private final Slice text;
    private final Output unescaped;
    private final Matcher numbers;
    private final boolean strictNumbers;
    private int start;
    private int offset;

    JsonScanner(Lua lua, JsonSettings settings, Slice text, Output unescaped) {
        if (text.length() >= 2 && (text.byteAt(0) == 0 || text.byteAt(1) == 0)) {
            throw new LuaError("JSON parser does not support UTF-16 or UTF-32");
        }
        this.lua = lua;
        this.text = text;
        this.unescaped = unescaped;
        numbers = JsonNumbers.finderIn(text);
        strictNumbers = settings.get(JsonSetting.DECODE_INVALID_NUMBERS) == JsonSetting.OFF;
    }

    /** Where the last token starts, or went wrong, counting from 1. */
    int column() {
        return start + 1;
    }

    JsonToken next() {
        while (peek() == ' ' || peek() == '\t' || peek() == '\n' || peek() == '\r') {
            offset++;
        }
        start = offset;
        return switch (peek()) {
            case 0 -> JsonToken.END;
            case '{' -> punctuation(JsonToken.OBJECT_BEGIN);
            case '}' -> punctuation(JsonToken.OBJECT_END);
            case '[' -> punctuation(JsonToken.ARRAY_BEGIN);
            case ']' -> punctuation(JsonToken.ARRAY_END);
            case ':' -> punctuation(JsonToken.COLON);
            case ',' -> punctuation(JsonToken.COMMA);
            case '"' -> string();
            case '-', '0', '1', '2', '3', '4', '5', '6', '7', '8', '9' -> number(JsonToken.INVALID_NUMBER);
            case '+' -> strictNumbers ? JsonToken.INVALID : number(JsonToken.INVALID_NUMBER);
            case '.' -> JsonToken.INVALID;
            default -> word();
        };
    }

    private JsonToken punctuation(JsonToken token) {
        offset++;
        return token;
    }

    private JsonToken word() {
        if (skip("null")) {
            lua.pushNull();
            return JsonToken.NULL;
        }
        boolean isTrue = skip("true");
        if (isTrue || skip("false")) {
            lua.pushBoolean(isTrue);
            return JsonToken.BOOLEAN;
        }
        return number(JsonToken.INVALID);
    }

    private boolean skip(String word) {
        boolean found = word.length() <= text.length() - offset
                && word.contentEquals(text.subSequence(offset, offset + word.length()));
        offset += found ? word.length() : 0;
        return found;
    }

    private JsonToken number(JsonToken otherwise) {
        if (!numbers.region(start, text.length()).lookingAt() || numbers.end() - start > JsonNumbers.MAX_TEXT_LENGTH) {
            return otherwise;
        }
        String number = numbers.group();
        if (strictNumbers && JsonNumbers.isBeyondJson(number)) {
            return otherwise;
        }
        offset = numbers.end();
        lua.pushNumber(JsonNumbers.parse(number));
        return JsonToken.NUMBER;
    }

    private JsonToken string() {
        offset++;
        Slice run = plainRun();
        while (peek() == '\\') {
            unescaped.put(run);
            int length = JsonEscapes.decode(text, offset, unescaped);
            if (length == JsonEscapes.INVALID) {
                return failHere(
                        JsonEscapes.isUnicode(text, offset) ? JsonToken.INVALID_UNICODE : JsonToken.INVALID_ESCAPE);
            }
            offset += length;
            run = plainRun();
        }
        if (peek() == 0) {
            return failHere(JsonToken.UNFINISHED_STRING);
        }
        offset++;
        if (unescaped.size() == 0) {
            lua.pushString(run);
        } else {
            unescaped.put(run);
            unescaped.push();
        }
        return JsonToken.STRING;
    }

    private Slice plainRun() {
        int first = offset;
        for (int value = peek(); value != '"' && value != '\\' && value != 0; value = peek()) {
            offset++;
        }
        return text.subSequence(first, offset);
    }

    private JsonToken failHere(JsonToken fault) {
        start = offset;
        return fault;
    }

    private int peek() {
        return offset < text.length() ? text.byteAt(offset) : 0;
    }
}
